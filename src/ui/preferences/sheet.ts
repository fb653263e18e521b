/** The layout that the settings screen and the key editor share. */
import type { Canvas } from '../terminal/canvas.ts';
import type { Placement } from '../terminal/display.ts';
import type { Size } from '../terminal/terminal.ts';
import { type Button, buttonsWidth, drawButtons } from '../widgets/buttons.ts';
import { drawFrame, drawRule, padded } from '../widgets/frame.ts';
import { wrapped } from '../widgets/text-fitting.ts';

export interface Note {
  readonly text: string;
  readonly isProblem?: boolean;
}

export interface Sheet {
  readonly search: Canvas;
  readonly body: Canvas;
  /** The border beside the body, for a scroll thumb. */
  readonly edge: Canvas;
  readonly buttons: Canvas;
}

const NOTE_ROWS = 2;
/** In fewer rows than this, the note makes way for the body, unless it tells of a problem. */
const ROWS_FOR_NOTE = 13;

/** It leaves the menu bar and the key hints in view. */
export function placeSheet({ width, height }: Size): Placement {
  const spare = height > ROWS_FOR_NOTE ? 2 : 0;
  return {
    left: 'center',
    top: 'center',
    width: Math.min(width, 96),
    height: Math.min(height - spare, 28),
  };
}

export function drawSheet(canvas: Canvas, title: string, note: Note): Sheet {
  const { theme, height } = canvas;
  const inside = drawFrame(canvas, title);
  const content = padded(inside);
  const noteRows = height >= ROWS_FOR_NOTE || note.isProblem ? NOTE_ROWS : 0;
  const bodyRows = Math.max(1, height - 6 - noteRows);
  drawRule(canvas, 2);
  drawRule(canvas, 3 + bodyRows);
  wrapped(note.text, content.width, noteRows).forEach((line, y) =>
    content.write(0, 3 + bodyRows + y, line, note.isProblem ? theme.popupError : theme.popupDim),
  );
  return {
    search: content.row(0),
    body: inside.region(0, 2, inside.width, bodyRows),
    edge: canvas.region(canvas.width - 1, 3, 1, bodyRows),
    buttons: content.row(3 + bodyRows + noteRows),
  };
}

/** In a narrow row, the first buttons make way for the highlighted one. */
export function drawSheetButtons(
  row: Canvas,
  buttons: readonly Button[],
  highlighted: number,
): void {
  let first = 0;
  while (first < highlighted && buttonsWidth(buttons.slice(first, highlighted + 1)) > row.width)
    first++;
  drawButtons(row, buttons.slice(first), highlighted - first);
}
