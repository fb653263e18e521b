import type { Span } from '../../buffer/text.ts';
import type { View } from '../../editor/view.ts';
import type { Slot } from '../../editor/viewport.ts';
import { nextGrapheme } from '../../text/graphemes.ts';
import type { Row } from '../../text/layout.ts';
import type { Shell } from '../shell.ts';
import type { Decoration } from '../surfaces.ts';
import type { Canvas, Drag, Mouse } from '../terminal/canvas.ts';
import { PLAIN } from '../terminal/style.ts';
import type { Theme } from '../theme.ts';
import { drawThumb } from '../widgets/list.ts';
import { lineNumberForFrame } from './counting.ts';
import { RowPainter } from './row-painter.ts';
import { scrollByWheel, textMouse } from './text-mouse.ts';

export interface TextAreaOptions {
  /** It is the pane that commands work on. */
  readonly isActive: boolean;
  /** Called for a press, before it has any other effect. */
  readonly activate: () => void;
}

/** Narrower than this, a pane is all text. */
const NARROWEST_WITH_MARGINS = 16;

/** Gives a view the size that it will be drawn at, and returns the parts of its canvas. */
export function fitTextArea(
  shell: Shell,
  canvas: Canvas,
  view: View,
  isActive: boolean,
): Record<'gutter' | 'area' | 'bar', Canvas> {
  const hasMargins = canvas.width >= NARROWEST_WITH_MARGINS;
  const gutter = canvas.region(0, 0, hasMargins ? measureGutter(shell, view) : 0);
  const barWidth = hasMargins && shell.editor.settings.get('showScrollBar') ? 1 : 0;
  const area = canvas.region(gutter.width, 0, canvas.width - gutter.width - barWidth);
  if (area.width > 0 && area.height > 0) {
    view.viewport.resize(area.width, area.height, isActive ? view.cursor : undefined);
  }
  return { gutter, area, bar: canvas.region(canvas.width - barWidth, 0) };
}

/** Draws a view with its line numbers and scroll bar, and takes the mouse there. */
export function drawTextArea(
  shell: Shell,
  canvas: Canvas,
  view: View,
  options: TextAreaOptions,
): void {
  const { gutter, area, bar } = fitTextArea(shell, canvas, view, options.isActive);
  if (area.width === 0 || area.height === 0) return;
  const { slots } = view.viewport;
  const rows = slots.filter((slot) => slot !== undefined);
  if (rows.length === 0) rows.push(view.viewport.topRow);
  const visible = { from: rows[0]!.from, to: rows.at(-1)!.next };
  const current = currentRows(view, rows, options.isActive);

  const painter = new RowPainter(area, view, visible);
  shell.consult(shell.decorators, (decorator) => {
    for (const decoration of decorator(view, visible, area.theme)) painter.decorate(decoration);
  });
  for (const decoration of selectionDecorations(view, visible, area.theme, options.isActive)) {
    painter.decorate(decoration);
  }
  for (let y = 0; y < area.height; y++) {
    const row = slots[y];
    if (y >= slots.length) painter.paintEmpty(y);
    else if (!row) painter.paintFiller(y);
    else
      painter.paint(
        row,
        y,
        current.has(row) && view.selection.isEmpty ? area.theme.currentLine : PLAIN,
      );
  }

  drawGutter(shell, gutter, view, slots, current);
  gutter.onMouse(textMouse(shell, view, options.activate, 'gutter'));
  drawGutterMarks(shell, gutter, view, slots);
  area.onMouse(textMouse(shell, view, options.activate, 'text'));
  if (bar.width > 0) drawScrollBar(bar, view, visible);
  if (options.isActive && !shell.focused) placeCursor(area, view, slots);
}

function measureGutter(shell: Shell, { document, text }: View): number {
  if (!document.option('showLineNumbers')) return 1;
  // Until the lines are counted, guess, so that the text seldom shifts when they are.
  const lines = lineNumberForFrame(shell.editor, text, text.length) ?? Math.round(text.length / 60);
  return Math.max(3, String(lines).length) + 2;
}

