/** The differences within a hunk, word by word. */
import { CR, LF } from '../buffer/counts.ts';
import type { Offset, Span, Text } from '../buffer/text.ts';
import { byteLength } from '../buffer/utf8.ts';
import { type Job, UNWATCHED, breathe } from '../runtime/job.ts';
import { lazy } from '../runtime/loading.ts';
import type { Pair } from './pair.ts';
import { type CompareOptions, RCS_KEYWORD, comparableText } from './options.ts';
import { compareSequences } from './sequences.ts';

/** A hunk with more bytes than this on a side is its own only part. */
const LARGEST_DIVIDED = 16 * 1024 * 1024;
const WORDS_PER_STEP = 4096;

/** A line break, a run of spaces, a word, or any other character with its marks and joiners. */
const patterns = lazy(() => {
  // These scripts have no spaces, so a word would be a whole clause.
  const unspaced = '[\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}]';
  // The bounds keep the engine's stack small on a line of millions of letters.
  const word = `(?:(?!${unspaced})[\\p{L}\\p{N}\\p{M}_]){1,1000}`;
  const other = '(?:\\p{RI}{2}|[^])(?:[\\p{M}\\p{Emoji_Modifier}]|\\u200d\\p{So}){0,30}';
  const plain = `\\r\\n?|\\n|[ \\t]+|${word}|${other}`;
  return {
    plain: new RegExp(plain, 'gu'),
    withKeywords: new RegExp(`${RCS_KEYWORD.source}|${plain}`, 'gu'),
  };
});

/** The id of each word in a span, and its offset. One more offset marks the end. */
async function wordsIn(
  text: Text,
  { from, to }: Span,
  known: Map<string, number>,
  options: CompareOptions,
  job: Job,
): Promise<{ ids: Int32Array; offsets: Offset[] }> {
  const content = text.string(from, to);
  const isBytePerUnit = content.length === to - from;
  const pattern = options.ignoreRcsKeywords ? patterns().withKeywords : patterns().plain;
  const ids: number[] = [];
  const offsets = [from];
  for (const [word] of content.matchAll(pattern)) {
    const key =
      options.ignoreLineEndings && word[0] === '\r' ? '\n' : comparableText(word, options);
    if (!known.has(key)) known.set(key, known.size);
    ids.push(known.get(key)!);
    offsets.push(offsets.at(-1)! + (isBytePerUnit ? word.length : byteLength(word)));
    if (ids.length % WORDS_PER_STEP === 0) await breathe(job);
  }
  return { ids: Int32Array.from(ids), offsets };
}

function isOnlySpaces(text: Text, { from, to }: Span): boolean {
  return text.bytes(from, to).every((byte) => byte === 0x20 || byte === 0x09);
}

const isLineEdge = (byte: number): boolean => byte < 0 || byte === LF || byte === CR;

function isOverlooked(texts: Pair<Text>, part: Pair<Span>, options: CompareOptions): boolean {
  const onBothSides = (holds: (text: Text, span: Span) => boolean): boolean =>
    holds(texts.old, part.old) && holds(texts.new, part.new);
  const isLeading = onBothSides((text, { from }) => isLineEdge(text.byteAt(from - 1)));
  const isTrailing = onBothSides((text, { to }) => isLineEdge(text.byteAt(to)));
  // A last line of nothing but spaces is still a line, which the other side may lack.
  if (isLeading && !onBothSides((text, { from }) => from < text.length)) return false;
  const isAtIgnoredEdge =
    (isLeading && options.ignoreLeadingSpaces) || (isTrailing && options.ignoreTrailingSpaces);
  return Boolean(isAtIgnoredEdge) && onBothSides(isOnlySpaces);
}

/**
 * The parts of a hunk that differ, in order. Each can be applied without the others. Changed words
 * with only spaces between them are one part.
 */
export async function partsOf(
  texts: Pair<Text>,
  hunk: Pair<Span>,
  options: CompareOptions = {},
  job: Job = UNWATCHED,
): Promise<Pair<Span>[]> {
  const lengths = [hunk.old.to - hunk.old.from, hunk.new.to - hunk.new.from];
  if (lengths.some((length) => length === 0 || length > LARGEST_DIVIDED)) return [hunk];
  const known = new Map<string, number>();
  const oldWords = await wordsIn(texts.old, hunk.old, known, options, job);
  const newWords = await wordsIn(texts.new, hunk.new, known, options, job);
  const parts: Pair<Span>[] = [];
  for (const region of await compareSequences(oldWords.ids, newWords.ids, job)) {
    const part = {
      old: { from: oldWords.offsets[region.oldFrom]!, to: oldWords.offsets[region.oldTo]! },
      new: { from: newWords.offsets[region.newFrom]!, to: newWords.offsets[region.newTo]! },
    };
    if (isOverlooked(texts, part, options)) continue;
    const last = parts.at(-1);
    if (last && isOnlySpaces(texts.old, { from: last.old.to, to: part.old.from })) {
      part.old.from = last.old.from;
      part.new.from = last.new.from;
      parts.pop();
    }
    parts.push(part);
  }
  return parts;
}
