import type { Form } from '../../editor/host.ts';
import {
  type Parameter,
  type Parameters,
  type Values,
  initialValues,
  problemWith,
} from '../../editor/parameters.ts';
import type { View } from '../../editor/view.ts';
import { describeError } from '../../runtime/errors.ts';
import { clamp, wrapAround } from '../../runtime/numbers.ts';
import type { Shell } from '../shell.ts';
import type { KeyHint, Keystroke, Overlay } from '../surfaces.ts';
import { type Canvas, widthOf } from '../terminal/canvas.ts';
import type { Placement } from '../terminal/display.ts';
import type { Size } from '../terminal/terminal.ts';
import { type Button, drawButtons } from '../widgets/buttons.ts';
import { drawFrame, padded } from '../widgets/frame.ts';
import { drawThumb, stepOf, wheelRows } from '../widgets/list.ts';
import { wrapped } from '../widgets/text-fitting.ts';
import { type Control, controlFor } from './controls.ts';
import { dialogHints } from './hints.ts';
import type { Answering } from './interact.ts';
import { PatternEntry } from './pattern-entry.ts';

interface Item {
  readonly name: string;
  readonly parameter: Parameter;
  readonly control: Control;
}

/** A dialog made from declared parameters. */
export class FormDialog<Of extends Parameters> implements Overlay {
  private readonly given: Values<Of>;
  private readonly items: Item[];
  private readonly buttons: Button[];
  /** An index into the items, and past them, into the buttons. */
  private focus = 0;
  private firstShown = 0;
  /** How many more rows it would like than the screen has. */
  private excess = 0;
  private problem: string | undefined;

  constructor(
    private readonly shell: Shell,
    private readonly form: Form<Of>,
    private readonly answering: Answering<Values<Of>>,
  ) {
    this.given = { ...initialValues(form.parameters), ...form.values };
    this.items = Object.entries(form.parameters).flatMap(([name, parameter]) => {
      const control = this.controlFor(shell, parameter, this.given[name]);
      return control ? [{ name, parameter, control }] : [];
    });
    this.buttons = [
      { label: form.accept ?? 'OK', press: () => this.accept() },
      { label: 'Cancel', press: () => this.dismiss() },
    ];
  }

  get field(): View | undefined {
    return this.items[this.focus]?.control.field;
  }

  dismiss(): void {
    this.answering.cancel();
  }

  handleKey(stroke: Keystroke): boolean {
    this.problem = undefined;
    if (this.items[this.focus]?.control.handleKey(stroke)) return true;
    const button = this.buttons[this.focus - this.items.length];
    const tab = { tab: 1, 'shift+tab': -1 }[stroke.name];
    const step = tab ?? (stepOf(stroke, 'vertical') || (button && stepOf(stroke, 'horizontal')));
    if (step) this.moveFocus(step);
    else if (stroke.command === 'insert-line-break') (button ?? this.buttons[0]!).press();
    else if (button && stroke.name === 'space') button.press();
    else return false;
    return true;
  }

  hints(): KeyHint[] {
    const { label } = this.buttons[this.focus - this.items.length] ?? this.buttons[0]!;
    const isFlag = this.items[this.focus]?.parameter.kind === 'flag';
    return dialogHints(this.shell, { enter: label, tab: 'Next', ...(isFlag && { space: 'Tick' }) });
  }

  place(screen: Size): Placement {
    const width = Math.min(
      this.items.length > 1 || this.items[0]?.control.height(0) !== 1 ? 72 : 52,
      screen.width,
    );
    this.excess = 0;
    // The last row is for the key hints.
    this.excess = Math.max(0, this.heightAt(width - 4) - (screen.height - 1));
    const top = this.excess > 0 ? 0 : 'center';
    return { left: 'center', top, width, height: this.heightAt(width - 4) };
  }

  draw(canvas: Canvas): void {
    const { theme } = canvas;
    const inside = padded(drawFrame(canvas, this.form.title));
    const { width, height } = inside;
    const noteRows = clamp(height - 3, 0, this.noteRows);
    const introduction = this.introduction(width).slice(0, Math.max(0, height - 3 - noteRows));
    const top = height > 3 ? introduction.length + 1 : 0;
    introduction.forEach((line, y) => inside.write(0, y + 1, line, theme.popup));
    const body = inside.region(0, top, width, Math.max(1, height - top - noteRows - 1));
    this.drawItems(body, canvas.region(canvas.width - 1, 1 + top, 1, body.height));
    const note = this.problem ?? this.items[this.focus]?.parameter.help ?? '';
    const lines = wrapped(note, width, noteRows);
    lines.forEach((line, y) =>
      inside.write(
        0,
        height - 1 - lines.length + y,
        line,
        this.problem ? theme.popupError : theme.popupDim,
      ),
    );
    const focusedButton = this.focus - this.items.length;
    if (height > 1) drawButtons(inside.row(height - 1), this.buttons, Math.max(0, focusedButton));
  }

