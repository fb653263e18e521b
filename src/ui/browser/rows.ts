/** The parts that browsers' rows are made of. */
import type { Excerpt } from '../../search/excerpt.ts';
import { type Canvas, widthOf } from '../terminal/canvas.ts';
import { type Style, layered } from '../terminal/style.ts';
import { themed } from '../theme.ts';
import { shortened } from '../widgets/text-fitting.ts';

export const rowStyles = themed({
  heading: ['117 bold', '25 bold', '4 bold', 'bold'],
  dim: ['245', '243', '', ''],
  matched: ['222 bold', '130 bold', '3 bold', 'bold'],
  selectedMatch: ['bold underline', 'bold underline', 'bold underline', 'bold'],
  error: ['210 bold', '160 bold', '1 bold', 'bold'],
  warning: ['179 bold', '130 bold', '3 bold', 'bold'],
  removed: ['210', '160', '1', ''],
  added: ['114', '28', '2', ''],
});

export type Tint = (name: keyof ReturnType<typeof rowStyles>) => Style;

/** Styles for the parts of a row. A selected row keeps its own colours, to stay readable. */
export function tintFor({ theme }: Canvas, base: Style, isSelected: boolean): Tint {
  const styles = rowStyles(theme);
  return (name) => {
    if (!isSelected) return layered(base, styles[name]);
    return name === 'matched' ? layered(base, styles.selectedMatch) : base;
  };
}

/** Fills a canvas with a line, slid along so that its emphasised part shows. Returns where that is. */
export function drawExcerpt(row: Canvas, excerpt: Excerpt, base: Style, emphasised: Style): number {
  const message = excerpt.message.replaceAll('\t', ' ');
  const [from, to] = excerpt.emphasis ?? [0, 0];
  const matched = message.slice(from, to);
  const room = Math.max(row.width >> 2, row.width - widthOf(matched) - 1);
  const start = row.write(0, 0, shortened(message.slice(0, from), room, 'start'), base);
  const x = row.write(start, 0, matched, emphasised);
  row.write(x, 0, shortened(message.slice(to), row.width - x), base);
  return start;
}

/** A file's name over its items, with a note at the right. */
export function drawHeading(row: Canvas, name: string, note: string, tint: Tint): void {
  const room = row.writeEndingAt(row.width - 1, 0, note, tint('dim')) - 2;
  row.write(0, 0, shortened(name, room, 'start'), tint('heading'));
}
