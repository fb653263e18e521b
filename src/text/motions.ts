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

/** Goes from `line` to its neighbours for as long as they are as blank as asked. */
function lastAlike(text: Text, line: Line, step: typeof lineAfter, blank: boolean): Line {
  let last = line;
  for (let next; (next = step(text, last)) && isBlankLine(text, next) === blank;) last = next;
  return last;
}

/** The lines around `offset` up to the nearest blank ones, with the last line break. */
export function paragraphAt(text: Text, offset: Offset): Span {
  const line = lineAt(text, offset);
  const blank = isBlankLine(text, line);
  return {
    from: lastAlike(text, line, lineBefore, blank).from,
    to: lastAlike(text, line, lineAfter, blank).next,
  };
}

/** The start of the blank line after this paragraph or the next. */
export const paragraphEnd: Motion = (text, offset) => {
  const { to } = paragraphAt(text, offset);
  return isBlankLine(text, lineAt(text, offset)) ? paragraphAt(text, to).to : to;
};

/** The start of this paragraph, or from there, of the one before. */
export const paragraphStart: Motion = (text, offset) => {
  const before = previousGrapheme(text, offset);
  const { from } = paragraphAt(text, before);
  const isBetween = isBlankLine(text, lineAt(text, before));
  return isBetween ? paragraphAt(text, previousGrapheme(text, from)).from : from;
};
