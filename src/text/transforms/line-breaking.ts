/** Where prose may be broken into lines, and how lines join up again. */
import { type Column, displayWidth, graphemesOf } from '../width.ts';
import { withoutLeadingSpace, withoutTrailingSpace } from './white-space.ts';

/** Chinese and Japanese, which have no spaces and break between any two characters. */
const UNSPACED = /[\u2e80-\u30ff\u3400-\u9fff\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3ffff}]/u;
const NEVER_STARTS_LINE =
  /[、。，．：；！？）］｝〉》」』】〕々ー・ぁぃぅぇぉっゃゅょァィゥェォッャュョ…’”.,:;!?)\]}]/;
const NEVER_ENDS_LINE = /[（［｛〈《「『【〔‘“([{]/;

/** The pieces of a word that holds Chinese or Japanese. */
function* unbreakablePieces(word: string): Generator<string> {
  let piece = '';
  let previous = '';
  for (const grapheme of graphemesOf(word)) {
    const mayBreak =
      (UNSPACED.test(previous) || UNSPACED.test(grapheme)) &&
      !NEVER_ENDS_LINE.test(previous) &&
      !NEVER_STARTS_LINE.test(grapheme);
    if (mayBreak && piece) {
      yield piece;
      piece = '';
    }
    piece += previous = grapheme;
  }
  yield piece;
}

/** One line from several. White space at each joint becomes a space, or none between ideographs. */
export function joinLines(lines: readonly string[]): string {
  let previous = '';
  const joined = lines.map((line, index) => {
    const trimmed = index < lines.length - 1 ? withoutTrailingSpace(line) : line;
    const content = index > 0 ? withoutLeadingSpace(trimmed) : trimmed;
    const isTight =
      index === 0 ||
      (UNSPACED.test(lastCharacter(previous)) && UNSPACED.test(firstCharacter(content)));
    previous = content;
    return isTight ? content : ` ${content}`;
  });
  return joined.join('');
}

const firstCharacter = ([first = '']: string): string => first;
const lastCharacter = (text: string): string => [...text.slice(-2)].at(-1) ?? '';

export interface Measure {
  readonly width: number;
  readonly tabWidth: number;
  /** Where the first line starts, and where the others do. */
  readonly firstColumn: Column;
  readonly restColumn: Column;
}

/**
 * Breaks a line into the longest lines that fit. White space goes only where a break takes its
 * place. A word that is too long, such as a URL, stays whole on a line of its own.
 */
export function breakLine(line: string, measure: Measure): string[] {
  const { width, tabWidth } = measure;
  const hasUnspaced = UNSPACED.test(line);
  const broken: string[] = [];
  let column = measure.firstColumn;
  let from = 0;
  let to = 0;
  const place = (piece: string, at: number): void => {
    column += displayWidth(line.slice(to, at + piece.length), tabWidth, column);
    if (column > width && to > from) {
      broken.push(line.slice(from, to));
      from = at;
      column = measure.restColumn + displayWidth(piece);
    }
    to = at + piece.length;
  };
  for (const { 0: word, index } of line.matchAll(/[^ \t]+/g)) {
    let at = index;
    for (const piece of hasUnspaced ? unbreakablePieces(word) : [word]) {
      place(piece, at);
      at += piece.length;
    }
  }
  const endFits = column + displayWidth(line.slice(to), tabWidth, column) <= width;
  broken.push(line.slice(from, endFits ? line.length : to));
  return broken;
}
