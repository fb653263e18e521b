/** Languages whose blocks end with a word. */
import {
  type Found,
  NAME,
  type Scanner,
  after,
  asSections,
  declarationStart,
  declarations,
  endOfLine,
  pattern,
  skipSpace,
} from './found.ts';
import * as literals from './mask.ts';

const { BLOCK_COMMENT, UNESCAPED_QUOTED, comment, string } = literals;

/**
 * Pairs the matches of `tokens`. One with a group `end` closes the latest that is open, and any
 * other opens. One with a group `name`, which must end the match, is listed: as a class, if it has
 * a group `type`.
 */
function paired(hidden: literals.Literal[], tokens: RegExp): Scanner {
  return (source) => {
    const { code, marks } = literals.mask(source, hidden);
    const found = marks;
    const open: (Found | undefined)[] = [];
    for (const { 0: token, index, groups } of code.matchAll(tokens)) {
      const { end, name, type } = groups!;
      const to = index + token.length;
      if (end) {
        const closed = open.pop();
        if (closed) closed.to = to;
      } else if (name) {
        const from = declarationStart(code, skipSpace(code, index));
        const kind = type ? 'class' : 'function';
        found.push({ name, kind, nameOffset: to - name.length, from, to: code.length });
        open.push(found.at(-1));
      } else open.push(undefined);
    }
    return found;
  };
}

const LUA_PATH = String.raw`${NAME}(?:[.:]${NAME}|\[\w+\])*`;
/** What lies between a name and the function given to it: `f = function`, `f = g or function`. */
const LUA_ASSIGNS = String.raw`\s*=\s*(?:${LUA_PATH}\s+(?:and|or)\s+)?`;
export const scanLua = paired(
  [
    comment(/--\[(=*)\[[^]*?\]\1\]|--.*/g),
    string(/\[(=*)\[[^]*?\]\1\]/g),
    literals.DOUBLE_QUOTED,
    literals.SINGLE_QUOTED,
  ],
  pattern('g')`(?<![\w.])(?:(?<end>end|until)\b
    |(?:function\s+|(?=${LUA_PATH}${LUA_ASSIGNS}function\b))(?<name>${LUA_PATH})
    |(?:if|do|repeat|function(?<!(?:\w|\w\[\w+\])${LUA_ASSIGNS}function))\b)`,
);

const FORTRAN_UNIT = 'program|(?:sub)?module|subroutine|function';
const FORTRAN_TOKENS = pattern('gim')`^[ \t\d]*(?![ \t\d])(?:
  (?<end>end(?:[ \t]*(?:${FORTRAN_UNIT})\b[ \t\w]*)?)(?= *$)
  |(?:(?<type>(?:sub)?module(?: *\(.*\))?)(?![ \t]+(?:procedure|subroutine|function)\b)|program
  |(?:[\w*(), \t=:]*?[ \t)])?(?:subroutine|function))[ \t]+(?<name>[a-z]\w*))`;
const FORTRAN_LITERALS = [comment(/!.*/g), UNESCAPED_QUOTED];

export const scanFortran = paired(FORTRAN_LITERALS, FORTRAN_TOKENS);
export const scanFixedFortran = paired(
  [comment(/^[c*].*/gim), ...FORTRAN_LITERALS],
  FORTRAN_TOKENS,
);

export const scanVerilog = paired(
  [literals.SLASH_COMMENT, BLOCK_COMMENT, literals.DOUBLE_QUOTED],
  pattern('g')`\b(?:(?<end>end(?:module|function|task|class|interface|package|program|primitive))\b
    |(?=module|class|interface|package|program|primitive|function|task)
    (?<!\b(?:extern|typedef|pure|import|export)\b[^;\n]*)
    (?:(?<type>module|class|(?<!virtual\s+)interface|package|program|primitive)\s+(?:automatic\s+)?
    |(?:function|task)\b(?:[^;(\[]|\[[^\]]*\])*?(?=[\w:$]+\s*[;(]))(?<name>[\w$]+(?:::\w+)?))`,
);

