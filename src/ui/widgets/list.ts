import { clamp } from '../../runtime/numbers.ts';
import type { Keystroke } from '../surfaces.ts';
import type { Canvas, Mouse } from '../terminal/canvas.ts';

export const WHEEL_ROWS = 3;

/** How far a turn of the wheel scrolls down. */
export function wheelRows({ button }: Mouse): number {
  return button === 'down' ? WHEEL_ROWS : button === 'up' ? -WHEEL_ROWS : 0;
}

/** Which way a key steps through a list or a row of controls, whatever the keymap calls it. */
export function stepOf({ name, command }: Keystroke, axis: 'vertical' | 'horizontal'): -1 | 0 | 1 {
  const [back, on] = axis === 'vertical' ? ['up', 'down'] : ['left', 'right'];
  if (name === back || command === `move-${back}`) return -1;
  return name === on || command === `move-${on}` ? 1 : 0;
}

export interface ListDrawing {
  /** Draws one item in a row of its own. Rows past the last item are not drawn. */
  drawItem(row: Canvas, index: number, isSelected: boolean): void;
  /** Called after a press has selected an item. */
  clicked?(index: number, mouse: Mouse): void;
}

/** The selection and scroll position of a list of any length. Only the rows in view are drawn. */
export class List {
  private selected = 0;
  private top = 0;
  private height = 1;
  private mustReveal = true;

  constructor(private readonly count: () => number) {}

  /** -1 if the list is empty. */
  get index(): number {
    return Math.min(this.selected, this.count() - 1);
  }

  select(index: number): void {
    this.selected = clamp(index, 0, this.count() - 1);
    this.mustReveal = true;
  }

  /** With `hasField`, Home and End are left to the text field that shares the keyboard. */
  handleKey(stroke: Keystroke, hasField = false): boolean {
    const page = Math.max(1, this.height - 1);
    const ends = hasField ? {} : { home: -Infinity, end: Infinity };
    const steps: Record<string, number | undefined> = {
      pageup: -page,
      pagedown: page,
      'page-up': -page,
      'page-down': page,
      'move-to-document-start': -Infinity,
      'move-to-document-end': Infinity,
      ...ends,
    };
    const step = stepOf(stroke, 'vertical') || (steps[stroke.name] ?? steps[stroke.command ?? '']);
    if (step) this.select(this.index + step);
    return Boolean(step);
  }

  draw(canvas: Canvas, { drawItem, clicked }: ListDrawing): void {
    const count = this.count();
    const { index } = this;
    this.height = canvas.height;
    if (this.mustReveal) this.top = clamp(this.top, index - canvas.height + 1, index);
    this.top = clamp(this.top, 0, count - canvas.height);
    this.mustReveal = false;
    canvas.onMouse((mouse) => {
      if (mouse.action === 'wheel') this.top += wheelRows(mouse);
      else if (this.top + mouse.y < this.count()) {
        this.select(this.top + mouse.y);
        clicked?.(this.index, mouse);
      }
    });
    for (let y = 0; y < canvas.height && this.top + y < count; y++) {
      drawItem(canvas.row(y), this.top + y, this.top + y === index);
    }
  }

  /** Marks on a one-column canvas, such as a popup's border, which part of the list is in view. */
  drawThumb(canvas: Canvas, style = canvas.theme.popup): void {
    const count = this.count();
    if (count > this.height)
      drawThumb(canvas, this.top / count, (this.top + this.height) / count, style);
  }
}

/** The thumb of a scroll bar, for the part `from..to` of a whole. It touches an end only there. */
export function drawThumb(canvas: Canvas, from: number, to: number, style: number): void {
  const { height } = canvas;
  const size = clamp(Math.round((to - from) * height), 1, height);
  const y = to >= 1 ? height - size : Math.min(Math.ceil(from * height), height - size);
  canvas.region(0, y, 1, size).fill(style, '┃');
}
