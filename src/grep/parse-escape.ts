import { CharacterSet, type ClassMember, LINE_FEED } from './character-set.ts';
import { SHORTHAND_CLASSES, VERTICAL_SPACE, propertyClass } from './named-classes.ts';
import type { Reader } from './reader.ts';
import type { Anchor, Groups, Node } from './tree.ts';

const CONTROLS: Readonly<Record<string, number>> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };

const ANCHORS: Readonly<Record<string, Anchor>> = {
  A: 'textStart',
  b: 'wordBoundary',
  B: 'notWordBoundary',
  G: 'searchStart',
  z: 'textEnd',
  Z: 'lastLineEnd',
};

const CASE_ADVICE = 'changes case in a replacement, and is not supported in a pattern';
const REFUSED: Readonly<Record<string, string>> = {
  C: '(one byte) is not supported',
  l: CASE_ADVICE,
  L: CASE_ADVICE,
  u: 'is not supported in a pattern: write \\x{…} for a character’s code',
  U: CASE_ADVICE,
};

const CLOSERS: Readonly<Record<string, string>> = { '<': '>', "'": "'", '{': '}' };

export function anyCharacter(withLineBreaks: boolean): Node {
  const excluded = withLineBreaks ? [] : [[LINE_FEED, LINE_FEED] as const];
  return { kind: 'set', set: new CharacterSet(excluded, [], true) };
}

export function classNode(member: ClassMember, caseless = false): Node {
  return { kind: 'set', set: new CharacterSet([], [member], false, caseless) };
}

export function backreference(reader: Reader, groups: Groups): Node {
  return { kind: 'backreference', groups, caseless: reader.options.caseless };
}

/** Reads what follows a backslash outside a class. */
export function parseEscape(reader: Reader): Node {
  const special = parseReference(reader) ?? parseOperator(reader);
  if (special) return special;
  const { caseless } = reader.options;
  // TextWrangler reads \81, with fewer groups than that, as an octal code of no digits.
  const escaped = reader.sees('8') || reader.sees('9') ? 0 : parseCharacterEscape(reader);
  return typeof escaped === 'number'
    ? { kind: 'set', set: CharacterSet.of(escaped, caseless) }
    : classNode(escaped, caseless);
}

function parseOperator(reader: Reader): Node | undefined {
  const letter = reader.take(/[AbBGzZKRX]|N(?!\{U\+)/y)?.[0];
  if (!letter) return undefined;
  if (letter === 'K') return { kind: 'keep' };
  if (letter === 'X') return { kind: 'grapheme' };
  if (letter === 'R') return classNode({ named: VERTICAL_SPACE, negated: false });
  if (letter !== 'N') return { kind: 'anchor', anchor: ANCHORS[letter]! };
  const named = reader.take(/\{[A-Za-z]/y);
  if (named) reader.fail('\\N{name} is not supported: write \\N{U+…}', named.index - 2);
  return anyCharacter(false);
}

function parseReference(reader: Reader): Node | undefined {
  const start = reader.index - 1;
  const digits = reader.take(/[1-9]\d*/y)?.[0];
  if (digits) {
    const group = Number(digits);
    if (group < 10 || group <= reader.groupCount)
      return backreference(reader, reader.referTo(group, start));
    reader.index = start + 1;
    return undefined;
  }
  const [, letter, opener] = reader.take(/([gk])([<'{]?)/y) ?? [];
  if (!letter) return undefined;
  const isCall = letter === 'g' && (opener === '<' || opener === "'");
  if (opener === '{') reader.take(/[ \t]*/y);
  if (!opener && (letter === 'k' || !reader.take(/(?=[+-]?\d)/y))) {
    reader.fail(`\\${letter} needs a group, as in \\${letter}{name}`, start);
  }
  if (!isCall && reader.take(/0+(?!\d)/y)) reader.fail('There is no group 0', start);
  const groups = reader.reference();
  if (opener === '{') reader.take(/[ \t]*/y);
  if (opener) reader.expect(CLOSERS[opener]!, 'the reference');
  return isCall ? { kind: 'call', groups } : backreference(reader, groups);
}

/** Reads what follows a backslash, for the escapes that mean the same inside a class. */
export function parseCharacterEscape(reader: Reader): number | ClassMember {
  const start = reader.index - 1;
  if (reader.atEnd) reader.fail('Nothing follows the backslash', start);
  const coded = parseCode(reader);
  if (coded !== undefined) {
    if (coded <= 0x10ffff && (coded < 0xd800 || coded > 0xdfff)) return coded;
    reader.fail('No Unicode character has this code', start);
  }
  const letter = reader.take(/[A-Za-z]/y)?.[0];
  if (!letter) return reader.nextCode();
  const lower = letter.toLowerCase();
  const named = SHORTHAND_CLASSES.get(lower);
  if (named) return { named, negated: letter !== lower };
  if (lower === 'p') return parseProperty(reader, letter !== lower);
  return (
    CONTROLS[letter] ??
    reader.fail(`\\${letter} ${REFUSED[letter] ?? 'has no meaning here'}`, start)
  );
}

function parseCode(reader: Reader): number | undefined {
  const start = reader.index - 1;
  const octal = reader.take(/([0-7]{1,3})|o\{ *([0-7]+) *\}/y);
  if (octal) return parseInt(octal[1] ?? octal[2]!, 8);
  const hexadecimal = reader.take(/(?:x\{ *|N\{U\+)([\da-fA-F]+) *\}|x(?!\{)([\da-fA-F]{0,2})/y);
  if (hexadecimal) return parseInt(`0${hexadecimal[1] ?? hexadecimal[2]}`, 16);
  const control = reader.take(/c([ -~])/y);
  if (control) return control[1]!.toUpperCase().charCodeAt(0) ^ 0x40;
  if (reader.sees('c')) reader.fail('\\c needs an ASCII character after it', start);
  if (reader.sees('o')) reader.fail('\\o needs octal digits in braces', start);
  if (reader.take(/x|N\{/y)) reader.fail('Expected hexadecimal digits and }', start);
  return undefined;
}

function parseProperty(reader: Reader, negated: boolean): ClassMember {
  const start = reader.index - 2;
  const [, caret, braced, letter] =
    reader.take(/\{(\^?)([^}]*)\}|([A-Za-z])/y) ??
    reader.fail('\\p needs a property, as in \\p{Lu}', start);
  const named =
    propertyClass(braced ?? letter!) ??
    reader.fail('Unknown or unsupported Unicode property', start);
  return { named, negated: negated !== Boolean(caret) };
}
