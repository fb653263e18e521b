import { clamp } from '../../runtime/numbers.ts';
import {
  displayWidth,
  drawable,
  graphemeWidth,
  graphemesOf,
  isPlainText,
  printable,
} from '../../text/width.ts';
import type { Theme } from '../theme.ts';
import type { MouseReport } from './events.ts';
import { PLAIN, type Style } from './style.ts';
import type { Size } from './terminal.ts';

export type Cell = [style: Style, content: string];
/** A row as blessed keeps it, with the cells that it knows the terminal to be showing. */
export type CellRow = Cell[] & { dirty: boolean; shown: Cell[] };

/** Every cell starts as this one object, as most of a large window never gets anything else. */
export const UNTOUCHED: Cell = [PLAIN, ' '];

export interface Point {
  readonly x: number;
  readonly y: number;
}

export type Area = Point & Size;

/** A mouse report, with its place counted from the corner of the canvas that takes it. */
export interface Mouse extends MouseReport {
  /** 2 for a double click, 3 for a triple. */
  readonly clicks: number;
}

/** Follows the mouse from a press until the release, wherever it goes. */
export type Drag = (mouse: Mouse) => void;

/** Takes a press or a turn of the wheel. */
export type MouseHandler = (mouse: Mouse) => Drag | void;

/** One drawing of the screen: its cells, its cursor and what the mouse can reach. */
export interface Frame {
  readonly rows: CellRow[];
  readonly theme: Theme;
  /** Later ones lie on top. */
  readonly targets: { area: Area; handler: MouseHandler }[];
  cursor: Point | undefined;
}

/**
 * The second cell of a wide letter holds a move to the column after it, so that a terminal which
 * measures the letter differently does not shift the rest of the row.
 */
const tailAt = (x: number): string => `\x1b[${x + 2}G`;
const isTail = (cell: Cell | undefined): boolean => cell?.[1].charCodeAt(0) === 0x1b;

/** A rectangle of the screen to draw in, with its own origin. Nothing reaches outside it. */
export class Canvas implements Size {
  constructor(
    private readonly frame: Frame,
    readonly left: number,
    readonly top: number,
    readonly width: number,
    readonly height: number,
  ) {}

  get theme(): Theme {
    return this.frame.theme;
  }

  region(x: number, y: number, width = this.width - x, height = this.height - y): Canvas {
    const left = clamp(x, 0, this.width);
    const top = clamp(y, 0, this.height);
    const right = clamp(x + width, left, this.width);
    const bottom = clamp(y + height, top, this.height);
    return new Canvas(this.frame, this.left + left, this.top + top, right - left, bottom - top);
  }

  row(y: number): Canvas {
    return this.region(0, y, this.width, 1);
  }

  /** Draws one grapheme that is known to be printable. One cut by an edge becomes blanks. */
  put(x: number, y: number, grapheme: string, style: Style, width = 1): void {
    if (y < 0 || y >= this.height) return;
    if (x < 0 || x + width > this.width) return this.span(x, y, width, style);
    const row = this.frame.rows[this.top + y]!;
    const start = this.left + x;
    this.cutWideLetters(row, start, start + width);
    set(row, start, style, grapheme);
    for (let at = start + 1; at < start + width; at++) set(row, at, style, tailAt(at));
  }

  /** Fills part of a row with a letter that is one cell wide. */
  span(x: number, y: number, width: number, style: Style, letter = ' '): void {
    const from = this.left + Math.max(x, 0);
    const to = this.left + Math.min(x + width, this.width);
    if (y < 0 || y >= this.height || from >= to) return;
    const row = this.frame.rows[this.top + y]!;
    this.cutWideLetters(row, from, to);
    // Most of a window is blank, and is passed over with one comparison a cell.
    const alreadySo = style === PLAIN && letter === ' ' ? UNTOUCHED : undefined;
    for (let at = from; at < to; at++) if (row[at] !== alreadySo) set(row, at, style, letter);
  }

  fill(style: Style, letter = ' '): this {
    for (let y = 0; y < this.height; y++) this.span(0, y, this.width, style, letter);
    return this;
  }

  /** Draws any text at all, as text. Returns the column after it. */
  write(x: number, y: number, text: string, style: Style): number {
    if (isPlainText(text)) return this.writePlain(x, y, text, style);
    let column = x;
    for (const grapheme of graphemesOf(printable(text))) {
      if (column >= this.width) break;
      const width = graphemeWidth(grapheme);
      this.put(column, y, drawable(grapheme), style, width);
      column += width;
    }
    return column;
  }

  /** Draws text so that it ends at column `end`. Returns the column at which it starts. */
  writeEndingAt(end: number, y: number, text: string, style: Style): number {
    const start = end - widthOf(text);
    this.write(start, y, text, style);
    return start;
  }

  placeCursor(x: number, y: number): void {
    const isInside = x >= 0 && x < this.width && y >= 0 && y < this.height;
    this.frame.cursor = isInside ? { x: this.left + x, y: this.top + y } : undefined;
  }

  hideCursor(): void {
    this.frame.cursor = undefined;
  }

  /** Takes the mouse in this canvas for this frame, from whatever was drawn there before. */
  onMouse(handler: MouseHandler): this {
    const { left: x, top: y, width, height } = this;
    this.frame.targets.push({ area: { x, y, width, height }, handler });
    return this;
  }

  onClick(action: (mouse: Mouse) => unknown): this {
    return this.onMouse((mouse) => void (mouse.action === 'down' && action(mouse)));
  }

  private writePlain(x: number, y: number, text: string, style: Style): number {
    const start = this.left + x;
    const from = Math.max(start, this.left);
    const to = Math.min(start + text.length, this.left + this.width);
    if (y >= 0 && y < this.height && from < to) {
      const row = this.frame.rows[this.top + y]!;
      this.cutWideLetters(row, from, to);
      for (let at = from; at < to; at++) set(row, at, style, text[at - start]!);
    }
    return Math.max(x, to - this.left);
  }

  /** Blanks what would be left of wide letters that `from..to` covers only in part. */
  private cutWideLetters(row: CellRow, from: number, to: number): void {
    for (let at = from; isTail(row[at]); at--) {
      const wasLead = !isTail(row[at - 1]);
      if (at < from) set(row, at, row[at]![0], ' ');
      if (wasLead) set(row, at - 1, row[at - 1]![0], ' ');
    }
    for (let at = to; at < row.length && isTail(row[at]); at++) set(row, at, row[at]![0], ' ');
  }
}

function set(row: CellRow, x: number, style: Style, content: string): void {
  const cell = row[x]!;
  if (cell[0] === style && cell[1] === content) return;
  row.dirty = true;
  if (cell === UNTOUCHED) {
    row[x] = [style, content];
    row.shown[x] = [PLAIN, ' '];
  } else {
    cell[0] = style;
    cell[1] = content;
  }
}

/** The cells that `Canvas.write` takes for a text. */
export function widthOf(text: string): number {
  return isPlainText(text) ? text.length : displayWidth(printable(text));
}