  private get values(): Values<Of> {
    const entered = this.items.map(({ name, control }) => [name, control.value]);
    return { ...this.given, ...Object.fromEntries(entered) };
  }

  private get noteRows(): number {
    return this.items.length > 1 || this.items[0]?.parameter.help || this.problem ? 2 : 1;
  }

  private get labelWidth(): number {
    const labelled = this.items.filter(({ control }) => !control.hasOwnLabel);
    return Math.max(0, ...labelled.map(({ parameter }) => widthOf(parameter.label) + 2));
  }

  private controlFor(shell: Shell, parameter: Parameter, value: unknown): Control | undefined {
    const role = parameter.kind === 'text' && !parameter.hidden && parameter.role;
    if (role !== 'pattern' && role !== 'replacement') return controlFor(shell, parameter, value);
    return new PatternEntry(shell, role, String(value), {
      isGrep: () => this.values.grep !== false,
      take: (search) => this.items.forEach(({ name, control }) => control.take?.(search, name)),
    });
  }

  private introduction(width: number): string[] {
    return this.form.message ? [...wrapped(this.form.message, width), ''] : [];
  }

  private indentOf({ control }: Item, width: number): number {
    return control.hasOwnLabel ? 0 : Math.min(this.labelWidth, width >> 1);
  }

  private heightAt(width: number): number {
    const rows = this.items.reduce((sum, item) => sum + this.heightOf(item, width), 0);
    return this.introduction(width).length + rows + this.noteRows + 4;
  }

  private heightOf(item: Item, width: number): number {
    const { control } = item;
    const wanted = control.height(width - this.indentOf(item, width));
    return wanted - Math.min(this.excess, control.spareRows ?? 0);
  }

  private matters({ parameter }: Item): boolean {
    return parameter.when?.(this.values) !== false;
  }

  private moveFocus(step: number): void {
    do this.focus = wrapAround(this.focus + step, this.items.length + this.buttons.length);
    while (this.items[this.focus] && !this.matters(this.items[this.focus]!));
  }

  private drawItems(body: Canvas, border: Canvas): void {
    const { items, focus } = this;
    const { theme, width, height } = body;
    const rowsThrough = (last: number): number =>
      items
        .slice(this.firstShown, last + 1)
        .reduce((sum, item) => sum + this.heightOf(item, width), 0);
    if (focus < items.length) this.firstShown = Math.min(this.firstShown, focus);
    while (this.firstShown < focus && focus < items.length && rowsThrough(focus) > height)
      this.firstShown++;
    body.onMouse(
      (mouse) => void (this.focus = clamp(focus + Math.sign(wheelRows(mouse)), 0, items.length)),
    );
    let index = this.firstShown;
    for (let y = 0; index < items.length && y < height; index++) {
      const item = items[index]!;
      const own = index;
      const isDim = !this.matters(item);
      const indent = this.indentOf(item, width);
      const rows = this.heightOf(item, width);
      body
        .region(0, y, indent - 1, 1)
        .write(0, 0, `${item.parameter.label}:`, isDim ? theme.popupDim : theme.popup);
      const drawing = { hasFocus: index === focus, isDim, focus: () => void (this.focus = own) };
      item.control.draw(body.region(indent, y, width - indent, rows), drawing);
      y += rows;
    }
    if (this.firstShown > 0 || index < items.length) {
      drawThumb(border, this.firstShown / items.length, index / items.length, theme.popup);
    }
  }

  private accept(): void {
    const { values } = this;
    for (const [index, item] of this.items.entries()) {
      const problem = problemWith(item.parameter, item.control.value);
      if (!problem) continue;
      if (this.matters(item)) {
        [this.focus, this.problem] = [index, `${item.parameter.label} ${problem}`];
        return;
      }
      Object.assign(values, { [item.name]: item.parameter.initial });
    }
    try {
      this.form.validate?.(values);
    } catch (error) {
      this.problem = describeError(error);
      return;
    }
    this.answering.answer(values);
  }
}
