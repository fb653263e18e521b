/**
 * How a text falls into the rows of a window.
 *
 * Rows are worked out from the start of their line, so a line of any length would cost its length
 * on every key. Instead a long line is cut into *stretches* at multiples of `STRETCH` bytes, which
 * can be found from anywhere without reading the rest, and such a line always wraps. The price is
 * a short row at each cut. Caching columns along the line would avoid that, and would still read a
 * gigabyte to show its end.
 */
import { breakLengthAt, breakLengthBefore, lineEnd, lineStart } from '../buffer/lines.ts';
import type { Offset, Span, Text } from '../buffer/text.ts';
import { partitionPoint } from '../runtime/numbers.ts';
import { seekColumn } from './columns.ts';
import { nextGrapheme, previousGrapheme, skipForward, visitGraphemes } from './graphemes.ts';
import { isBlank } from './motions.ts';
import { type Column, columnAfter } from './width.ts';

const STRETCH = 16 * 1024;

export interface LayoutOptions {
  readonly tabWidth: number;
  /** The width at which lines wrap: all of them if `wraps`, otherwise only the very long. */
  readonly width: number;
  readonly wraps: boolean;
  readonly wrappedIndent: 'none' | 'same' | 'hanging';
}

/** One row of the window. The span has no line break; `next` is where the next row starts. */
export interface Row extends Span {
  readonly next: Offset;
  readonly startsLine: boolean;
  readonly endsLine: boolean;
  /** The column at which the row's text begins. */
  readonly indent: Column;
}

export class Layout {
  /** The rows of each stretch that was asked about, by its start. */
  private readonly stretches = new Map<Offset, Row[]>();

  constructor(
    readonly text: Text,
    readonly options: LayoutOptions,
  ) {}

  /** An offset at which a line wraps belongs to the later row. */
  rowAt(offset: Offset): Row {
    const rows = this.stretchFrom(this.stretchStart(offset));
    return rows[partitionPoint(rows, (row) => row.from <= offset) - 1]!;
  }

  rowAfter(row: Row): Row | undefined {
    if (!row.endsLine) return this.rowAt(row.next);
    return row.next > row.to ? this.stretchFrom(row.next)[0] : undefined;
  }

  rowBefore({ from }: Row): Row | undefined {
    return from > 0 ? this.rowAt(from - (breakLengthBefore(this.text, from) || 1)) : undefined;
  }

  /** The row `count` rows down, or up if negative, stopping at the ends of the text. */
  rowFrom(row: Row, count: number): Row {
    let reached = row;
    for (let left = Math.abs(count); left > 0; left--) {
      const next = count > 0 ? this.rowAfter(reached) : this.rowBefore(reached);
      if (!next) break;
      reached = next;
    }
    return reached;
  }

  /** Up to `count` rows, the first being the one around `offset`. */
  rows(offset: Offset, count: number): Row[] {
    const rows: Row[] = [];
    let row: Row | undefined = this.rowAt(offset);
    for (; row && rows.length < count; row = this.rowAfter(row)) rows.push(row);
    return rows;
  }

  /** The column of an offset within its row. */
  columnOf(offset: Offset, row = this.rowAt(offset)): Column {
    const before = { from: row.from, to: Math.min(offset, row.to) };
    return seekColumn(this.text, before, Infinity, this.options.tabWidth, row.indent).column;
  }

  /** The offset of what a row shows at a column, or of the row's end. */
  offsetAt(row: Row, column: Column): Offset {
    const { offset } = seekColumn(this.text, row, column, this.options.tabWidth, row.indent);
    return offset === row.to && !row.endsLine ? previousGrapheme(this.text, offset) : offset;
  }

  /** Where a line is cut at the multiple `grid`: only if it has run for a stretch by then. */
  private cutAt(grid: Offset): Offset | undefined {
    const { text } = this;
    if (grid <= 0 || lineEnd(text, grid - STRETCH, grid + 1) <= grid) return undefined;
    // Stepping over the letter there and back keeps it with its accents.
    return previousGrapheme(text, nextGrapheme(text, text.characterStart(grid)));
  }

  private stretchStart(offset: Offset): Offset {
    const below = offset - (offset % STRETCH);
    const start = lineStart(this.text, offset, Math.max(0, below - STRETCH));
    // A cut may fall a few bytes short of its multiple, so the one above is a candidate too.
    for (let grid = below + STRETCH; grid - STRETCH >= start; grid -= STRETCH) {
      const cut = this.cutAt(grid);
      if (cut !== undefined && cut <= offset) return cut;
    }
    return start;
  }

  private stretchFrom(from: Offset): Row[] {
    let rows = this.stretches.get(from);
    if (!rows) {
      if (this.stretches.size > 1000) this.stretches.clear();
      this.stretches.set(from, (rows = this.layOut(from)));
    }
    return rows;
  }

  private layOut(from: Offset): Row[] {
    const { text } = this;
    const startsLine = from === 0 || breakLengthBefore(text, from) > 0;
    const grid = Math.ceil(from / STRETCH) * STRETCH + STRETCH;
    const end = lineEnd(text, from, grid + 1);
    const to = end > grid ? this.cutAt(grid)! : end;
    const endsLine = to === end;
    const next = endsLine ? to + breakLengthAt(text, to) : to;
    const whole: Row = { from, to, next, startsLine, endsLine, indent: 0 };
    return this.options.wraps || !startsLine || !endsLine ? this.wrap(whole) : [whole];
  }

  /** Breaks after blanks and around wide letters, and anywhere if a word fills a row. */
  private wrap(stretch: Row): Row[] {
    const { width, tabWidth } = this.options;
    const rows: Row[] = [];
    let { from, indent } = stretch;
    for (;;) {
      let column = indent;
      let breakAt = from;
      let mayBreak = false;
      let hasText = false;
      const full = visitGraphemes(this.text, { from, to: stretch.to }, (grapheme, offset) => {
        const start = column;
        const blank = isBlank(grapheme);
        column = columnAfter(grapheme, column, tabWidth);
        const isWide = !blank && column - start === 2;
        if (hasText && !blank && (mayBreak || isWide)) breakAt = offset;
        mayBreak = blank || isWide;
        hasText ||= !blank;
        // One blank may hang past the edge, so that the next row starts with a word.
        return offset === from || (blank ? start <= width : column <= width);
      });
      const startsLine = stretch.startsLine && rows.length === 0;
      if (full === stretch.to) {
        rows.push({ ...stretch, from, startsLine, indent });
        return rows;
      }
      const to = breakAt > from ? breakAt : full;
      rows.push({ from, to, next: to, startsLine, endsLine: false, indent });
      if (rows.length === 1) indent = this.wrappedIndent(stretch);
      from = to;
    }
  }

  private wrappedIndent(stretch: Row): Column {
    const { wrappedIndent, tabWidth, width } = this.options;
    if (wrappedIndent === 'none' || !stretch.startsLine || !stretch.endsLine) return 0;
    const own = this.columnOf(skipForward(this.text, stretch.from, isBlank), stretch);
    return Math.min(own + (wrappedIndent === 'hanging' ? tabWidth : 0), width >> 1);
  }
}
