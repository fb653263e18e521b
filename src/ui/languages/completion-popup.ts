import type { Text } from '../../buffer/text.ts';
import type { Key } from '../../editor/keys/key.ts';
import type { View } from '../../editor/view.ts';
import type { Completions } from '../../languages/completion.ts';
import { clamp } from '../../runtime/numbers.ts';
import type { Shell } from '../shell.ts';
import { type Canvas, widthOf } from '../terminal/canvas.ts';
import type { Layer, Placement } from '../terminal/display.ts';
import type { Size } from '../terminal/terminal.ts';
import { drawFrame } from '../widgets/frame.ts';
import { List } from '../widgets/list.ts';
import { shortened } from '../widgets/text-fitting.ts';

const MOST_ROWS = 8;
const WIDEST = 44;

/** A list at the cursor. The text keeps the keyboard, and the list narrows as the word grows. */
export class CompletionPopup implements Layer {
  private readonly list = new List(() => this.completions.words.length);
  private readonly undoings: (() => void)[] = [];
  private text: Text;

  constructor(
    private readonly shell: Shell,
    private readonly view: View,
    private completions: Completions,
    private readonly search: () => Completions,
  ) {
    this.text = view.text;
  }

  open(): void {
    const { display, keyboard, commands } = this.shell;
    const filter = (key: Key): boolean => this.handleKey(key);
    keyboard.filters.push(filter);
    this.undoings.push(
      () => keyboard.filters.splice(keyboard.filters.indexOf(filter), 1),
      display.add(this),
      commands.finished.on(({ command }) => command.id !== 'complete' && this.follow()),
    );
  }

  place({ height: screenHeight }: Size): Placement {
    const { view, completions } = this;
    const { cursor } = this.shell.display;
    if (!cursor || view.text !== this.text) return { left: 0, top: 0, width: 0, height: 0 };
    const wanted = Math.min(completions.words.length, MOST_ROWS) + 2;
    const below = screenHeight - cursor.y - 1;
    const isBelow = below >= Math.min(wanted, cursor.y);
    const height = Math.min(wanted, isBelow ? below : cursor.y);
    return {
      left: Math.max(0, cursor.x - widthOf(view.text.string(completions.from, view.cursor)) - 2),
      top: isBelow ? cursor.y + 1 : cursor.y - height,
      width: clamp(Math.max(...completions.words.map(widthOf)) + 4, 14, WIDEST),
      height,
    };
  }

  draw(canvas: Canvas, screen: Canvas): void {
    // The text has changed from elsewhere, or something has come in front of it.
    if (canvas.width === 0) return queueMicrotask(() => this.close());
    const { theme } = canvas;
    screen.onMouse(() => this.close());
    const inside = drawFrame(canvas);
    this.list.draw(inside, {
      drawItem: (row, index, isSelected) => {
        const style = isSelected ? theme.chosen : theme.popup;
        row
          .fill(style)
          .write(1, 0, shortened(this.completions.words[index]!, row.width - 2), style);
      },
      clicked: () => this.accept(),
    });
    this.list.drawThumb(canvas.region(canvas.width - 1, 1, 1, inside.height));
  }

  private handleKey(key: Key): boolean {
    const { keyboard, keymap } = this.shell;
    const binding = keyboard.resolve(key.name);
    const command = typeof binding === 'object' ? keymap.plainFormOf(binding.command) : undefined;
    if (keyboard.isCancel(key)) this.close();
    else if (key.name === 'tab' || command === 'insert-line-break') this.accept();
    else if (command === 'complete') {
      this.list.select((this.list.index + 1) % this.completions.words.length);
    } else if (!this.list.handleKey({ ...key, command }, true)) {
      if (!key.text && key.name !== 'backspace') this.close();
      return false;
    }
    return true;
  }

  private follow(): void {
    const { from } = this.completions;
    this.text = this.view.text;
    this.completions = this.search();
    this.list.select(0);
    if (this.completions.from !== from || this.completions.words.length === 0) this.close();
  }

  private accept(): void {
    const word = this.completions.words[this.list.index];
    this.close();
    this.shell.perform(() => this.shell.commands.run('complete', { word }));
  }

  private close(): void {
    for (const undo of this.undoings.splice(0)) undo();
    this.shell.redraw();
  }
}
