import type { Offset, Span, Text } from '../buffer/text.ts';
import { byteLength } from '../buffer/utf8.ts';
import { lazy } from '../runtime/loading.ts';

/** Bytes read on each side of the cursor, and from the start of each other text. */
const NEARBY = 256 * 1024;
/** Bytes read from all the other texts together. */
const ELSEWHERE = 2 * 1024 * 1024;
const LONGEST_WORD = 200;
const MOST_CANDIDATES = 200;

const LETTER = '[\\p{L}\\p{M}\\p{N}_]';
const wordEnd = lazy(() => new RegExp(`${LETTER}*$`, 'u'));
const wordStart = lazy(() => new RegExp(`^${LETTER}*`, 'u'));

/** The identifier around `offset`, which is empty if there is none. */
export function symbolAt(text: Text, offset: Offset): Span {
  const before = text.string(Math.max(0, offset - LONGEST_WORD), offset);
  const after = text.string(offset, offset + LONGEST_WORD);
  return {
    from: offset - byteLength(wordEnd().exec(before)![0]),
    to: offset + byteLength(wordStart().exec(after)![0]),
  };
}

export interface Completions {
  /** Each word replaces the text from here to the cursor. */
  readonly from: Offset;
  readonly words: readonly string[];
}

/**
 * Words that start with what is before the cursor: the nearest first, then keywords, then those of
 * other texts. Words that match only if case is ignored come after all the rest.
 */
export function completionsAt(
  text: Text,
  cursor: Offset,
  keywords: readonly string[],
  others: readonly Text[] = [],
): Completions {
  const { from, to } = symbolAt(text, cursor);
  const prefix = text.string(from, cursor);
  if (!prefix) return { from, words: [] };
  const candidate = new RegExp(`(?<!${LETTER})${prefix}${LETTER}+`, 'giu');
  const matchesIn = (source: Text, start: Offset, end: Offset) => {
    const content = source.string(start, end);
    const isCut = ({ 0: word, index }: RegExpExecArray): boolean =>
      (index === 0 && start > 0 && start !== to) ||
      (index + word.length === content.length && end < source.length && end !== from);
    return [...content.matchAll(candidate)]
      .filter((match) => !isCut(match) && match[0].length <= LONGEST_WORD)
      .map(({ 0: word, index }) => ({ word, index, rest: content.length - index - word.length }));
  };
  const nearby = [
    ...matchesIn(text, Math.max(0, from - NEARBY), from).map(
      ({ word, rest }) => [rest, word] as const,
    ),
    ...matchesIn(text, to, to + NEARBY).map(({ word, index }) => [index, word] as const),
  ].sort(([a], [b]) => a - b);
  const words = new Set(nearby.map(([, word]) => word));
  for (const keyword of keywords) {
    if (keyword.length > prefix.length && keyword.toLowerCase().startsWith(prefix.toLowerCase())) {
      words.add(keyword);
    }
  }
  let budget = ELSEWHERE;
  for (const other of others) {
    const length = Math.min(other.length, NEARBY, budget);
    if (other === text) continue;
    for (const { word } of matchesIn(other, 0, length)) words.add(word);
    budget -= length;
  }
  const rank = (word: string): number => (word.startsWith(prefix) ? 0 : 1);
  return { from, words: [...words].sort((a, b) => rank(a) - rank(b)).slice(0, MOST_CANDIDATES) };
}
