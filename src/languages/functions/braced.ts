/** Languages with a keyword before each function and braces around its body. */
import type { FunctionKind } from '../language.ts';
import { Brackets } from './brackets.ts';
import { type Found, NAME, type Scanner, declarations, matchAt, pattern } from './found.ts';
import * as literals from './mask.ts';

const { BLOCK_COMMENT, DOUBLE_QUOTED, NESTED_COMMENT, SINGLE_QUOTED, SLASH_COMMENT } = literals;
const { comment, endOfDelimited, heredoc, interpolating, notLiteral, string } = literals;

interface Grammar {
  readonly literals: readonly literals.Literal[];
  /** Patterns for `declarations`. */
  readonly heads: Partial<Record<FunctionKind, RegExp>>;
  /** Where a line break does not end a declaration, in a language where otherwise it does. */
  readonly continuation?: RegExp;
}

function braced({ literals: hidden, heads, continuation }: Grammar): Scanner {
  return (source) => {
    const { code, marks } = literals.mask(source, hidden);
    const brackets = new Brackets(code);
    const end = (from: number): number =>
      continuation ? brackets.endOfBlockOrLine(from, continuation) : brackets.endOfBlock(from);
    const found = Object.entries(heads).flatMap(([kind, head]) =>
      declarations(code, head, kind as FunctionKind, end),
    );
    const isPrototype = ({ kind, to }: Found): boolean =>
      !continuation && kind === 'function' && code[to - 1] === ';';
    return found
      .map((entry): Found => (isPrototype(entry) ? { ...entry, kind: 'prototype' } : entry))
      .concat(marks);
  };
}

