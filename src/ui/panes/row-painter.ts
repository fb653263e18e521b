import type { Offset, Span } from '../../buffer/text.ts';
import type { View } from '../../editor/view.ts';
import { visitGraphemes } from '../../text/graphemes.ts';
import type { Row } from '../../text/layout.ts';
import { type Column, columnAfter, drawable, standIn } from '../../text/width.ts';
import type { Decoration } from '../surfaces.ts';
import type { Canvas } from '../terminal/canvas.ts';
import { PLAIN, type Style, layered } from '../terminal/style.ts';
import { themed } from '../theme.ts';

const styles = themed({ filler: ['238', '251', '8', ''] });

/** The style of each visible byte. Reused, since it is filled afresh for every pane and frame. */
let byteStyles = new Int32Array(0);

/** Draws the rows of a view as cells, with decorations laid over them. */
export class RowPainter {
  private readonly fills: Decoration[] = [];
  private readonly left: Column;
  private readonly tabWidth: number;
  private readonly showsInvisibles: boolean;
  private readonly showsSpaces: boolean;
  private readonly showsTabStops: boolean;
  private readonly guide: Column;
  /** The code of the first letter that is drawn just as it is. A space may have a mark on it. */
  private readonly firstSimple: number;

  constructor(
    private readonly canvas: Canvas,
    private readonly view: View,
    private readonly visible: Span,
  ) {
    const { document } = view;
    this.left = view.viewport.left;
    this.tabWidth = document.option('tabWidth');
    this.showsInvisibles = document.option('showInvisibles');
    this.showsSpaces = document.option('showSpaces');
    this.showsTabStops = document.option('showTabStops');
    this.guide = document.option('showPageGuide') ? document.option('pageGuideColumn') : -1;
    this.firstSimple = this.showsSpaces || this.showsTabStops || this.guide >= 0 ? 0x21 : 0x20;
    // One more, for the place after the last byte.
    const size = visible.to - visible.from + 1;
    if (byteStyles.length < size) byteStyles = new Int32Array(size * 2);
    byteStyles.fill(PLAIN, 0, size);
  }

  decorate(decoration: Decoration): void {
    const { from, to } = this.visible;
    const end = Math.min(decoration.to, to + 1) - from;
    for (let at = Math.max(decoration.from - from, 0); at < end; at++) {
      byteStyles[at] = layered(byteStyles[at]!, decoration.style);
    }
    if (decoration.fillsRow) this.fills.push(decoration);
  }

  paint(row: Row, y: number, base: Style): void {
    const { canvas, view, tabWidth, left } = this;
    const right = left + canvas.width;
    let column = row.indent;
    let isIndentation = row.startsLine;
    canvas.span(0, y, column - left, base);
    const stop = visitGraphemes(view.text, row, (grapheme, offset) => {
      const code = grapheme.length === 1 ? grapheme.charCodeAt(0) : 0;
      const isSimple = code >= this.firstSimple && code < 0x7f;
      const next = isSimple ? column + 1 : columnAfter(grapheme, column, tabWidth);
      isIndentation &&= grapheme === ' ' || grapheme === '\t';
      if (next > left) {
        const style = layered(base, this.styleAt(offset));
        if (isSimple) canvas.put(column - left, y, grapheme, style);
        else this.paintSpecial(grapheme, column, next, y, style, isIndentation);
      }
      column = next;
      return column <= right;
    });
    if (stop < row.to) {
      const style = layered(this.fillAt(stop, base), canvas.theme.invisible);
      return canvas.put(canvas.width - 1, y, '›', style);
    }
    this.paintRest(row, column, y, base);
  }

  /** A row below the end of the text. */
  paintEmpty(y: number): void {
    this.paintBlank(0, Infinity, y, PLAIN);
  }

  /** A row that is only there to keep the text level with another pane's. */
  paintFiller(y: number): void {
    const { canvas } = this;
    canvas.span(0, y, canvas.width, styles(canvas.theme).filler, '╱');
  }

  private styleAt(offset: Offset): Style {
    return byteStyles[offset - this.visible.from]!;
  }

  private fillAt(offset: Offset, base: Style): Style {
    let fill = base;
    for (const { from, to, style } of this.fills) {
      if (from <= offset && offset < to) fill = layered(fill, style);
    }
    return fill;
  }

  private paintSpecial(
    grapheme: string,
    column: Column,
    next: Column,
    y: number,
    style: Style,
    isIndentation: boolean,
  ): void {
    const { canvas } = this;
    const { theme } = canvas;
    const x = column - this.left;
    if (grapheme === ' ' || grapheme === '\t') {
      this.paintBlank(column, next, y, style);
      const isMarked = grapheme === ' ' ? this.showsSpaces : this.showsInvisibles;
      const isStop = this.showsTabStops && isIndentation && column % this.tabWidth === 0;
      if (isMarked) canvas.put(x, y, grapheme === ' ' ? '·' : '→', layered(style, theme.invisible));
      else if (isStop) canvas.put(x, y, '┊', layered(style, theme.guide));
      return;
    }
    const shown = standIn(grapheme);
    if (shown) canvas.write(x, y, shown, layered(style, theme.standIn));
    else if (grapheme === '\xa0' && (this.showsInvisibles || this.showsSpaces)) {
      canvas.put(x, y, '°', layered(style, theme.invisible));
    } else canvas.put(x, y, drawable(grapheme), style, next - column);
  }

  private paintRest(row: Row, column: Column, y: number, base: Style): void {
    const { canvas } = this;
    const fill = this.fillAt(row.endsLine ? row.to : row.to - 1, base);
    // The line break is a cell of its own, to be seen selected.
    const style = row.endsLine ? layered(base, this.styleAt(row.to)) : fill;
    this.paintBlank(column, column + 1, y, style);
    this.paintBlank(column + 1, Infinity, y, fill);
    if (this.showsInvisibles && row.next > row.to) {
      canvas.put(column - this.left, y, '¬', layered(style, canvas.theme.invisible));
    }
  }

  private paintBlank(from: Column, to: Column, y: number, style: Style): void {
    const { canvas, guide, left } = this;
    canvas.span(from - left, y, to - from, style);
    if (guide >= from && guide < to)
      canvas.put(guide - left, y, '│', layered(style, canvas.theme.guide));
  }
}
