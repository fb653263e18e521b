/** Where words, their parts and paragraphs begin and end. */
import { type Line, lineAfter, lineAt, lineBefore, lineStart } from '../buffer/lines.ts';
import type { Offset, Span, Text } from '../buffer/text.ts';
import { lazy } from '../runtime/loading.ts';
import {
  type GraphemeTest,
  graphemeAt,
  graphemeBefore,
  nextGrapheme,
  previousGrapheme,
  skipBackward,
  skipForward,
} from './graphemes.ts';
import { requireFewLines } from './reach.ts';

export type Motion = (text: Text, offset: Offset) => Offset;

const wordLetter = lazy(() => new RegExp('^[\\p{L}\\p{N}\\p{Pc}]', 'u'));

export const isWordLetter: GraphemeTest = (grapheme) =>
  grapheme < '\x80' ? /^\w/.test(grapheme) : wordLetter().test(grapheme);

export const isBlank: GraphemeTest = (grapheme) => grapheme === ' ' || grapheme === '\t';

export const isLineBreak: GraphemeTest = (grapheme) => /^[\r\n]/.test(grapheme);

const isNotWordLetter: GraphemeTest = (grapheme) => !isWordLetter(grapheme);

export const wordEnd: Motion = (text, offset) =>
  skipForward(text, skipForward(text, offset, isNotWordLetter), isWordLetter);

export const wordStart: Motion = (text, offset) =>
  skipBackward(text, skipBackward(text, offset, isNotWordLetter), isWordLetter);

const isUpper: GraphemeTest = (grapheme) => grapheme !== grapheme.toLowerCase();
const isDigit: GraphemeTest = (grapheme) => /^\d/.test(grapheme);
const isSeparator: GraphemeTest = (grapheme) => grapheme === '_' || !isWordLetter(grapheme);
const isLower: GraphemeTest = (grapheme) =>
  !isSeparator(grapheme) && !isUpper(grapheme) && !isDigit(grapheme);

/** The parts of `parseHTTPReply2_code` are `parse`, `HTTP`, `Reply`, `2` and `code`. */
export const wordPartEnd: Motion = (text, offset) => {
  const start = skipForward(text, offset, isSeparator);
  if (isDigit(graphemeAt(text, start))) return skipForward(text, start, isDigit);
  const capitalsEnd = skipForward(text, start, isUpper);
  const end = skipForward(text, capitalsEnd, isLower);
  const lastCapital = previousGrapheme(text, capitalsEnd);
  return end > capitalsEnd && lastCapital > start ? lastCapital : end;
};

export const wordPartStart: Motion = (text, offset) => {
  const end = skipBackward(text, offset, isSeparator);
  if (isDigit(graphemeBefore(text, end))) return skipBackward(text, end, isDigit);
  const start = skipBackward(text, end, isLower);
  if (start === end) return skipBackward(text, end, isUpper);
  return isUpper(graphemeBefore(text, start)) ? previousGrapheme(text, start) : start;
};

/** What a double click selects: a word, a run of blanks, or else one letter. */
export function wordAt(text: Text, offset: Offset): Span {
  const touching = [graphemeAt(text, offset), graphemeBefore(text, offset)] as const;
  const test = touching.some(isWordLetter) ? isWordLetter : isBlank;
  if (test === isWordLetter || isBlank(touching[0])) {
    return { from: skipBackward(text, offset, test), to: skipForward(text, offset, test) };
  }
  return { from: offset, to: isLineBreak(touching[0]) ? offset : nextGrapheme(text, offset) };
}

/** The end of the blanks with which the line around `offset` begins. */
export const indentationEnd: Motion = (text, offset) =>
  skipForward(text, lineStart(text, offset), isBlank);

export function isBlankLine(text: Text, line: Span): boolean {
  return skipForward(text, line.from, isBlank) === line.to;
}

/** Goes from `line` to its neighbours for as long as they pass `test`. */
export function lastLineThat(
  text: Text,
  line: Line,
  step: typeof lineAfter,
  test: (line: Line) => boolean,
): Line {
  let last = line;
  for (let count = 1, next; (next = step(text, last)) && test(next); last = next) {
    requireFewLines(++count, 'paragraph');
  }
  return last;
}

/** The furthest line, one way from `offset`, before blank lines give way to text or the reverse. */
function lastAlike(text: Text, offset: Offset, step: typeof lineAfter): Line {
  const line = lineAt(text, offset);
  const blank = isBlankLine(text, line);
  return lastLineThat(text, line, step, (other) => isBlankLine(text, other) === blank);
}

const alikeStart: Motion = (text, offset) => lastAlike(text, offset, lineBefore).from;
const alikeEnd: Motion = (text, offset) => lastAlike(text, offset, lineAfter).next;

/** The lines around `offset` up to the nearest blank ones, with the last line break. */
export function paragraphAt(text: Text, offset: Offset): Span {
  return { from: alikeStart(text, offset), to: alikeEnd(text, offset) };
}

/** The start of the blank line after this paragraph or the next. */
export const paragraphEnd: Motion = (text, offset) => {
  const to = alikeEnd(text, offset);
  return isBlankLine(text, lineAt(text, offset)) ? alikeEnd(text, to) : to;
};

/** The start of this paragraph, or from there, of the one before. */
export const paragraphStart: Motion = (text, offset) => {
  const before = previousGrapheme(text, offset);
  const from = alikeStart(text, before);
  const isBetween = isBlankLine(text, lineAt(text, before));
  return isBetween ? alikeStart(text, previousGrapheme(text, from)) : from;
};
