import { Lines, mapLines } from './lines.ts';

export interface NumberingOptions {
  readonly start?: number;
  readonly increment?: number;
  /** Whether a space follows the number. On unless turned off. */
  readonly spaceAfter?: boolean;
  /** Whether numbers are padded to the width of the widest. On unless turned off. */
  readonly rightJustify?: boolean;
}

/** Cannot be streamed: the numbers run on, and the last one decides the width. */
export function addLineNumbers(text: string, options: NumberingOptions = {}): string {
  const { start = 1, increment = 1, spaceAfter = true, rightJustify = true } = options;
  const label = (index: number): string => String(start + index * increment);
  const width = rightJustify
    ? Math.max(label(0).length, label(new Lines(text).count - 1).length)
    : 0;
  const gap = spaceAfter ? ' ' : '';
  return mapLines(text, (line, index) => label(index).padStart(width) + gap + line);
}

/** Takes the number that starts each line, its padding and, with `spaceAfter`, one space or tab. */
export function removeLineNumbers(
  text: string,
  { spaceAfter = true }: Pick<NumberingOptions, 'spaceAfter'> = {},
): string {
  const number = spaceAfter ? /^[ \t]*\d+[ \t]?/ : /^[ \t]*\d+/;
  return mapLines(text, (line) => line.replace(number, ''));
}
