/** The control for each kind of parameter. */
import { byteLength } from '../../buffer/utf8.ts';
import type { Search } from '../../editor/find/query.ts';
import type {
  ChoiceParameter,
  FlagParameter,
  IntegerParameter,
  Parameter,
  TextParameter,
} from '../../editor/parameters.ts';
import { Selection } from '../../editor/selection.ts';
import type { View } from '../../editor/view.ts';
import { wrapAround } from '../../runtime/numbers.ts';
import type { Shell } from '../shell.ts';
import type { Focusable, Keystroke } from '../surfaces.ts';
import { type Canvas, widthOf } from '../terminal/canvas.ts';
import { stepOf } from '../widgets/list.ts';
import { TextField } from '../widgets/text-field.ts';
import { PathCompletion, withoutShadowedPart } from './path-completion.ts';

export interface ControlDrawing {
  readonly hasFocus: boolean;
  readonly isDim: boolean;
  /** Gives the control the focus. */
  readonly focus: () => void;
}

export interface Control extends Focusable {
  /** It may be one that the parameter does not accept. */
  readonly value: unknown;
  /** A flag draws its own label. The dialog draws the others'. */
  readonly hasOwnLabel?: boolean;
  /** Takes its part, if it has one, of a saved search. `name` is its parameter's. */
  take?(search: Search, name: string): void;
  height(width: number): number;
  /** How many of its rows it can do without, in a dialog that would not fit. */
  readonly spareRows?: number;
  draw(canvas: Canvas, drawing: ControlDrawing): void;
}

/** Told of each choice. Typing in a field is not one. */
type Chosen = (value: boolean | string) => void;

/** `[x] Label` or `(•) Label`. */
function drawOption(
  canvas: Canvas,
  text: string,
  drawing: ControlDrawing,
  choose: () => void,
): void {
  const { theme } = canvas;
  const style = drawing.hasFocus ? theme.chosen : drawing.isDim ? theme.popupDim : theme.popup;
  canvas
    .region(0, 0, canvas.write(0, 0, text, style), 1)
    .onClick(() => (drawing.focus(), choose()));
  if (drawing.hasFocus) canvas.placeCursor(1, 0);
}

class Checkbox implements Control {
  readonly hasOwnLabel = true;

  constructor(
    private readonly parameter: FlagParameter,
    public value: boolean,
    private readonly chosen: Chosen,
  ) {}

  take(search: Search, name: string): void {
    if (name in search) this.value = search[name as keyof Search] === true;
  }

  height(): number {
    return 1;
  }

  handleKey({ name }: Keystroke): boolean {
    if (name === 'space') this.toggle();
    return name === 'space';
  }

  draw(canvas: Canvas, drawing: ControlDrawing): void {
    const text = `[${this.value ? 'x' : ' '}] ${this.parameter.label}`;
    drawOption(canvas, text, drawing, () => this.toggle());
  }

  private toggle(): void {
    this.chosen((this.value = !this.value));
  }
}

/** With more choices than this, only the chosen one shows, and Space lists the rest. */
const MOST_SHOWN_CHOICES = 6;

class Choices implements Control {
  private readonly entries: [value: string, label: string][];

  constructor(
    private readonly shell: Shell,
    private readonly parameter: ChoiceParameter,
    public value: string,
    private readonly chosen: Chosen,
  ) {
    this.entries = Object.entries(parameter.choices);
  }

  height(width: number): number {
    return this.entries.length > MOST_SHOWN_CHOICES || this.fitsInRow(width)
      ? 1
      : this.entries.length;
  }

  handleKey(stroke: Keystroke): boolean {
    const { entries } = this;
    const index = entries.findIndex(([value]) => value === this.value);
    const typed = stroke.text?.toLowerCase();
    const step = stepOf(stroke, 'horizontal') || (typed === ' ' ? 1 : 0);
    if (typed && entries.length > MOST_SHOWN_CHOICES) this.pick(typed.trim());
    else if (step) this.choose(entries[wrapAround(index + step, entries.length)]![0]);
    else if (typed) {
      const onwards = [...entries.slice(index + 1), ...entries];
      const match = onwards.find(([, label]) => label.toLowerCase().startsWith(typed));
      if (match) this.choose(match[0]);
    }
    return Boolean(step || typed);
  }

