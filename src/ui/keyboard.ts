import { withLineEnding } from '../buffer/lines.ts';
import { ALT, type Key, SHIFT, keyName, splitKeyName, withModifiers } from '../editor/keys/key.ts';
import type { Binding } from '../editor/keys/keymap.ts';
import type { View } from '../editor/view.ts';
import type { Shell } from './shell.ts';

/** Sees a key before anything else does, and returns whether it took it. */
export type KeyFilter = (key: Key) => boolean;

/** Emacs's numeric argument. */
export interface Argument {
  readonly count: number;
  /** It is C-u alone, once or more, which some commands tell from a number. */
  readonly isBare: boolean;
  /** The digits typed so far. */
  readonly digits: string;
}

/** A command that a key or a paste is about to run. */
export interface KeyCall {
  readonly binding: Binding;
  readonly argument: Argument | undefined;
  readonly view: View;
  readonly isPaste?: boolean;
}

/** From keys to commands: chords, Esc as Meta, Shift on motions, and who is asked first. */
export class Keyboard {
  /** The last is asked first. */
  readonly filters: KeyFilter[] = [];
  /** For the next command. */
  argument: Argument | undefined;
  /** Bindings that lie over the keymap for the next key only. */
  transient: ReadonlyMap<string, Binding> | undefined;
  /** Runs around each command that comes from the keyboard. */
  around = (_call: KeyCall, proceed: () => Promise<void>): Promise<void> => proceed();
  /** The keys so far of a chord. */
  private prefix: string[] = [];
  private isMetaPending = false;
  /** The text field in which the last key's command ran, if it did in one. */
  private lastField: View | undefined;

  constructor(private readonly shell: Shell) {}

  /** The argument and the unfinished chord, as people read it. */
  get pending(): string {
    const keys = this.isMetaPending ? [...this.prefix, 'escape'] : this.prefix;
    const chord = keys.length > 0 ? this.shell.keymap.describe(keys.join(' ')) : '';
    return this.argument ? `${describeArgument(this.argument)} ${chord}`.trimEnd() : chord;
  }

  isCancel({ name }: Key): boolean {
    const binding = this.shell.keymap.lookUp(name);
    return name === 'escape' || (typeof binding === 'object' && binding.command === 'cancel');
  }

  /** The binding of a chord. With Shift added, a motion's key extends the selection. */
  resolve(chord: string): Binding | 'prefix' | undefined {
    const { keymap, commands } = this.shell;
    const direct = keymap.lookUp(chord);
    if (direct || !chord.includes('shift+') || chord.includes(' ')) return direct;
    const { base, modifiers } = splitKeyName(chord);
    const plain = keymap.lookUp(keyName(base, modifiers & ~SHIFT));
    if (typeof plain !== 'object' || !commands.find(plain.command)?.parameters.extend)
      return undefined;
    return { command: plain.command, values: { ...plain.values, extend: true } };
  }

  /** What a key would do if it were pressed now. */
  bindingFor(pressed: Key): Binding | 'prefix' | undefined {
    return this.bindingOf(this.withPendingMeta(pressed));
  }

  press(pressed: Key): void {
    const { shell } = this;
    const key = this.withPendingMeta(pressed);
    this.isMetaPending = false;
    if (this.filters.findLast((filter) => filter(key))) return;
    if (key.name === 'escape' && shell.keymap.escapeIsMeta && !shell.focused) {
      this.isMetaPending = true;
      return;
    }
    const chord = [...this.prefix, key.name].join(' ');
    const isChord = this.prefix.length > 0;
    const binding = this.bindingOf(key);
    this.transient = undefined;
    this.prefix = binding === 'prefix' ? [...this.prefix, key.name] : [];
    const stroke = { ...(isChord ? {} : key), name: chord };
    const id = typeof binding === 'object' ? binding.command : undefined;
    const command = id && shell.keymap.plainFormOf(id);
    if (shell.focused?.handleKey({ ...stroke, command })) {
      [this.prefix, this.argument] = [[], undefined];
    } else if (typeof binding === 'object') this.run(binding);
    else if (binding) return;
    else if (stroke.text) this.run({ command: 'insert-text', values: { text: stroke.text } });
    else {
      this.argument = undefined;
      if (!shell.overlay) shell.editor.notify(`${shell.keymap.describe(chord)} has no command`);
    }
  }

