import { escapeWith, readLiteral } from './literal.ts';
import { PatternError } from './pattern-error.ts';
import type { Pattern } from './pattern.ts';

/** A `Match` in a string, or a `Found` in a document. */
export interface Captures {
  readonly groups: readonly (string | undefined)[];
}

/** The text to put in place of a match. The template's own line breaks become `lineBreak`. */
export type Replacement = (match: Captures, lineBreak?: string) => string;

type CaseChange = 'U' | 'L' | 'E' | 'u' | 'l';

type Part =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'break' }
  /** Several groups can share a name: the first that took part counts. */
  | { readonly kind: 'group'; readonly numbers: readonly number[] }
  | { readonly kind: 'case'; readonly change: CaseChange };

/** Splits a grep replacement into the stretches that each mean one thing. */
export const REPLACEMENT_PIECE =
  /\\(?:\d\d?|P<[^>]*>?|[xX](?:\{[^}]*\}?|[\da-fA-F]{1,2})|[^])?|&|\r\n?|\n|[^\\&\r\n]+/gu;

const CONTROLS: Readonly<Record<string, string>> = { t: '\t', f: '\f', a: '\x07', e: '\x1b' };

/** Throws a `PatternError` for a bad template. */
export function compileReplacement(template: string, pattern: Pattern): Replacement {
  if (!pattern.query.grep) {
    const byLineBreak: Record<string, string> = {};
    return (_match, lineBreak = '\n') =>
      (byLineBreak[lineBreak] ??= readLiteral(template, lineBreak));
  }
  const parts = partsOf(template, pattern);
  const expand = parts.some(({ kind }) => kind === 'case') ? expandChangingCase : expandPlainly;
  return (match, lineBreak = '\n') => expand(parts, match, lineBreak);
}

/** A template as texts and the numbers of groups, if it is no more than that. */
export function plainParts(
  template: string,
  pattern: Pattern,
  lineBreak: string,
): (string | number)[] | undefined {
  if (!pattern.query.grep) return [readLiteral(template, lineBreak)];
  const parts = partsOf(template, pattern).map((part) => {
    if (part.kind === 'case' || (part.kind === 'group' && part.numbers.length > 1))
      return undefined;
    if (part.kind !== 'group') return part.kind === 'text' ? part.text : lineBreak;
    return part.numbers[0]! <= pattern.groupCount ? part.numbers[0] : '';
  });
  return parts.every((part) => part !== undefined) ? parts : undefined;
}

/** A grep replacement that inserts exactly `text`. */
export function escapeReplacement(text: string): string {
  return escapeWith(/[\\&]/g, text);
}

function partsOf(template: string, pattern: Pattern): Part[] {
  return [...template.matchAll(REPLACEMENT_PIECE)].map(({ 0: piece, index }) =>
    readPart(piece, pattern, (reason) => new PatternError(reason, template, index, 'replacement')),
  );
}

function readPart(piece: string, pattern: Pattern, error: (reason: string) => Error): Part {
  if (piece === '&') return { kind: 'group', numbers: [0] };
  if (/^(?:[\r\n]|\\[rn\r\n])/.test(piece)) return { kind: 'break' };
  if (piece[0] !== '\\' || piece.length === 1) return { kind: 'text', text: piece };
  const escaped = piece.slice(1);
  if (/^\d/.test(escaped)) return { kind: 'group', numbers: [Number(escaped)] };
  if (/^[ULEul]/.test(escaped)) return { kind: 'case', change: escaped as CaseChange };
  if (escaped.startsWith('P<')) {
    if (!escaped.endsWith('>')) throw error('Missing > after the group’s name');
    const name = escaped.slice(2, -1);
    const numbers = /^\d+$/.test(name) ? [Number(name)] : pattern.names.get(name);
    if (!numbers) throw error('The pattern has no group of this name');
    return { kind: 'group', numbers };
  }
  if (/^x./i.test(escaped)) {
    const code = parseInt(
      /^x(?:\{([\da-f]+)\}|([\da-f]+))$/i.exec(escaped)?.slice(1).join('') ?? '',
      16,
    );
    if (!(code <= 0x10ffff) || (code >= 0xd800 && code <= 0xdfff)) {
      throw error('\\x{…} needs the hexadecimal code of a Unicode character');
    }
    return { kind: 'text', text: String.fromCodePoint(code) };
  }
  return { kind: 'text', text: CONTROLS[escaped] ?? escaped };
}

function textOf(part: Part, match: Captures, lineBreak: string): string {
  if (part.kind === 'text') return part.text;
  if (part.kind === 'break') return lineBreak;
  if (part.kind === 'case') return '';
  for (const number of part.numbers) {
    const text = match.groups[number];
    if (text !== undefined) return text;
  }
  return '';
}

function expandPlainly(parts: readonly Part[], match: Captures, lineBreak: string): string {
  let result = '';
  for (const part of parts) result += textOf(part, match, lineBreak);
  return result;
}

function expandChangingCase(parts: readonly Part[], match: Captures, lineBreak: string): string {
  let result = '';
  let lasting: CaseChange = 'E';
  let once: CaseChange | undefined;
  for (const [index, part] of parts.entries()) {
    if (part.kind !== 'case') {
      const text = textOf(part, match, lineBreak);
      const [first = ''] = once ? text : '';
      result += inCase(once, first) + inCase(lasting, text.slice(first.length));
      if (text) once = undefined;
    } else if (part.change === 'u' || part.change === 'l') {
      once = part.change;
      // Any specifier ends \U or \L, except that \L\u means the same as \u\L.
      if (parts[index - 1]?.kind !== 'case') lasting = 'E';
    } else {
      lasting = part.change;
    }
  }
  return result;
}

function inCase(change: CaseChange | undefined, text: string): string {
  if (change === 'U' || change === 'u') return text.toUpperCase();
  return change === 'L' || change === 'l' ? text.toLowerCase() : text;
}
