/**
 * The adapter around blessed. Its Screen keeps the cells and sends what changed, and its boxes
 * place and stack our layers. Their content stays empty and we draw cells, because blessed would
 * read tags and escapes in content and measure emoji wrongly.
 */
import type { Widgets } from 'blessed';
import Box from 'blessed/lib/widgets/box.js';
import Screen from 'blessed/lib/widgets/screen.js';
import type { Theme } from '../theme.ts';
import { Canvas, type Cell, type CellRow, type Frame, UNTOUCHED } from './canvas.ts';
import type { Size, Terminal } from './terminal.ts';

export interface Placement extends Size {
  readonly left: number | 'center';
  readonly top: number | 'center';
}

export interface Layer {
  place(screen: Size): Placement;
  /** `screen` is the whole of it, for what the layer wants of the mouse outside itself. */
  draw(canvas: Canvas, screen: Canvas): void;
}

const nothing = (): string => '';

/**
 * Stands in for blessed's Program, which cannot parse today's terminfo, runs tmux at start-up, and
 * sets modes that `Tty` has to own. Every terminal in use understands this much of xterm.
 */
class Program {
  readonly tput = {
    unicode: true,
    colors: 256,
    numbers: {},
    strings: {},
    cup: (y: number, x: number): string => `\x1b[${y + 1};${x + 1}H`,
    sc: nothing,
    rc: nothing,
  };
  readonly options = {};
  readonly isAlt = true;
  readonly cursorHidden = true;
  cols = 0;
  rows = 0;
  output = '';
  setupTput = nothing;
  on = nothing;

  _write(output: string): void {
    this.output += output;
  }
}

interface Internals {
  lines: CellRow[];
  olines: Cell[][];
  _reduceColor(colour: number): number;
}

/** Shorter output arrives in one piece, so the cursor is not seen to wander. */
const LONGEST_UNGUARDED = 512;

export class Display {
  private readonly program = new Program();
  private readonly screen: Widgets.Screen & Internals;
  private frame: Frame | undefined;
  private isStale = true;
  private cursorOutput = '';

  constructor(private readonly terminal: Terminal) {
    // Keeps blessed's own signal and exception handlers out.
    Screen._bound = true;
    this.screen = new Screen({ program: this.program, autoPadding: false }) as never;
    // The theme has chosen colours that the terminal has.
    this.screen._reduceColor = (colour) => colour;
    terminal.disturbed.on(() => this.invalidate());
  }

  /** What the mouse can reach in the latest frame. */
  get targets(): Frame['targets'] {
    return this.frame?.targets ?? [];
  }

  get cursor(): Frame['cursor'] {
    return this.frame?.cursor;
  }

  /** Makes the next frame start from a cleared screen. */
  invalidate(): void {
    this.isStale = true;
  }

  /** Puts a layer on top, and returns what removes it. */
  add(layer: Layer): () => void {
    const box = new Box({ screen: this.screen });
    Object.assign(box, { parseContent: nothing, clearPos: nothing });
    box.render = () => {
      const { cols: width, rows: height } = this.program;
      const whole = new Canvas(this.frame!, 0, 0, width, height);
      const wanted = layer.place(whole);
      const size = {
        width: Math.min(wanted.width, width),
        height: Math.min(wanted.height, height),
      };
      Object.assign(box.position, wanted, size);
      const [left, top] = [Number(box.aleft), Number(box.atop)];
      const x = Math.max(0, Math.min(left, width - size.width));
      const y = Math.max(0, Math.min(top, height - size.height));
      layer.draw(whole.region(x, y, size.width, size.height), whole);
      return undefined as never;
    };
    this.screen.append(box);
    return () => box.detach();
  }

  render(theme: Theme): void {
    const { program, screen } = this;
    if (this.isStale) this.clear();
    const frame: Frame = { rows: screen.lines, theme, targets: [], cursor: undefined };
    this.frame = frame;
    screen.render();
    const cells = program.output;
    program.output = '';
    const cursor = frame.cursor ? program.tput.cup(frame.cursor.y, frame.cursor.x) : '\x1b[?25l';
    if (!cells && cursor === this.cursorOutput) return;
    const isGuarded = cells.length > LONGEST_UNGUARDED;
    const shows = frame.cursor && (isGuarded || !this.cursorOutput.endsWith('H'));
    const output = cells + cursor + (shows ? '\x1b[?25h' : '');
    this.terminal.write(isGuarded ? `\x1b[?2026h\x1b[?25l${output}\x1b[?2026l` : output);
    this.cursorOutput = cursor;
  }

  private clear(): void {
    const { program, screen } = this;
    const { width, height } = this.terminal.size;
    const blankRow = (): Cell[] => new Array<Cell>(width).fill(UNTOUCHED);
    screen.olines = Array.from({ length: height }, blankRow);
    screen.lines = screen.olines.map((shown) => Object.assign(blankRow(), { dirty: false, shown }));
    Object.assign(program, { cols: width, rows: height, output: '\x1b[m\x1b[2J' });
    [this.isStale, this.cursorOutput] = [false, ''];
  }
}
