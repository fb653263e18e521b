/** Languages whose indentation shows where a definition ends, by rule or by custom. */
import { Brackets } from './brackets.ts';
import {
  type Found,
  NAME,
  declarations,
  endOfLine,
  matchAt,
  pattern,
  skipSpace,
  skipSpaceBack,
} from './found.ts';
import * as literals from './mask.ts';

const { comment, endOfDelimited, heredoc, interpolating, notLiteral, string } = literals;

function columnOf(code: string, index: number): number {
  let column = 0;
  for (let at = index - 1; at >= 0 && code[at] !== '\n'; at--) column += code[at] === '\t' ? 8 : 1;
  return column;
}

/** The first later line that is indented no further than the one around `from`. */
function nextOutdented(
  code: string,
  from: number,
  endOfStatement: (from: number) => number,
): number {
  const column = columnOf(code, skipSpace(code, code.lastIndexOf('\n', from) + 1));
  let at = from;
  do at = skipSpace(code, endOfStatement(at));
  while (at < code.length && columnOf(code, at) > column);
  return at;
}

export function scanPython(source: string): Found[] {
  const { code, marks } = literals.mask(source, [
    literals.HASH_COMMENT,
    literals.TRIPLE_QUOTED,
    literals.DOUBLE_QUOTED,
    literals.SINGLE_QUOTED,
    string(/\\ ?\n/g),
  ]);
  const brackets = new Brackets(code);
  const endOfStatement = (from: number): number => endOfLine(code, brackets.find('\n', from));
  const end = (_: number, from: number): number =>
    skipSpaceBack(code, nextOutdented(code, from, endOfStatement));
  const functions = pattern('gm')`^[ \t]*(?:(?:async[ \t]+)?def[ \t]+
    |cp?def[ \t][\w \t*.]*?\b(?=\w+\()|(?=\w+ += *lambda\b))(${NAME})`;
  return [
    ...declarations(code, functions, 'function', end),
    ...declarations(code, pattern('gm')`^[ \t]*(?:cdef )?class[ \t]+(${NAME})`, 'class', end),
    ...marks,
  ];
}

/** The end of a definition that closes with `end`, indented as its first line is. */
function endKeywordAfter(code: string, from: number, inner: RegExp, last: RegExp): number {
  const endOfStatement = (at: number): number => endOfLine(code, at);
  let at = nextOutdented(code, from, endOfStatement);
  while (matchAt(inner, code, at)) at = nextOutdented(code, at, endOfStatement);
  const closer = matchAt(last, code, at);
  return closer ? at + closer[0].length : skipSpaceBack(code, at);
}

const RUBY_OPERAND = String.raw`(?:^|[(,=~!&|?:{[;+]|\b(?:if|unless|when|and|or|not|return|then))[ \t]{0,80}`;

export function scanRuby(source: string): Found[] {
  const { code, marks } = literals.mask(source, [
    comment(/^=begin\b[^]*?^=end\b|^__END__ *$[^]*/gm),
    notLiteral(/\$["'`/]|(?:\bdef\s+(?:self\.)?|[\s(]:|\.)[`/%]|(?<=[\s(,[])\?\\?["'`#/]/g),
    literals.HASH_COMMENT,
    heredoc(/<<(?:[~-]([A-Za-z_]\w*)|([A-Z_]\w*)|[~-]?(["'`])([^"'`\n]+)["'`])/g),
    string(/["`]/g, interpolating('#{')),
    literals.LONG_SINGLE_QUOTED,
    string(/(?<![\w)\]])%(?:[qQwWiIrsx][^\w\s]|[({[|!])/g, endOfDelimited),
    string(pattern('gm')`\/(?:(?<=${RUBY_OPERAND}\/)|(?<=\w \/)(?![\s=]))`, interpolating('#{')),
  ]);
  const end = (_: number, from: number): number =>
    endKeywordAfter(code, from, /(?:rescue|ensure|else)\b|\)/y, /end\b/y);
  const endOfOneOrMore = (nameEnd: number, from: number): number =>
    matchAt(/.*\bend *$/my, code, nameEnd)
      ? skipSpaceBack(code, endOfLine(code, nameEnd))
      : end(nameEnd, from);
  const method = pattern(
    'g',
  )`(?<![\w.:@$])def[ \t]+((?:[@$]?\w+(?:\.|::))?(?:${NAME}[?!=]?|[-+*/%<=>!~^&|[\]@\x60]+))`;
  return [
    ...declarations(code, method, 'function', endOfOneOrMore),
    ...declarations(code, /^[ \t]*(?:class|module)\s+([A-Z][\w:]*)/gm, 'class', endOfOneOrMore),
    ...marks,
  ];
}

export function scanVhdl(source: string): Found[] {
  const { code, marks } = literals.mask(source, [
    comment(/--.*/g),
    literals.BLOCK_COMMENT,
    string(/'.'|"[^"\n]*"/g),
  ]);
  const brackets = new Brackets(code);
  const end = (_: number, from: number): number =>
    endKeywordAfter(code, from, /(?:begin|is|port|generic)\b|\)/iy, /end\b[^;]*;/iy);
  const endOfSubprogram = (nameEnd: number, from: number): number => {
    const stop = brackets.find(';', nameEnd);
    return /\bis\b/i.test(code.slice(nameEnd, stop)) ? end(nameEnd, from) : stop + 1;
  };
  const units = /^[ \t]*(?:entity|architecture|package(?:\s+body)?)\s+(\w+)(?=\s+(?:is|of)\b)/gim;
  const subprograms = /^[ \t]*(?:(?:im)?pure\s+)?(?:function|procedure)\s+(\w+|"+)/gim;
  return [
    ...declarations(code, units, 'class', end),
    ...declarations(code, subprograms, 'function', endOfSubprogram).map((entry) => ({
      ...entry,
      kind: /\bis\b/i.test(code.slice(entry.from, entry.to)) ? entry.kind : 'prototype',
      name: source.slice(entry.nameOffset, entry.nameOffset + entry.name.length),
    })),
    ...declarations(code, /^[ \t]*(\w+)(?=\s*:\s*process\b)/gim, 'function', end),
    ...marks,
  ];
}
