/** Hides strings and comments from the scanners, keeping everything else where it is. */
import { type Found, endOfLine } from './found.ts';

export interface Literal {
  /** Global. Matches the whole literal, or with `end`, its opening. */
  readonly pattern: RegExp;
  /** A here-document's last group that matched is the word that ends it. Code is left alone. */
  readonly kind: 'comment' | 'string' | 'heredoc' | 'code';
  readonly end?: (source: string, from: number, opening: RegExpExecArray) => number;
}

export interface Masked {
  /** Comments are spaces and line breaks. A string is all `"`, even over several lines. */
  readonly code: string;
  /** From comments such as `// MARK: Drawing`. */
  readonly marks: Found[];
}

const literal =
  (kind: Literal['kind']) =>
  (pattern: RegExp, end?: Literal['end']): Literal => ({ pattern, kind, end });

export const comment = literal('comment');
export const string = literal('string');
export const heredoc = literal('heredoc');
export const notLiteral = literal('code');

export const SLASH_COMMENT = comment(/\/\/.*/g);
export const BLOCK_COMMENT = comment(/\/\*[^]*?(?:\*\/|$)/g);
export const HASH_COMMENT = comment(/#.*/g);
export const DOUBLE_QUOTED = string(/"[^"\\\n]*(?:\\ ?[^][^"\\\n]*)*"/g);
export const SINGLE_QUOTED = string(/'[^'\\\n]*(?:\\ ?[^][^'\\\n]*)*'/g);
export const LONG_DOUBLE_QUOTED = string(/"[^"\\]*(?:\\[^][^"\\]*)*"/g);
export const LONG_SINGLE_QUOTED = string(/'[^'\\]*(?:\\[^][^'\\]*)*'/g);
export const TRIPLE_QUOTED = string(/("""|''')[^\\]*?(?:\\[^][^\\]*?)*?(?:\1|$)/g);
export const UNESCAPED_QUOTED = string(/"[^"\n]*"|'[^'\n]*'/g);

export const NESTED_COMMENT = comment(/\/\*/g, (source, from) => {
  const markers = /\/\*|\*\//g;
  markers.lastIndex = from;
  for (let depth = 1, marker; (marker = markers.exec(source));) {
    depth += marker[0] === '/*' ? 1 : -1;
    if (depth === 0) return markers.lastIndex;
  }
  return source.length;
});

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '<': '>' };

/** The end of a literal whose opening delimiter is just before `from`. Brackets nest. */
export function endOfDelimited(source: string, from: number): number {
  const open = source[from - 1]!;
  const close = CLOSERS[open] ?? open;
  for (let at = from, depth = 1; at < source.length; at++) {
    if (source[at] === '\\') at++;
    else if (source[at] === close && --depth === 0) return at + 1;
    else if (source[at] === open) depth++;
  }
  return source.length;
}

const DEEPEST_INTERPOLATION = 50;

/** Likewise for a quoted string in which `opener` starts code that may hold strings of its own. */
export function interpolating(...openers: string[]): (source: string, from: number) => number {
  const endOfString = (source: string, from: number, depth: number): number => {
    const quote = source[from - 1];
    for (let at = from; at < source.length; at++) {
      const character = source[at];
      if (character === quote) return at + 1;
      if (character === openers[0]![0] && openers.includes(character + source[at + 1]!)) {
        if (depth < DEEPEST_INTERPOLATION) at = endOfCode(source, at + 2, quote!, depth) - 1;
      } else if (character === '\\') at++;
    }
    return source.length;
  };
  const endOfCode = (source: string, from: number, quote: string, depth: number): number => {
    const open = source[from - 1]!;
    const simple = /"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|(?<=[(,] ?)\/(?:[^/\\\n]|\\.)+\//y;
    for (let at = from, level = 1; at < source.length; at++) {
      const character = source[at];
      if (character === '\\') at++;
      else if (character === open) level++;
      else if (character === CLOSERS[open] && --level === 0) return at + 1;
      else if (character === quote && source[at - 1] !== '$') {
        at = endOfString(source, at + 1, depth + 1) - 1;
      } else {
        simple.lastIndex = at;
        if (simple.test(source)) at = simple.lastIndex - 1;
      }
    }
    return source.length;
  };
  return (source, from) => endOfString(source, from, 0);
}

const MARK = /^((?:\/[/*]|#|--) *(?:MARK:|#?pragma mark|#mark|#?region\b)[ -]*)(.*?)[ */-]*$/;

function endOfHeredoc(source: string, from: number, word: string): number | undefined {
  const last = new RegExp(`^[ \\t]*${word.replace(/\W/g, '\\$&')}(?= *$|[;,)])`, 'gm');
  last.lastIndex = from;
  return last.test(source) ? last.lastIndex : undefined;
}

export function blank(bytes: Buffer, from: number, to: number): void {
  for (let at = from; at < to; at++) if (bytes[at] !== 0x0a) bytes[at] = 0x20;
}

/** Where two literals start together, the earlier in the list wins. */
export function mask(source: string, literals: readonly Literal[]): Masked {
  const bytes = Buffer.from(source, 'latin1');
  const marks: Found[] = [];
  const upcoming: (RegExpExecArray | null | undefined)[] = [];
  /** Here-documents start on the next line, and the rest of this one is still code. */
  let bodies: { from: number; to: number } | undefined;
  for (let at = 0; ;) {
    let first = -1;
    for (let index = 0; index < literals.length; index++) {
      let match = upcoming[index];
      if (match === undefined || (match && match.index < at)) {
        const { pattern } = literals[index]!;
        pattern.lastIndex = at;
        match = upcoming[index] = pattern.exec(source);
      }
      if (match && (first < 0 || match.index < upcoming[first]!.index)) first = index;
    }
    const match = upcoming[first];
    if (bodies && (!match || match.index >= bodies.from)) {
      blank(bytes, bodies.from, bodies.to);
      at = Math.max(at, bodies.to);
      bodies = undefined;
      continue;
    }
    if (!match) return { code: bytes.toString('latin1'), marks };
    const { kind, end } = literals[first]!;
    const from = match.index;
    at = from + match[0].length;
    if (end) at = end(source, at, match);
    if (at === from) at++;
    else if (kind === 'comment') {
      blank(bytes, from, at);
      const [, lead, name] = (at - from < 200 && MARK.exec(match[0])) || [];
      if (name) marks.push({ name, kind: 'mark', nameOffset: from + lead!.length, from, to: at });
    } else if (kind !== 'code') bytes.fill('"', from, at);
    if (kind === 'heredoc') {
      const start = endOfLine(source, at);
      const to = endOfHeredoc(source, bodies?.to ?? start, match.findLast(Boolean)!);
      if (to) bodies = { from: start, to };
    }
  }
}
