import xterm from '@xterm/headless';
import unicode from '@xterm/addon-unicode11';

/** A terminal emulator, for reading what a program has drawn. */
export class Screen {
  readonly emulator: xterm.Terminal;

  constructor(width: number, height: number) {
    this.emulator = new xterm.Terminal({ cols: width, rows: height, allowProposedApi: true });
    this.emulator.loadAddon(new unicode.Unicode11Addon());
    this.emulator.unicode.activeVersion = '11';
  }

  /** Settles once all that was written has been interpreted. */
  flushed() {
    return new Promise<void>((resolve) => this.emulator.write('', resolve));
  }

  get rows() {
    const { active } = this.emulator.buffer;
    const row = (y) =>
      active
        .getLine(active.baseY + y)
        .translateToString(true)
        .trimEnd();
    return Array.from({ length: this.emulator.rows }, (_, y) => row(y));
  }

  get text() {
    return this.rows.join('\n');
  }

  get cursor() {
    const { cursorX: x, cursorY: y } = this.emulator.buffer.active;
    return { x, y };
  }

  /** Where some text first appears. Only right if no wide letter comes before it in its row. */
  find(text: string) {
    const y = this.rows.findIndex((row) => row.includes(text));
    if (y < 0) throw new Error(`"${text}" is not on the screen:\n${this.text}`);
    return { x: this.rows[y].indexOf(text), y };
  }

  /** The colours of a cell, as palette numbers; -1 is the terminal's own. */
  styleAt({ x, y }) {
    const cell = this.emulator.buffer.active.getLine(y).getCell(x);
    return {
      foreground: cell.getFgColor(),
      background: cell.getBgColor(),
      isUnderlined: Boolean(cell.isUnderline()),
      isInverse: Boolean(cell.isInverse()),
    };
  }
}
