import { type Column, displayWidth } from '../width.ts';
import { mapLines } from './lines.ts';

export interface TabOptions {
  /** The distance between tab stops. */
  readonly width: number;
  /** Where the first line starts, if it is a piece of a rectangle or a selection in mid-line. */
  readonly startColumn?: Column;
}

/** Replaces each run of white space that `runs` matches, knowing the columns that it covers. */
function respace(
  text: string,
  { width, startColumn = 0 }: TabOptions,
  runs: RegExp,
  fill: (from: Column, to: Column, run: string) => string,
): string {
  return mapLines(text, (line, index) => {
    let column = index === 0 ? startColumn : 0;
    let measured = 0;
    return line.replace(runs, (run: string, at: number) => {
      const from = column + displayWidth(line.slice(measured, at));
      column = from;
      for (const character of run) column += character === '\t' ? width - (column % width) : 1;
      measured = at + run.length;
      return fill(from, column, run);
    });
  });
}

/** Replaces tabs with spaces. Everything stays in its column. */
export function detab(text: string, options: TabOptions): string {
  return respace(text, options, /\t+/g, (from, to) => ' '.repeat(to - from));
}

/** Replaces spaces that reach a tab stop with tabs, except a single space between words. */
export function entab(text: string, options: TabOptions): string {
  const { width } = options;
  return respace(text, options, /(?: [ \t]|\t)[ \t]*/g, (from, to, run) => {
    const stops = Math.floor(to / width) - Math.floor(from / width);
    return stops === 0 ? run : '\t'.repeat(stops) + ' '.repeat(to % width);
  });
}
