/** Letters, words, lines, paragraphs and sentences as Emacs's fundamental mode has them. */
import {
  type Line,
  lineAfter,
  lineAt,
  lineBefore,
  lineEnd,
  validOffset,
} from '../../buffer/lines.ts';
import type { Offset, Text } from '../../buffer/text.ts';
import { byteLength } from '../../buffer/utf8.ts';
import { UserError } from '../../runtime/errors.ts';
import {
  type GraphemeTest,
  graphemeBefore,
  nextGrapheme,
  previousGrapheme,
  skipBackward,
  skipForward,
} from '../../text/graphemes.ts';
import {
  type Motion,
  isBlank,
  isLineBreak,
  isWordLetter,
  lastLineThat,
} from '../../text/motions.ts';

/** Moves over `count` units, backwards if that is negative, and stops at the ends of the text. */
export type Stride = (text: Text, offset: Offset, count: number) => Offset;

export function stride(forward: Motion, backward: Motion): Stride {
  return (text, offset, count) => {
    let at = offset;
    for (let left = Math.abs(count); left > 0; left--) {
      const next = (count > 0 ? forward : backward)(text, at);
      if (next === at) break;
      at = next;
    }
    return at;
  };
}

export function edgeError(direction: number): UserError {
  return new UserError(direction < 0 ? 'Beginning of buffer' : 'End of buffer');
}

/** Whether the text ends before `count` units have been passed. */
export function fallsShort(over: Stride, text: Text, offset: Offset, count: number): boolean {
  return count !== 0 && over(text, offset, count - Math.sign(count)) === over(text, offset, count);
}

export const overLetters = stride(nextGrapheme, previousGrapheme);

/** `overLetters`, but an error if there are not that many. */
export const overExactLetters: Stride = (text, offset, count) => {
  if (fallsShort(overLetters, text, offset, count)) throw edgeError(count);
  return overLetters(text, offset, count);
};

export const isWordPart: GraphemeTest = (letter) =>
  letter === '$' || letter === '%' || (letter !== '_' && isWordLetter(letter));

export const isSymbolPart: GraphemeTest = (letter) =>
  isWordPart(letter) || /^[-_+*/&|<>=]/.test(letter);

export const isWhiteSpace: GraphemeTest = (letter) => isBlank(letter) || isLineBreak(letter);

const isBetweenWords: GraphemeTest = (letter) => !isWordPart(letter);

export const overWords = stride(
  (text, offset) => skipForward(text, skipForward(text, offset, isBetweenWords), isWordPart),
  (text, offset) => skipBackward(text, skipBackward(text, offset, isBetweenWords), isWordPart),
);

/** To the start of a line, this one for a count of 0, or to the end of the text. */
export const overLines: Stride = (text, offset, count) => {
  let line = lineAt(text, offset);
  for (let left = Math.abs(count); left > 0; left--) {
    const next = (count > 0 ? lineAfter : lineBefore)(text, line);
    if (!next) return count > 0 ? text.length : 0;
    line = next;
  }
  return line.from;
};

function isBlankToLineEnd(text: Text, offset: Offset): boolean {
  const end = skipForward(text, offset, (letter) => isBlank(letter) || letter === '\f');
  return end === lineEnd(text, end, end + 1);
}

/** The first line from `line` on that does, or does not, separate paragraphs. */
function seekLine(
  text: Text,
  line: Line | undefined,
  step: typeof lineAfter,
  separates: boolean,
): Line | undefined {
  const isOther = ({ from }: Line): boolean => isBlankToLineEnd(text, from) !== separates;
  return line && isOther(line) ? step(text, lastLineThat(text, line, step, isOther)) : line;
}

const paragraphEnd: Motion = (text, offset) => {
  const first = seekLine(text, lineAt(text, offset), lineAfter, false);
  return seekLine(text, first, lineAfter, true)?.from ?? text.length;
};

const paragraphStart: Motion = (text, offset) => {
  const line = lineAt(text, previousGrapheme(text, offset));
  if (line.from === line.to && !isBlankToLineEnd(text, offset)) return line.from;
  const gap = seekLine(text, seekLine(text, line, lineBefore, false), lineBefore, true);
  if (!gap) return 0;
  return gap.from === gap.to ? gap.from : gap.next;
};

export const overParagraphs = stride(paragraphEnd, paragraphStart);

const SENTENCE_END =
  /([.?!…‽][\]"'”’)}»›]*(?=$|[ \xa0]$|\t|[ \xa0]{2})|[。．？！]+)[ \xa0\t\r\n]*/gm;

/** A sentence is taken to end after this many bytes, so that a key's work stays small. */
const LONGEST_SENTENCE = 64 * 1024;

/** The motion, seeing only as much of the text as a sentence can reach. */
const nearby =
  (motion: Motion): Motion =>
  (text, offset) => {
    const from = validOffset(text, offset - LONGEST_SENTENCE);
    const near = text.slice(from, validOffset(text, offset + LONGEST_SENTENCE));
    return from + motion(near, offset - from);
  };

const sentenceEnd: Motion = (text, offset) => {
  let end = paragraphEnd(text, offset);
  if (isLineBreak(graphemeBefore(text, end))) end = previousGrapheme(text, end);
  if (end <= offset)
    end = offset < text.length ? sentenceEnd(text, nextGrapheme(text, end)) : offset;
  const ahead = text.string(offset, end);
  const [match] = ahead.matchAll(SENTENCE_END);
  return match ? offset + byteLength(ahead.slice(0, match.index) + match[1]) : end;
};

const sentenceStart: Motion = (text, offset) => {
  let gap = paragraphStart(text, offset);
  while (gap > 0 && skipForward(text, gap, isWhiteSpace) >= offset) gap = paragraphStart(text, gap);
  const first = skipForward(text, gap, isWhiteSpace);
  const start = first < offset ? first : gap;
  const behind = text.string(start, offset);
  const ends = Array.from(behind.matchAll(SENTENCE_END), (match) => match.index + match[0].length);
  return start + byteLength(behind.slice(0, ends.findLast((end) => end < behind.length) ?? 0));
};

export const overSentences = stride(nearby(sentenceEnd), nearby(sentenceStart));
