import type { Edit } from '../buffer/edit.ts';
import { validOffset } from '../buffer/lines.ts';
import type { Offset } from '../buffer/text.ts';
import { clamp } from '../runtime/numbers.ts';
import { Layout, type LayoutOptions, type Row } from '../text/layout.ts';
import type { Column } from '../text/width.ts';
import type { Document } from './document.ts';

/** Where in the window to bring an offset. 'nearest' scrolls as little as it can. */
export type Alignment = 'nearest' | 'top' | 'centre' | 'bottom';

/** What one row of the window shows: a row of the text, or nothing if it is a filler. */
export type Slot = Row | undefined;

/** Scrolls a viewport in its stead, and may put fillers between its rows to line it up with another. */
export interface Arrangement {
  /** Lines wrap as they would in a viewport of this width. */
  readonly width: number;
  left: Column;
  /** The slots from the top, and the first row that is among them or follows them. */
  arrange(): { readonly slots: Slot[]; readonly topRow: Row };
  /** Scrolls so that a row has `rowsAbove` slots above it. */
  place(row: Row, rowsAbove: number): void;
  scrollBy(rows: number): void;
}

const WRAP_COLUMNS = { 'page-guide': 'pageGuideColumn', column: 'softWrapColumn' } as const;

const isSameLayout = (one: LayoutOptions, other: LayoutOptions): boolean =>
  one.width === other.width &&
  one.tabWidth === other.tabWidth &&
  one.wraps === other.wraps &&
  one.wrappedIndent === other.wrappedIndent;

/** The part of a document that a view shows. It is anchored by offset, not by line number. */
export class Viewport {
  /** The size of the text area, in cells. */
  width = 80;
  height = 24;
  /** Asked at every use, since an arrangement may hold only while both its panes are in view. */
  arrangement: () => Arrangement | undefined = () => undefined;
  private ownLeft: Column = 0;
  private top: Offset = 0;
  /** Scrolling waits for the next look at the rows, as a macro may move a thousand times first. */
  private wanted: { offset: Offset; alignment: Alignment } | undefined;
  private cachedLayout: Layout | undefined;

  constructor(private readonly document: Document) {}

  get left(): Column {
    return this.arrangement()?.left ?? this.ownLeft;
  }

  set left(column: Column) {
    const arrangement = this.arrangement();
    if (arrangement) arrangement.left = column;
    this.ownLeft = column;
  }

  get layout(): Layout {
    const { text } = this.document;
    const options = this.layoutOptions();
    const cached = this.cachedLayout;
    if (cached?.text === text && isSameLayout(cached.options, options)) return cached;
    return (this.cachedLayout = new Layout(text, options));
  }

  get topRow(): Row {
    this.settle();
    this.top = this.arrangement()?.arrange().topRow.from ?? this.top;
    return this.layout.rowAt(validOffset(this.document.text, this.top));
  }

  /** From the top of the window to its bottom, or to the end of the text. */
  get slots(): Slot[] {
    const { topRow } = this;
    return this.arrangement()?.arrange().slots ?? this.layout.rows(topRow.from, this.height);
  }

  /** The rows of text in view. There is always one: the nearest, if only fillers are in view. */
  get rows(): Row[] {
    const rows = this.slots.filter((slot) => slot !== undefined);
    return rows.length > 0 ? rows : [this.topRow];
  }

  /** The row at a height that may be outside the window. For a filler, the row after it. */
  rowOn(y: number): Row {
    const { slots, topRow } = this;
    const fillers = slots.slice(0, Math.max(0, y)).filter((slot) => !slot).length;
    return this.layout.rowFrom(topRow, y - fillers);
  }

  /** Does now whatever scrolling `reveal` has asked for. */
  settle(): void {
    const { wanted } = this;
    this.wanted = undefined;
    if (wanted) this.scrollToShow(wanted.offset, wanted.alignment);
  }

  /** Whoever draws the view calls this. `kept` stays in view, if it was. */
  resize(width: number, height: number, kept?: Offset): void {
    if (width === this.width && height === this.height) return;
    if (kept !== undefined && !this.wanted && this.shows(kept)) this.reveal(kept);
    this.width = width;
    this.height = height;
  }

  shows(offset: Offset): boolean {
    return this.slots.some((row) => row && offset >= row.from && offset <= row.to);
  }

  reveal(offset: Offset, alignment: Alignment = 'nearest'): void {
    this.wanted = { offset, alignment };
  }

  /** Takes back a `reveal` that has not been acted on yet. */
  keepStill(): void {
    this.wanted = undefined;
  }

  scrollTo(offset: Offset): void {
    this.keepStill();
    const arrangement = this.arrangement();
    // Any fillers above the top row stay, if that is where it is.
    if (arrangement && offset !== this.topRow.from) arrangement.place(this.layout.rowAt(offset), 0);
    this.top = offset;
  }

  /** Scrolls down, or up if negative, but leaves no more space below the text than is allowed. */
  scrollBy(rows: number): void {
    const { layout, topRow } = this;
    const arrangement = this.arrangement();
    if (arrangement) return arrangement.scrollBy(rows);
    const target = layout.rowFrom(topRow, rows);
    const extra = { none: 0, half: this.height >> 1, full: this.height - 1 };
    const filled = this.height - extra[this.document.settings.get('extraSpace')];
    const lastPage = layout.rowFrom(layout.rowFrom(target, filled - 1), 1 - filled);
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
    const arrangement = this.arrangement();
    if (alignment !== 'nearest') {
      if (arrangement) arrangement.place(row, rowsAbove[alignment]);
      else this.top = topFor(rowsAbove[alignment]);
    } else if (!arrangement) this.top = clamp(this.top, topFor(rowsAbove.bottom), row.from);
    else if (!this.slots.some((slot) => slot?.from === row.from)) {
      arrangement.place(row, row.from < this.topRow.from ? rowsAbove.top : rowsAbove.bottom);
    }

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
    const edge = wraps ? document.option('softWrapTo') : 'window';
    const limit = edge === 'window' ? Infinity : document.option(WRAP_COLUMNS[edge]);
    return {
      tabWidth: document.option('tabWidth'),
      // The last cell is for the cursor at the end of a full row.
      width: clamp((this.arrangement()?.width ?? this.width) - 1, 1, limit),
      wraps,
      wrappedIndent: document.option('wrappedLineIndent'),
    };
  }
}
