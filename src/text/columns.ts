/** Columns of whole lines, however they are wrapped on screen. */
import { lineStart } from '../buffer/lines.ts';
import type { Offset, Span, Text } from '../buffer/text.ts';
import { visitGraphemes } from './graphemes.ts';
import { type Column, columnAfter } from './width.ts';

export function columnAt(text: Text, offset: Offset, tabWidth: number): Column {
  return seekColumn(text, { from: lineStart(text, offset), to: offset }, Infinity, tabWidth).column;
}

/** The last place in a line that is not past `target`, and the column that it is really at. */
export function seekColumn(
  text: Text,
  line: Span,
  target: Column,
  tabWidth: number,
  column: Column = 0,
): { offset: Offset; column: Column } {
  let reached = column;
  const offset = visitGraphemes(text, line, (grapheme) => {
    const next = columnAfter(grapheme, reached, tabWidth);
    if (next > target) return false;
    reached = next;
    return true;
  });
  return { offset, column: reached };
}

/** Blanks that reach from the start of a line to `column`. */
export function indentationTo(column: Column, tabWidth: number, useTabs: boolean): string {
  if (!useTabs) return ' '.repeat(column);
  return '\t'.repeat(Math.floor(column / tabWidth)) + ' '.repeat(column % tabWidth);
}