  /** Forgets the unfinished chord, and what was meant for the next key. */
  dropPending(): void {
    [this.prefix, this.isMetaPending] = [[], false];
    this.argument = this.transient = undefined;
  }

  /** Pasted text is literal, and one step to undo. Terminals send its line breaks as CR. */
  paste(pasted: string): void {
    const { commands, editor, focused } = this.shell;
    const view = focused ? focused.field : editor.view;
    this.dropPending();
    if (!view) return;
    // A field is one line, and a copied line often brings its break along.
    const text = withLineEnding(focused ? pasted.replace(/[\r\n]+$/, '') : pasted, 'lf');
    const binding = { command: 'insert-text', values: { text } };
    this.shell.perform(() =>
      this.around({ binding, argument: undefined, view, isPaste: true }, () =>
        view.document.history.group(() => commands.run(binding.command, binding.values, { view })),
      ),
    );
  }

  /** Does what a key with this binding would do. */
  run(binding: Binding, argument = this.argument): void {
    const { shell } = this;
    const { command: id } = binding;
    const { commands, focused, overlay } = shell;
    this.argument = undefined;
    if (id === 'cancel' && this.dismissFront()) return;
    const command = commands.get(id);
    const view = command.inFields ? focused?.field : undefined;
    // With the keyboard elsewhere, a key must not edit or move in text that the user is not at.
    const editsText =
      command.inFields || /^(edit\.(?!options)|emacs\.|text\.shift)/.test(command.menu);
    if (!view && (overlay || (focused && editsText))) return;
    // A yank or a kill in a field is nothing for the next key in the text to go on with.
    if (view !== this.lastField) commands.previous = undefined;
    this.lastField = view;
    const options = { view, count: argument?.count };
    const isBare = argument?.isBare && 'bare' in command.parameters;
    const values = isBare ? { ...binding.values, bare: true } : binding.values;
    shell.perform(() =>
      this.around({ binding, argument, view: view ?? shell.editor.view }, () =>
        values ? commands.run(id, values, options) : commands.prompt(id, options),
      ),
    );
  }

  private withPendingMeta(key: Key): Key {
    const isMeta = this.isMetaPending && !(this.isCancel(key) && key.name !== 'escape');
    return isMeta ? { name: withModifiers(key.name, ALT) } : key;
  }

  private bindingOf(key: Key): Binding | 'prefix' | undefined {
    if (this.isCancel(key)) return { command: 'cancel' };
    const chord = [...this.prefix, key.name].join(' ');
    return this.transient?.get(chord) ?? this.resolve(chord);
  }

  /**
   * Returns whether there was something in front of the text to close or to stop. Long work goes
   * before a panel, unless the user is typing in that: their next letters are meant for the text.
   */
  private dismissFront(): boolean {
    const { overlay, focusedPanel, panels, editor } = this.shell;
    const task = editor.tasks.running.findLast(({ isLong }) => isLong);
    if (task && !overlay && !focusedPanel?.field) {
      if (focusedPanel) task.cancel();
      return focusedPanel !== undefined;
    }
    const front = overlay ?? focusedPanel ?? panels.findLast((panel) => panel.dismiss);
    if (!front) return false;
    if (front.dismiss) front.dismiss();
    else this.shell.focusedPanel = undefined;
    return true;
  }
}

function describeArgument({ count, isBare, digits }: Argument): string {
  if (isBare && count > 0)
    return Array(Math.round(Math.log2(count) / 2))
      .fill('C-u')
      .join(' ');
  return `C-u ${digits || isBare ? count : '-'}`;
}
