import { lineEnd } from '../../buffer/lines.ts';
import type { Offset, Text } from '../../buffer/text.ts';
import { byteLength } from '../../buffer/utf8.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Token, TokenKind, Tokenizer } from '../token.ts';

/** A line of more bytes than this stays plain, and leaves the state as it found it. */
export const LONGEST_LINE = 4096;

export interface TokenizedLine {
  /** In bytes from the line's start. */
  readonly tokens: readonly Token[];
  readonly after: unknown;
}

/** Tokenizes the line `from..to`, leaving `before` unchanged. */
export function tokenizeLine(
  tokenizer: Tokenizer,
  text: Text,
  from: Offset,
  to: Offset,
  before: unknown,
): TokenizedLine {
  const line = text.string(from, to);
  const tokens: { from: number; to: number; kind: TokenKind }[] = [];
  const toBytes = line.length === to - from ? (index: number) => index : byteCounter(line);
  const emit = (start: number, end: number, kind: TokenKind): void => {
    const token = { from: toBytes(start), to: toBytes(end), kind };
    const last = tokens.at(-1);
    if (last?.kind === kind && last.to === token.from) last.to = token.to;
    else if (token.from < token.to) tokens.push(token);
  };
  try {
    const after = tokenizer.copyState(before);
    tokenizer.tokenize(line, after, emit, following(tokenizer, text, to));
    return { tokens, after };
  } catch (error) {
    if (error instanceof UserError) throw error;
    // A mode that trips over one line usually manages the next from a clean start.
    return { tokens, after: tokenizer.startState() };
  }
}

function following({ lookAhead }: Tokenizer, text: Text, from: Offset): string | undefined {
  if (!lookAhead) return undefined;
  const to = lineEnd(text, from + lookAhead, from + lookAhead + LONGEST_LINE);
  return text.string(from, to).replace(/\r\n?/g, '\n');
}

/** Turns rising indexes into byte counts. One inside a surrogate pair goes to the pair's end. */
function byteCounter(line: string): (index: number) => number {
  let counted = 0;
  let bytes = 0;
  return (index) => {
    const end = (line.codePointAt(index - 1) ?? 0) > 0xffff ? index + 1 : index;
    if (end > counted) {
      bytes += byteLength(line.slice(counted, end));
      counted = end;
    }
    return bytes;
  };
}

/** Deeper than this, states count as different: some modes' states are cyclic. */
const DEEPEST = 8;

/** Whether two states are sure to colour what follows alike. */
export function isSameState(a: unknown, b: unknown, depth = 0): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || depth > DEEPEST) return false;
  if (a instanceof RegExp) return b instanceof RegExp && String(a) === String(b);
  if (a instanceof Map || a instanceof Set) return false;
  const [first, second] = [a, b] as Record<string, unknown>[];
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => isSameState(first![key], second![key], depth + 1))
  );
}
