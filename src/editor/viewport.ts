import type { Edit } from '../buffer/edit.ts';
import { validOffset } from '../buffer/lines.ts';
import type { Offset } from '../buffer/text.ts';
import { clamp } from '../runtime/numbers.ts';
import { Layout, type LayoutOptions, type Row } from '../text/layout.ts';
import type { Column } from '../text/width.ts';
import type { Document } from './document.ts';

/** Where in the window to bring an offset. 'nearest' scrolls as little as it can. */
export type Alignment = 'nearest' | 'top' | 'centre' | 'bottom';

/** The part of a document that a view shows. It is anchored by offset, not by line number. */
export class Viewport {
  /** The size of the text area, in cells. */
  width = 80;
  height = 24;
  left: Column = 0;
  private top: Offset = 0;
  /** Scrolling waits for the next look at the rows, as a macro may move a thousand times first. */
  private wanted: { offset: Offset; alignment: Alignment } | undefined;
  private cachedLayout: Layout | undefined;

  constructor(private readonly document: Document) {}

  get layout(): Layout {
    const { text } = this.document;
    const options = this.layoutOptions();
    const cached = this.cachedLayout;
    const names = Object.keys(options) as (keyof LayoutOptions)[];
    if (cached?.text === text && names.every((n) => cached.options[n] === options[n]))
      return cached;
    return (this.cachedLayout = new Layout(text, options));
  }

  get topRow(): Row {
    if (this.wanted) this.scrollToShow(this.wanted.offset, this.wanted.alignment);
    this.wanted = undefined;
    return this.layout.rowAt(validOffset(this.document.text, this.top));
  }

  get rows(): Row[] {
    return this.layout.rows(this.topRow.from, this.height);
  }

  /** Whoever draws the view calls this. `kept` stays in view, if it was. */
  resize(width: number, height: number, kept?: Offset): void {
    if (width === this.width && height === this.height) return;
    if (kept !== undefined && !this.wanted && this.shows(kept)) this.reveal(kept);
    this.width = width;
    this.height = height;
  }

  shows(offset: Offset): boolean {
    const { rows } = this;
    return offset >= rows[0]!.from && offset <= rows.at(-1)!.to;
  }

  reveal(offset: Offset, alignment: Alignment = 'nearest'): void {
    this.wanted = { offset, alignment };
  }

  scrollTo(offset: Offset): void {
    this.wanted = undefined;
    this.top = offset;
  }

  /** Scrolls down, or up if negative, but no further than shows the last row at the bottom. */
  scrollBy(rows: number): void {
    const { layout, topRow } = this;
    const target = layout.rowFrom(topRow, rows);
    const lastPage = layout.rowFrom(layout.rowFrom(target, this.height - 1), 1 - this.height);
    this.top = rows > 0 ? Math.max(topRow.from, lastPage.from) : target.from;
  }

  /** Scrolls right, or left if negative, but not past the end of the longest row in view. */
  scrollSideways(columns: number): void {
    const widest = Math.max(...this.rows.map((row) => this.layout.columnOf(row.to, row)));
    this.left = clamp(this.left + columns, 0, Math.max(this.left, widest + 1 - this.width));
  }

  map(edit: Edit): void {
    this.top = edit.map(this.top);
    if (this.wanted) this.wanted.offset = edit.map(this.wanted.offset);
  }

  private scrollToShow(offset: Offset, alignment: Alignment): void {
    const { layout, height, width } = this;
    const row = layout.rowAt(validOffset(layout.text, offset));
    const topFor = (rowsAbove: number): Offset => layout.rowFrom(row, -rowsAbove).from;
    const rowsAbove = { top: 0, centre: (height - 1) >> 1, bottom: height - 1 };
    if (alignment !== 'nearest') this.top = topFor(rowsAbove[alignment]);
    else this.top = clamp(this.top, topFor(rowsAbove.bottom), row.from);

    const column = layout.columnOf(offset, row);
    // Jump by more than a cell, or each letter typed at the edge would redraw the window.
    const slack = width >> 2;
    if (column < this.left) this.left = column < width - slack ? 0 : column - slack;
    else if (column >= this.left + width) this.left = column - width + 1 + slack;
    else if (layout.options.wraps && column < width) this.left = 0;
  }

  private layoutOptions(): LayoutOptions {
    const { document } = this;
    const wraps = document.option('softWrap');
    const limits = {
      window: Infinity,
      'page-guide': document.option('pageGuideColumn'),
      column: document.option('softWrapColumn'),
    };
    const limit = wraps ? limits[document.option('softWrapTo')] : Infinity;
    return {
      tabWidth: document.option('tabWidth'),
      // The last cell is for the cursor at the end of a full row.
      width: clamp(this.width - 1, 1, limit),
      wraps,
      wrappedIndent: document.option('wrappedLineIndent'),
    };
  }
}