export const scanBasic = paired(
  [comment(/'.*|\brem\b.*/gi), string(/"[^"\n]*"/g)],
  pattern('gim')`\b(?<end>end[ \t]+(?:sub|function|property|class|module|structure))\b
    |^[ \t]*(?:(?:public|private|protected|friend|shared|static|default|overrides|overridable
    |overloads|async|partial)[ \t]+)*
    (?:(?<type>class|module|structure)|sub|function|property[ \t]+[gls]et)[ \t]+(?<name>\w+)`,
);

export const scanCMake = paired(
  [comment(/#\[(=*)\[[^]*?\]\1\]|#.*/g), literals.LONG_DOUBLE_QUOTED],
  /^[ \t]*(?:(?<end>end(?:function|macro)\s*\([^)]*\))|(?:function|macro)\s*\(\s*(?<name>[\w.-]+))/gim,
);

export function scanPascal(source: string): Found[] {
  const { code, marks } = literals.mask(source, [
    comment(/\{[^}]*\}|\(\*[^]*?\*\)|\/\/.*/g),
    string(/'[^'\n]*'/g),
  ]);
  const tokens = pattern('gi')`(?<![\w.&])(?:
    (?:procedure|function|constructor|destructor)\s+(?!of\b)(?<name>\w+(?:(?:<[\w, ]*>)?\.\w+)*)
    |(?<word>begin|asm|case|try|record|end|implementation|interface|forward|external
    |(?=class|object)(?<==\s*(?:packed\s+)?)(?:class|object)(?!\s*(?:\([^)]*\)\s*)?;|\s+of\b))\b)`;
  const found: Found[] = [];
  const awaitingBody: number[] = [];
  const blocks: string[] = [];
  let isInterface = false;
  for (const { 0: token, index, groups } of code.matchAll(tokens)) {
    const to = index + token.length;
    const { name } = groups!;
    const word = groups!.word?.toLowerCase();
    if (name) {
      const isDeclaration = isInterface || blocks.length > 0;
      if (!isDeclaration) awaitingBody.push(found.length);
      const end = endOfLine(code, to);
      found.push({ name, kind: 'prototype', nameOffset: to - name.length, from: index, to: end });
    } else if (word === 'forward' || word === 'external') {
      if (blocks.length === 0) awaitingBody.pop();
    } else if (word === 'implementation') isInterface = false;
    else if (word === 'interface' && !/=\s*$/.test(code.slice(index - 9, index)))
      isInterface = true;
    else if (word === 'end') {
      const closed = blocks.pop();
      const isBody = blocks.length === 0 && (closed === 'begin' || closed === 'asm');
      const owner = isBody ? awaitingBody.pop() : undefined;
      if (owner !== undefined) found[owner] = { ...found[owner]!, kind: 'function', to };
    } else if (word !== 'case' || blocks.at(-1) !== 'record') blocks.push(word!);
  }
  return [...found, ...marks];
}

export function scanSql(source: string): Found[] {
  const { code, marks } = literals.mask(source, [
    comment(/--.*|^#.*/gm),
    BLOCK_COMMENT,
    string(/'[^']*'|(\$\w*\$)[^]*?\1/g),
  ]);
  const name = String.raw`\s+(?:if\s+not\s+exists\s+)?((?:[\w$.@\x80-\xff]|"[^"\n]*"|\[[^\]\n]*\]|\x60[^\x60\n]*\x60)+)`;
  const create = String.raw`\bcreate\s+(?:(?:or|replace|alter|temp\w*|global|materialized|constraint|definer\S*)\s+)*`;
  const routines = pattern(
    'gim',
  )`(?:${create}(?:function|proc(?:edure)?|trigger|package(?:\s+body)?)
    |^[ \t]*(?:function|procedure)(?=\s+\w+\s*(?:\(|is\b|as\b|return\b)))${name}`;
  const endOfStatement = (from: number): number => after(/;/g, code, from);
  const tables = declarations(
    code,
    pattern('gi')`${create}(?:table|view)${name}`,
    'class',
    endOfStatement,
  );
  const found = declarations(code, routines, 'function', endOfStatement);
  // A body with statements of its own ends at its last END before whatever is defined next.
  found.forEach((entry, index) => {
    const rest = code.slice(entry.from, found[index + 1]?.from);
    const last = [...rest.matchAll(/\bend\b[ \w]*;?/gi)].at(-1);
    if (last) entry.to = Math.max(entry.to, entry.from + last.index + last[0].length);
  });
  return [...found, ...tables, ...marks];
}

export function scanAssembler(source: string): Found[] {
  const { code, marks } = literals.mask(source, [
    comment(/;.*|\/\/.*|^\*.*/gm),
    BLOCK_COMMENT,
    literals.DOUBLE_QUOTED,
  ]);
  const labels = pattern('gim')`^[ \t]*(?:[.%]macro[ \t]+|(?=[\w$.]+(?::|[ \t]+(?:proc|macro)\b)))
    ([a-z_][\w$.]*)`;
  return [
    ...asSections(
      declarations(code, labels, 'function', (end) => end),
      code,
    ),
    ...marks,
  ];
}