  draw(canvas: Canvas, drawing: ControlDrawing): void {
    if (this.entries.length > MOST_SHOWN_CHOICES) {
      return drawOption(canvas, ` ${this.parameter.choices[this.value]} ▾ `, drawing, () =>
        this.pick(''),
      );
    }
    const isRow = this.fitsInRow(canvas.width);
    let x = 0;
    this.entries.forEach(([value, label], index) => {
      const isChosen = value === this.value;
      const place = isRow ? canvas.region(x, 0) : canvas.region(0, index);
      const own = { ...drawing, hasFocus: drawing.hasFocus && isChosen };
      drawOption(place, `(${isChosen ? '•' : ' '}) ${label}`, own, () => this.choose(value));
      x += widthOf(label) + 6;
    });
  }

  private choose(value: string): void {
    this.chosen((this.value = value));
  }

  private fitsInRow(width: number): boolean {
    return this.entries.reduce((sum, [, label]) => sum + widthOf(label) + 6, -2) <= width;
  }

  private pick(query: string): void {
    const items = this.entries.map(([value, title]) => ({ value, title }));
    const { host } = this.shell.editor;
    this.shell.perform(async () => {
      const title = this.parameter.label;
      this.choose(await host.pick({ title, items, initial: this.value, query }));
    });
  }
}

class Entry implements Control {
  protected readonly input: TextField;

  constructor(
    shell: Shell,
    private readonly parameter: TextParameter | IntegerParameter,
    value: string | number,
  ) {
    this.input = new TextField(shell.editor.settings, String(value));
  }

  get field(): View {
    return this.input.view;
  }

  get value(): unknown {
    const { value } = this.input;
    return this.parameter.kind === 'integer' && value.trim() ? Number(value) : value;
  }

  height(): number {
    return 1;
  }

  handleKey(_stroke: Keystroke): boolean {
    return false;
  }

  draw(canvas: Canvas, { hasFocus, focus }: ControlDrawing): void {
    const { parameter } = this;
    const isSecret = parameter.kind === 'text' && parameter.role === 'secret';
    const width = parameter.kind === 'integer' ? 10 : canvas.width;
    this.input.draw(canvas.region(0, 0, width, 1), { hasFocus, isSecret, clicked: focus });
  }
}

/** Two names, and the switch for hidden files. */
const FEWEST_COMPLETION_ROWS = 3;

/** A path, with the names that could complete it listed beneath. */
class PathEntry extends Entry {
  private readonly completion: PathCompletion;

  constructor(shell: Shell, parameter: TextParameter, value: string) {
    super(shell, parameter, value);
    const folder = value.slice(0, value.lastIndexOf('/') + 1);
    this.field.select(Selection.single(byteLength(folder), byteLength(value)));
    this.completion = new PathCompletion(shell, this.input);
  }

  override get value(): string {
    return withoutShadowedPart(this.input.value);
  }

  get spareRows(): number {
    return Math.max(0, this.completion.height - FEWEST_COMPLETION_ROWS);
  }

  override height(): number {
    return 1 + this.completion.height;
  }

  override handleKey(stroke: Keystroke): boolean {
    return this.completion.handleKey(stroke);
  }

  override draw(canvas: Canvas, drawing: ControlDrawing): void {
    super.draw(canvas, drawing);
    this.completion.draw(canvas.region(0, 1), drawing.focus);
  }
}

/** Stands for a value that is edited elsewhere. Space, Return or a click goes there. */
export function linkControl(label: string, follow: () => void): Control {
  return {
    value: undefined,
    height: () => 1,
    draw: (canvas, drawing) => drawOption(canvas, `[ ${label} ]`, drawing, follow),
    handleKey({ name, command }) {
      const isPressed = name === 'space' || command === 'insert-line-break';
      if (isPressed) follow();
      return isPressed;
    },
  };
}

/** `undefined` for a parameter that no dialog asks for. */
export function controlFor(
  shell: Shell,
  parameter: Parameter,
  value: unknown,
  chosen: Chosen = () => {},
): Control | undefined {
  if (parameter.hidden || parameter.kind === 'data') return undefined;
  if (parameter.kind === 'flag') return new Checkbox(parameter, Boolean(value), chosen);
  if (parameter.kind === 'choice') return new Choices(shell, parameter, String(value), chosen);
  const isPath = parameter.kind === 'text' && parameter.role === 'path';
  return isPath
    ? new PathEntry(shell, parameter, String(value))
    : new Entry(shell, parameter, String(value));
}
