/** What each stretch of a pattern or a replacement is, for colouring. Any input will do. */
import { LITERAL_ESCAPE } from './literal.ts';
import { REPLACEMENT_PIECE } from './replacement.ts';

export type TokenKind =
  | 'escape'
  | 'class'
  | 'anchor'
  | 'quantifier'
  | 'group'
  | 'alternation'
  | 'reference'
  | 'modifier'
  | 'comment'
  /** A bracket without its partner, or a final backslash. */
  | 'error';

/** Indexes into the source. Tokens come in order, and what lies between them is plain text. */
export interface Token {
  readonly kind: TokenKind;
  readonly start: number;
  readonly end: number;
}

/** The first that matches counts. */
const RULES: readonly (readonly [RegExp, TokenKind])[] = [
  [/\(\?#[^)]*\)?/y, 'comment'],
  [/\(\?(?:R|[+-]?\d+|(?:&|P[>=])\w+)\)/y, 'reference'],
  [/\(\?[\^a-zA-Z-]*\)|\(\*(?:[A-Z_]+(?:[:=][^)]*)?|:[^)]*)\)/y, 'modifier'],
  [/\(\?(?=\([?*])/y, 'group'],
  [/\((?:\?(?:[=!>|]|<[=!]|P?<\w*>?|'\w*'?|\([^()]*\)?|[\^a-zA-Z-]*:?)|\*[a-z_]+:)?|\)/y, 'group'],
  [/\[\[:[<>]:\]\]|[$^]|\\[AbBGKzZ]/y, 'anchor'],
  [/\[\^?\]?(?:\[:\^?\w+:\]|\\Q[^]*?(?:\\E|$)|\\[^]|[^\]\\])*\]/y, 'class'],
  [/\[|\\$/y, 'error'],
  [/\\N\{U\+\w*\}?/y, 'escape'],
  [/\.|\\[dDhHNRsSvVwWX]|\\[pP](?:\{[^}]*\}?|\w)?/y, 'class'],
  [/(?:[*+?]|\{ *(?:\d+ *(?:, *\d* *)?|, *\d+ *)\})[?+]?/y, 'quantifier'],
  [/\|/y, 'alternation'],
  [/\\(?:[1-9]\d?|[gk](?:\{[^}]*\}?|<[^>]*>?|'[^']*'?|[+-]?\d+)?)/y, 'reference'],
  [/\\(?:[xo]\{[^}]*\}?|x[\da-fA-F]{0,2}|0[0-7]{0,2}|c[ -~]|[^])/uy, 'escape'],
];

export function patternTokens(source: string, grep: boolean): Token[] {
  if (!grep) return literalTokens(source);
  const tokens: Token[] = [];
  /** For each open group, its token and whether free spacing was on before it. */
  const open: { token: number; freeSpacing: boolean }[] = [];
  let freeSpacing = false;
  for (let start = 0; start < source.length;) {
    let { kind, end } = tokenAt(source, start, freeSpacing);
    const text = source.slice(start, end);
    if (text === ')') {
      const closed = open.pop();
      if (closed) freeSpacing = closed.freeSpacing;
      else kind = 'error';
    } else if (kind === 'group') {
      open.push({ token: tokens.length, freeSpacing });
    }
    const [, reset, on, off] = /^\(\?(\^?)([a-zA-Z]*)(-[a-zA-Z]*)?[:)]$/.exec(text) ?? [];
    if (on?.includes('x')) freeSpacing = true;
    else if (reset || off?.includes('x')) freeSpacing = false;
    if (kind) tokens.push({ kind, start, end });
    if (text === '\\Q') end = indexOrEnd(source, '\\E', end);
    start = end;
  }
  for (const { token } of open) tokens[token] = { ...tokens[token]!, kind: 'error' };
  return tokens;
}

export function replacementTokens(source: string, grep: boolean): Token[] {
  if (!grep) return literalTokens(source);
  return [...source.matchAll(REPLACEMENT_PIECE)]
    .filter(([piece]) => /^[\\&]/.test(piece))
    .map(({ 0: piece, index }) => ({
      kind: replacementKind(piece),
      start: index,
      end: index + piece.length,
    }));
}

function replacementKind(piece: string): TokenKind {
  if (/^\\(?:P<[^>]*|[xX]\{[^}]*)$/.test(piece)) return 'error';
  if (/^(?:&|\\\d|\\P<)/.test(piece)) return 'reference';
  return /^\\[ULEul]/.test(piece) ? 'modifier' : 'escape';
}

function literalTokens(source: string): Token[] {
  return [...source.matchAll(LITERAL_ESCAPE)].map(({ 0: escape, index }) => ({
    kind: 'escape',
    start: index,
    end: index + escape.length,
  }));
}

function tokenAt(
  source: string,
  start: number,
  freeSpacing: boolean,
): { kind?: TokenKind; end: number } {
  if (freeSpacing && source[start] === '#') {
    return { kind: 'comment', end: indexOrEnd(source, '\n', start) };
  }
  for (const [rule, kind] of RULES) {
    rule.lastIndex = start;
    if (rule.test(source)) return { kind, end: rule.lastIndex };
  }
  return { end: start + 1 };
}

function indexOrEnd(source: string, text: string, start: number): number {
  const index = source.indexOf(text, start);
  return index < 0 ? source.length : index;
}