/** The rows of the cursor's line, if that is to be highlighted. */
function currentRows(view: View, rows: readonly Row[], isActive: boolean): Set<Row> {
  const index = rows.findLastIndex(({ from, to }) => from <= view.cursor && view.cursor <= to);
  if (index < 0 || !isActive || !view.document.option('highlightCurrentLine')) return new Set();
  const first = rows.findLastIndex((row, at) => at <= index && row.startsLine);
  const last = rows.findIndex((row, at) => at >= index && row.endsLine);
  // A line that overflows the window would colour all of it.
  return new Set(first < 0 || last < 0 ? [rows[index]!] : rows.slice(first, last + 1));
}

function* selectionDecorations(
  view: View,
  visible: Span,
  theme: Theme,
  isActive: boolean,
): Generator<Decoration> {
  const { selection, text } = view;
  for (const range of selection.touching(visible)) {
    const { from, to } = range;
    if (!range.isEmpty) yield { from, to, style: isActive ? theme.selection : theme.idleSelection };
    else if (isActive && range !== selection.main) {
      yield { from, to: Math.max(from + 1, nextGrapheme(text, from)), style: theme.extraCursor };
    }
  }
}

function drawGutter(
  shell: Shell,
  canvas: Canvas,
  view: View,
  slots: readonly Slot[],
  current: Set<Row>,
): void {
  const { theme, width, height } = canvas;
  if (width <= 1) return void canvas.fill(PLAIN);
  let number = lineNumberForFrame(shell.editor, view.text, view.viewport.topRow.from);
  for (let y = 0; y < height; y++) {
    const row = slots[y];
    const label = row?.startsLine ? `${number ?? '·'} ` : '';
    canvas.write(
      0,
      y,
      label.padStart(width),
      row && current.has(row) ? theme.currentGutter : theme.gutter,
    );
    if (row?.endsLine && number !== undefined) number++;
  }
}

function drawGutterMarks(shell: Shell, gutter: Canvas, view: View, slots: readonly Slot[]): void {
  shell.consult(shell.gutterMarkers, (marker) =>
    slots.forEach((row, y) => {
      for (const { edge, sign, style, click } of row ? marker(view, row, gutter.theme) : []) {
        const cell = gutter.region(edge === 'start' ? 0 : gutter.width - 1, y, 1, 1);
        cell.write(0, 0, sign, style);
        if (!click) continue;
        cell.onMouse((mouse) =>
          mouse.action === 'wheel' ? scrollByWheel(view.viewport, mouse) : shell.perform(click),
        );
      }
    }),
  );
}

/** It goes by bytes, which are known at once, where lines may not be. */
function drawScrollBar(canvas: Canvas, { text, viewport }: View, { from, to }: Span): void {
  canvas.fill(PLAIN);
  if (from === 0 && to === text.length) return;
  drawThumb(canvas, from / text.length, to / text.length, canvas.theme.scrollThumb);
  const drag: Drag = ({ y }) => {
    const fraction = Math.max(0, Math.min(1, y / Math.max(1, canvas.height - 1)));
    viewport.reveal(
      text.characterStart(Math.round(fraction * text.length)),
      y <= 0 ? 'top' : fraction < 1 ? 'centre' : 'bottom',
    );
  };
  canvas.onMouse((mouse: Mouse) =>
    mouse.action === 'wheel' ? scrollByWheel(viewport, mouse) : (drag(mouse), drag),
  );
}

function placeCursor(canvas: Canvas, { cursor, viewport }: View, slots: readonly Slot[]): void {
  const { layout, left } = viewport;
  const row = layout.rowAt(cursor);
  const y = slots.findIndex((slot) => slot?.from === row.from);
  canvas.placeCursor(layout.columnOf(cursor, row) - left, y);
}
