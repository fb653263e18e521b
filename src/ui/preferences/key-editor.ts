import {
  type KeyPlan,
  binding,
  inTheWayOfReset,
  keyWarnings,
  resetting,
  resettingAll,
  unbinding,
} from '../../editor/keys/key-changes.ts';
import { isLegacyKey } from '../../editor/keys/key.ts';
import { type Binding, KEYS_FILE, Keymap } from '../../editor/keys/keymap.ts';
import { editConfigFile } from '../../editor/settings/config-writing.ts';
import type { View } from '../../editor/view.ts';
import { UserError, describeError, isCancellation } from '../../runtime/errors.ts';
import { wrapAround } from '../../runtime/numbers.ts';
import { rank } from '../dialogs/picker.ts';
import type { Shell } from '../shell.ts';
import type { KeyHint, Keystroke, Overlay } from '../surfaces.ts';
import type { Canvas } from '../terminal/canvas.ts';
import type { Button } from '../widgets/buttons.ts';
import { List } from '../widgets/list.ts';
import { TextField } from '../widgets/text-field.ts';
import { shortened } from '../widgets/text-fitting.ts';
import { type KeyTarget, keyTargets, titleOfBinding } from './key-targets.ts';
import type { Sequel } from './settings-screen.ts';
import { type Note, drawSheet, drawSheetButtons, placeSheet } from './sheet.ts';

const LONGEST_CHORD = 4;

/** Every command with its keys. Each change is written to keys.json, and read back from there. */
export class KeyEditor implements Overlay {
  readonly place = placeSheet;
  private readonly query: TextField;
  private readonly list = new List(() => this.found.length);
  private readonly standard: Keymap;
  /** A row outlasts its last key, so that it can be given another. */
  private readonly targets: KeyTarget[];
  private found: KeyTarget[] = [];
  /** The chord so far, while a new one is being taken. */
  private pressed: string[] | undefined;
  /** The button that Return presses. */
  private button = 0;
  private message: Note | undefined;

  constructor(
    private readonly shell: Shell,
    private readonly close: (sequel: Sequel) => void,
    private readonly openFile: Sequel,
  ) {
    this.standard = new Keymap(shell.keymap.name);
    this.targets = keyTargets(shell.commands, [this.standard, shell.keymap]);
    this.message = shell.keymap.problems.map((text) => ({ text, isProblem: true }))[0];
    this.query = new TextField(shell.editor.settings);
    this.query.changed.on(() => this.search());
    this.search();
  }

  get field(): View | undefined {
    return this.pressed ? undefined : this.query.view;
  }

  hints(): KeyHint[] {
    const { keymap } = this.shell;
    if (this.pressed) {
      return [
        { keys: this.pressed.length > 0 ? 'Return' : '', label: 'Assign' },
        { keys: this.pressed.length > 0 ? 'Backspace' : '', label: 'Take back' },
        { keys: 'Esc', label: 'Cancel' },
      ];
    }
    return [
      { keys: 'Return', label: this.buttons[this.button]!.label },
      { keys: keymap.describe('alt+m'), label: 'Remove' },
      { keys: keymap.describe('alt+r'), label: 'Reset' },
      { keys: 'Tab', label: 'Next button' },
      { keys: 'Esc', label: 'Done' },
    ];
  }

  dismiss(): void {
    this.close(undefined);
  }

  handleKey(stroke: Keystroke): boolean {
    this.message = undefined;
    const tab = { tab: 1, 'shift+tab': -1 }[stroke.name];
    if (this.pressed) this.take(stroke, this.pressed);
    else if (tab) this.button = wrapAround(this.button + tab, this.buttons.length);
    else if (stroke.command === 'insert-line-break') this.buttons[this.button]!.press();
    else if (stroke.name === 'alt+m') this.remove();
    else if (stroke.name === 'alt+r') this.reset();
    else return this.list.handleKey(stroke, true);
    return true;
  }

  draw(canvas: Canvas): void {
    const { theme } = canvas;
    const { pressed } = this;
    const { search, body, edge, buttons } = drawSheet(canvas, 'Keys', this.note);
    if (pressed) {
      const x = search.write(0, 0, `New key for ${this.target!.title}: `, theme.popupTitle);
      const chord = pressed.length > 0 ? this.shell.keymap.describe(pressed.join(' ')) : '';
      const field = search.region(x, 0).fill(theme.field);
      field.placeCursor(field.write(0, 0, chord, theme.field), 0);
    } else {
      const placeholder = 'Type a command, or a key such as Ctrl-S';
      this.query.draw(search, { hasFocus: true, placeholder });
    }
    if (this.found.length === 0) body.write(2, 0, 'Nothing matches', theme.popupDim);
    this.list.draw(body, {
      drawItem: (row, index, isSelected) => this.drawTarget(row, this.found[index]!, isSelected),
      clicked: (_, { clicks }) => {
        [this.pressed, this.message] = [clicks > 1 ? [] : undefined, undefined];
      },
    });
    this.list.drawThumb(edge);
    drawSheetButtons(buttons, this.buttons, pressed ? 0 : this.button);
  }

  private get target(): KeyTarget | undefined {
    return this.found[this.list.index];
  }

