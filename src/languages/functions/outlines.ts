/** Documents and configuration files, whose headings and sections stand in for functions. */
import type { FunctionKind } from '../language.ts';
import { type Found, type Scanner, asSections, declarations, endOfLine, pattern } from './found.ts';
import * as literals from './mask.ts';

const { comment, endOfDelimited } = literals;

export interface Heading extends Found {
  readonly level: number;
}

export function heading(name: string, from: number, nameOffset: number, level: number): Heading {
  return { name, kind: 'heading', nameOffset, from, to: nameOffset, level };
}

export function nested(headings: Heading[], source: string): Found[] {
  return asSections(headings, source, ({ level }) => level);
}

export function scanMarkdown(source: string): Found[] {
  const { code } = literals.mask(source, [
    comment(/^--- *\n[\w-]+:[^]*?\n(?:---|\.\.\.)/g),
    comment(
      /^[ \t]*(?:[-*] +)?(?:(`{3,})[^`\n]*|(~{3,}).*)$[^]*?(?:^[ \t]*\1\2[`~]* *$|(?![^]))/gm,
    ),
    comment(/^ {0,3}<!--[^]*?-->/gm),
  ]);
  const headings = pattern('gm')`^( {0,3}(#{1,6})[ \t]+)(\S.*)
    |^( {0,3})(?![-*+>] |#)(\S.*)\n {0,3}(?:(=+)|--+) *$`;
  const found = [...code.matchAll(headings)].map((match) => {
    const name = (match[3]?.replace(/ #+ *$/, '') ?? match[5])!;
    const level = match[2]?.length ?? (match[6] ? 1 : 2);
    return heading(name, match.index, match.index + (match[1] ?? match[4])!.length, level);
  });
  return nested(found, source);
}

/** reStructuredText and Setext, where each new style of underline is the next level down. */
export function scanUnderlined(source: string): Found[] {
  const styles: string[] = [];
  const titles =
    /^(?:(([=~^*#+"'`-])\2+) *\n *)?(?![=~^*#+"'`-]{3})(\S.*)\n([=~^*#+"'`-])\4{2,} *$/gm;
  const found = [...source.matchAll(titles)].map((match) => {
    const style = (match[2] ?? '') + match[4];
    if (!styles.includes(style)) styles.push(style);
    const nameOffset = match.index + match[0].indexOf(match[3]!);
    return heading(match[3]!, match.index, nameOffset, styles.indexOf(style));
  });
  return nested(found, source);
}

export function scanTextile(source: string): Found[] {
  const found = [...source.matchAll(/^(h([1-6])\S*\. +)(.+)/gm)].map((match) =>
    heading(match[3]!, match.index, match.index + match[1]!.length, Number(match[2])),
  );
  return nested(found, source);
}

const TEX_LEVELS = 'part chapter section subsection subsubsection paragraph subparagraph'.split(
  ' ',
);

export function scanTex(source: string): Found[] {
  const { code } = literals.mask(source, [
    comment(/\\begin\{(verbatim|lstlisting|minted|comment)\*?\}[^]*?\\end\{\1|\\verb\*?(\W).*?\2/g),
    literals.notLiteral(/\\[\\%]/g),
    comment(/%.*/g),
  ]);
  const commands = pattern('g')`\\(${TEX_LEVELS.join('|')})\*?\s*(?:\[[^\]]*\]\s*)?\{`;
  const found = [...code.matchAll(commands)].map((match) => {
    const start = match.index + match[0].length;
    const name = code.slice(start, endOfDelimited(code, start) - 1);
    return heading(name, match.index, start, TEX_LEVELS.indexOf(match[1]!));
  });
  return nested(found, source);
}

/** Each match of `head`, a pattern for `declarations`, lasts until the next. */
function sections(kind: FunctionKind, head: RegExp, ...hidden: literals.Literal[]): Scanner {
  return (source) => {
    const { code } = literals.mask(source, hidden);
    const found = declarations(code, head, kind, (end) => end);
    return asSections(found, code);
  };
}

export const scanSections = sections(
  'heading',
  /^[ \t]*\[+([^[\]\n,]+)(?=\]+ *(?:[#;].*)?$)/gm,
  literals.TRIPLE_QUOTED,
);
export const scanYaml = sections('heading', /^(\w[^:#\n]*)(?=:(?:\s|$))/gm);
export const scanDockerfile = sections('heading', /^FROM\s(?:.*\s)?(\S+)(?= *$)/gim);
export const scanMake = sections(
  'function',
  /^(?:define +|(?!\.[A-Z_]+ *:)(?=[^:=\n]*:(?!:?=)))([^\s:=][^:=\n]*)/gm,
  comment(/\n(?<=^define .*\n)[^]*?^endef/gm),
  literals.HASH_COMMENT,
  comment(/(?:\\ ?\n.*?)+$(?<!\\ ?)|^(?:ifn?eq|\$\((?:error|warning|info|eval|foreach)) .*/gm),
);

/** A changed line may look like a file's header, so a hunk goes by the counts at its top. */
function withoutHunks(source: string): string {
  const hunk = comment(/^@@ -\d+(?:,(\d+))? \+\d+(?:,(\d+))? @@.*/gm, (_, at, counts) => {
    let [old, fresh] = [Number(counts[1] ?? 1), Number(counts[2] ?? 1)];
    while ((old > 0 || fresh > 0) && /[-+ \\\n]/.test(source[at + 1] ?? '')) {
      const sign = source[at + 1]!;
      if (!'+\\'.includes(sign)) old--;
      if (!'-\\'.includes(sign)) fresh--;
      at = endOfLine(source, at + 1);
    }
    return at;
  });
  return literals.mask(source, [hunk]).code;
}

/** Each file that a patch changes. */
export function scanDiff(source: string): Found[] {
  const files =
    /^(?:diff .*\n(?:[a-z].*\n)*)?--- (?:a\/)?([^\t\n]+).*\n\+\+\+ (?:b\/)?([^\t\n]+)/dgm;
  const found = [...withoutHunks(source).matchAll(files)].map((match) => {
    const side = match[2]!.startsWith('/dev/null') ? 1 : 2;
    return heading(match[side]!, match.index, match.indices![side]![0], 0);
  });
  return nested(found, source);
}