const BRACE_FOLLOWS = /\s*\{/y;

export const scanGo = braced({
  literals: [
    SLASH_COMMENT,
    BLOCK_COMMENT,
    DOUBLE_QUOTED,
    SINGLE_QUOTED,
    string(/`[^`]*`|\b(?:interface|struct)\{\}/g),
  ],
  heads: {
    function: pattern('gm')`^func\s+(${NAME})`,
    method: pattern('gm')`^func\s*\([^()]*\)\s*(${NAME})(?=\s*\()`,
    class: pattern('gm')`^type\s+(${NAME})(?=(?:\[.*\])?\s+(?:struct|interface|"))`,
  },
  continuation: BRACE_FOLLOWS,
});

export const scanRust = braced({
  literals: [
    SLASH_COMMENT,
    NESTED_COMMENT,
    string(/\b[bc]?r(#*)"[^]*?"\1|'(?:[^'\\\n]|\\.[^'\n]*|[\x80-\xff]+)'/g),
    literals.LONG_DOUBLE_QUOTED,
  ],
  heads: {
    function: pattern('g')`\b(?:fn\s+(?:r#)?|macro_rules!\s*)(${NAME})`,
    class: pattern('gm')`(?:\b(?:struct|enum|trait|mod(?=\s+\w+\s*\{))\s+
      |^[ \t]*(?:unsafe\s+)?(?=impl\b))(impl\b[^{;]*?(?=\s*(?:\{|\bwhere\b))|${NAME})`,
  },
});

export const scanSwift = braced({
  literals: [
    SLASH_COMMENT,
    NESTED_COMMENT,
    literals.TRIPLE_QUOTED,
    string(/(#+)"[^]*?"\1/g),
    string(/"/g, interpolating('\\(')),
  ],
  heads: {
    function: pattern('g')`(?<![\w.])(?:func\s+|(?=(?:init[?!]?|subscript)\s*[(<]|deinit\s*\{))
      (${NAME}|\x60\w+\x60|[^\w\s(]+)`,
    class: pattern('g')`(?<![\w.]|import )(?:class|struct|enum|protocol|extension|actor)[ \t]+
      (?!(?:func|var|let|override|in)\b)(${NAME}(?:\.${NAME})*)`,
  },
  continuation: /\s*(?:\{|->|(?:where|throws|async)\b)|(?<=[,:] *)\n/y,
});

/** Scala too. */
export const scanKotlin = braced({
  literals: [
    SLASH_COMMENT,
    NESTED_COMMENT,
    string(/"""[^]*?"{3,}|'(?:[^'\\\n]|\\.\w*)'/g),
    string(/"/g, interpolating('${')),
  ],
  heads: {
    function: pattern('g')`\b(?:fun\b\s*(?:<[^(]*?>\s*)?(?:[\w.]+(?:<[^(]*>)?\??\.)?|def\s+)
      (?!interface\b)(${NAME}|\x60[^\x60\n]+\x60)`,
    class: pattern('g')`(?<![\w.:])(?:class|interface|object|trait)[ \t]+(${NAME})`,
  },
  continuation: /\s*(?:[{:=.]|(?:where|extends|with)\b)|(?<=[,:=] *)\n/y,
});

export const scanPhp = braced({
  literals: [
    comment(/(?:^(?!<\?)|\?>)[^]*?(?:<\?|$)/g),
    comment(/(?:\/\/|#(?!\[)).*?(?=\?>|$)/gm),
    BLOCK_COMMENT,
    heredoc(/<<<[ \t]*["']?(\w+)["']?/g),
    literals.LONG_DOUBLE_QUOTED,
    literals.LONG_SINGLE_QUOTED,
  ],
  heads: {
    function: pattern('gi')`(?<![\w$>])function[\s&]+(${NAME})(?=\s*\()`,
    class: pattern('g')`(?<![\w$>:])(?:class|interface|trait|enum)\s+
      (?!extends\b|implements\b)(${NAME})`,
  },
});

/** With its flags, lest the `s` of `/a/s` start a substitution. */
function endOfMatch(source: string, from: number): number {
  const end = endOfDelimited(source, from);
  return end + matchAt(/[a-z]*/y, source, end)![0].length;
}

/** `s{a}{b}` and `s/a/b/`. */
function endOfSubstitution(source: string, from: number): number {
  const middle = endOfDelimited(source, from);
  if (!'([{<'.includes(source[from - 1]!)) return endOfMatch(source, middle);
  const gap = matchAt(/(?:\s+#.*)*\s*/y, source, middle)![0].length;
  return endOfMatch(source, Math.min(source.length, middle + gap + 1));
}

const PERL_WORD = String.raw`(?<![\w$@%&*:\\-]|->|\bsub )`;
const PERL_DELIMITER = String.raw`(?:#|\s*(?!=>)[^\w\s,;)}#\x80-\xff]|,(?=\S))`;

export const scanPerl = braced({
  literals: [
    comment(/^=[a-z][^]*?(?:^=cut\b.*|(?![^]))|^__DATA__\b[^]*/gm),
    // AutoLoader reads subroutines from after the end.
    comment(/^__END__\b(?<!\bAutoLoader\b[^]*)[^]*/gm),
    comment(/^format\b.*= *\n[^]*?^\. *$/gm),
    notLiteral(/[$*]["'`#/]|'(?<=[$&]\w+')(?=\w)/g),
    literals.HASH_COMMENT,
    heredoc(/<<~?(?:([A-Za-z_]\w*)| *"([^"\n]+)"| *'([^'\n]+)')/g),
    string(pattern('g')`${PERL_WORD}(?:s|tr|y)${PERL_DELIMITER}`, endOfSubstitution),
    string(pattern('g')`${PERL_WORD}(?:q[qwrx]?|m)${PERL_DELIMITER}`, endOfMatch),
    string(
      pattern(
        'g',
      )`\/(?<=(?:[(,=~!&|?:{;]|\b(?:if|unless|and|or|not|split|grep|map|while|until|return))
        \s{0,80}\/)(?<!\/\/)`,
      endOfMatch,
    ),
    string(/["'`]/g, endOfDelimited),
  ],
  heads: {
    function: /(?<![\w$@%&>])sub\s+([\w:']*\w)/g,
    class: /^[ \t]*package\s+([\w:]+)/gm,
  },
});

export const scanShell = braced({
  literals: [
    notLiteral(/\\[^]|<<</g),
    comment(/(?<![^\s;(])#.*/g),
    heredoc(/<<-?[ \t]*(?:\\?([A-Za-z_][\w-]*)|"([^"\n]+)"|'([^'\n]+)')/g),
    string(/\$'(?:[^'\\]|\\[^])*'|'[^']*'/g),
    string(/"/g, interpolating('$(', '${')),
  ],
  heads: {
    function: pattern('gm')`(?:^|(?<=[;&|{)]|\bthen|\belse))[ \t]*
      (?:function[ \t]+|(?=[^\s=()]+[ \t]*\([ \t]*\)))([\w:.+@\x80-\xff-]+)`,
  },
  continuation: /(?<![^\s)\w] *)\s*[{(]/y,
});

export const scanPowerShell = braced({
  literals: [comment(/<#[^]*?#>|#.*/g), string(/@(["']) *\n[^]*?\n\1@|"(?:[^"`]|`[^])*"|'[^']*'/g)],
  heads: {
    function: /^[ \t]*(?:function|filter)\s+([\w:.-]+)/gim,
    class: /^[ \t]*(?:class|enum)\s+(\w+)/gim,
  },
});

const TCL_LITERALS = [
  string(/\\[^\n]/g),
  comment(/#(?<=(?:^|;)[ \t]*#).*/gm),
  // Within braces a quote is an ordinary character, so only one that opens a word is believed.
  string(
    pattern('g')`(?<=[ \t])"(?:(?![\s}\]])|(?<=\b(?:puts|return|(?:set|append) \S+) "))
      (?:[^"\\{}]|\\[^]|\{[^"{}]*\})*"`,
  ),
];

export function scanTcl(source: string): Found[] {
  const { code, marks } = literals.mask(source, TCL_LITERALS);
  const brackets = new Brackets(code);
  const end = (from: number): number => brackets.find('\n;', from);
  const procedure = /(?:^|(?<=[;{]))[ \t]*(?:(?:::)?proc|method)[ \t]+([^\s{"]+)/gm;
  const scope = /^[ \t]*(?:namespace eval|(?:::)?oo::class create)[ \t]+([\w:]+)/gm;
  return [
    ...declarations(code, procedure, 'function', end),
    ...declarations(code, scope, 'class', end),
    ...marks,
  ];
}

/** Each rule, named by its selector. */
export function scanStyleSheet(source: string, hasLineComments = false): Found[] {
  const { code, marks } = literals.mask(source, [
    BLOCK_COMMENT,
    DOUBLE_QUOTED,
    SINGLE_QUOTED,
    string(/url\([^)"'\n]*\)|[#@]\{[^}\n]*\}/g),
    ...(hasLineComments ? [SLASH_COMMENT] : []),
  ]);
  const brackets = new Brackets(code);
  const found = marks;
  for (const { 0: head, index: from } of code.matchAll(/[^\s{};][^{};]*/g)) {
    const brace = from + head.length;
    if (code[brace] !== '{') continue;
    const name = head.replace(/"+/g, (quoted, at: number) =>
      source.slice(from + at, from + at + quoted.length),
    );
    found.push({ name, kind: 'function', nameOffset: from, from, to: brackets.end(brace) });
  }
  return found;
}

export function scanLisp(source: string): Found[] {
  const { code } = literals.mask(source, [
    string(/(?:#\\|\?\\?|\\)[()";]/g),
    comment(/;.*|#\|[^]*?\|#/g),
    literals.LONG_DOUBLE_QUOTED,
  ]);
  const brackets = new Brackets(code);
  const head =
    /^\((?:cl-)?def(?:un|n-?|macro|method|generic|subst|ine(?:-syntax)?)\s+\(?([^\s()]+)/gm;
  return declarations(code, head, 'function', (_, from) => brackets.end(from));
}