  private get buttons(): Button[] {
    if (this.pressed) {
      return [
        { label: 'Assign', press: () => this.assign() },
        { label: 'Cancel', press: () => (this.pressed = undefined) },
      ];
    }
    return [
      { label: 'Add Key', press: () => (this.pressed = this.target && []) },
      { label: 'Remove', press: () => this.remove() },
      { label: 'Reset', press: () => this.reset() },
      { label: 'Reset All', press: () => this.resetAll() },
      { label: 'Open File', press: () => this.close(this.openFile) },
      { label: 'Done', press: () => this.dismiss() },
    ];
  }

  private get note(): Note {
    const { target, pressed } = this;
    if (!target || this.message) return this.message ?? { text: '' };
    if (!pressed) return { text: target.explanation };
    if (pressed.length === 0) return { text: 'Press the key, or each key of a chord.' };
    const { keymap, commands } = this.shell;
    const titleOf = (bound: Binding): string => titleOfBinding(commands, bound);
    const warnings = keyWarnings(keymap, pressed.join(' '), target, titleOf).join(' ');
    return { text: warnings || 'It is free. Return assigns it.', isProblem: warnings !== '' };
  }

  /** Those that any terminal can send come first. */
  private keysOf(target: KeyTarget): string[] {
    const isPlain = (keys: string): number => Number(keys.split(' ').every(isLegacyKey));
    return this.shell.keymap.keysDoing(target).sort((a, b) => isPlain(b) - isPlain(a));
  }

  private describeKeysOf(target: KeyTarget): string[] {
    return this.keysOf(target).map((keys) => this.shell.keymap.describe(keys));
  }

  private search(): void {
    const { value } = this.query;
    const typedKey = value
      .trim()
      .replace(/\+(?=.)/g, '-')
      .toLowerCase();
    const byKey = this.targets.filter(
      (target) =>
        /-|\d/.test(typedKey) &&
        this.describeKeysOf(target).some((keys) => keys.toLowerCase() === typedKey),
    );
    const items = this.targets.map((one) => ({ value: one, title: one.title, detail: one.where }));
    this.found = [...new Set([...byKey, ...rank(items, value).map(({ item }) => item.value)])];
    this.list.select(0);
    this.button = 0;
  }

  private drawTarget(row: Canvas, target: KeyTarget, isSelected: boolean): void {
    const { theme, width } = row;
    const style = isSelected ? theme.chosen : theme.popup;
    const middle = Math.round(width * 0.48);
    const isChanged =
      String(this.standard.keysDoing(target).sort()) !== String(this.keysOf(target).sort());
    row.fill(style).write(1, 0, isChanged ? '•' : '', isSelected ? style : theme.popupMatch);
    row.write(3, 0, shortened(target.title, middle - 4), style);
    const keys = shortened(this.describeKeysOf(target).join('   '), width - middle - 1);
    row.write(middle, 0, keys, style);
  }

  /** The first key may be any but Cancel. After it, Return and Backspace do their usual jobs. */
  private take({ name, command }: Keystroke, pressed: string[]): void {
    if (command === 'cancel') this.pressed = undefined;
    else if (pressed.length > 0 && name === 'enter') this.assign();
    else if (pressed.length > 0 && name === 'backspace') pressed.pop();
    else if (pressed.length < LONGEST_CHORD) pressed.push(name);
  }

  private assign(): void {
    const keys = this.pressed!.join(' ');
    if (!keys) return;
    this.pressed = undefined;
    this.change((target) => binding(keys, target));
  }

  private remove(): void {
    const { editor, keymap } = this.shell;
    this.change(async (target) => {
      const items = this.keysOf(target).map((value) => ({ value, title: keymap.describe(value) }));
      if (items.length === 0) throw new UserError(`${target.title} has no key`);
      const keys =
        items.length > 1 ? await editor.host.pick({ title: 'Remove', items }) : items[0]!.value;
      return unbinding(keymap, keys);
    });
  }

  private reset(): void {
    const { editor, keymap, commands } = this.shell;
    this.change(async (target) => {
      const lost = inTheWayOfReset(keymap, target).map(
        ([keys, bound]) => `${keymap.describe(keys)} from ${titleOfBinding(commands, bound)}`,
      );
      if (lost.length > 0) {
        const message = `This takes ${lost.join(', and ')}.`;
        await editor.host.choose({ title: 'Reset', message, answers: ['Reset'] });
      }
      return resetting(keymap, target);
    });
  }

  private resetAll(): void {
    this.apply(async () => {
      await this.shell.editor.host.choose({
        title: 'Reset All Keys',
        message: `This removes every binding from ${KEYS_FILE}.`,
        answers: ['Reset'],
        isRisky: true,
      });
      return resettingAll;
    });
  }

  private change(planFor: (target: KeyTarget) => KeyPlan | Promise<KeyPlan>): void {
    const { target } = this;
    if (target) this.apply(async () => planFor(target));
  }

  private apply(plan: () => Promise<KeyPlan>): void {
    this.shell.perform(async () => {
      try {
        await editConfigFile(KEYS_FILE, await plan());
        this.shell.loadKeys();
      } catch (error) {
        if (!isCancellation(error)) this.message = { text: describeError(error), isProblem: true };
      }
    });
  }
}
