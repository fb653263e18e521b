import emacs from '../../../keymaps/emacs.json';
import mac from '../../../keymaps/mac.json';
import { describeError } from '../../runtime/errors.ts';
import type { AnyValues } from '../parameters.ts';
import { type ConfigEntry, readConfigFile } from '../settings/config-file.ts';
import { isTable } from '../settings/structures.ts';
import { type Notation, describeKeys, isLegacyKey, normaliseKeys } from './key.ts';

export interface Binding {
  readonly command: string;
  /** Given values run the command at once, without its dialog. */
  readonly values?: AnyValues;
}

interface KeymapFile {
  readonly notation: string;
  readonly escapeIsMeta: boolean;
  /** For a command that has no key here, the one whose key does its job: menus show that key. */
  readonly standIns?: Readonly<Record<string, string>>;
  /** In their one spelling, so that start-up need not work that out. */
  readonly bindings: Readonly<Record<string, string | Binding>>;
}

export const KEYMAP_FILES = { mac, emacs } satisfies Record<string, KeymapFile>;
export type KeymapName = keyof typeof KEYMAP_FILES;

export const KEYS_FILE = 'keys.json';

/** `undefined` for anything that keys.json may not hold, and for `null`. */
export function asBinding(value: unknown): Binding | undefined {
  if (typeof value === 'string') return { command: value };
  if (!isTable(value) || typeof value.command !== 'string') return undefined;
  const { command, values } = value;
  return isTable(values)
    ? { command, values }
    : (values ?? null) === null
      ? { command }
      : undefined;
}

/** The same for any two bindings that do the same. */
export function actionOf({ command, values }: Binding): string {
  if (!values) return command;
  return JSON.stringify([command, Object.entries(values).sort(([a], [b]) => (a < b ? -1 : 1))]);
}

/** Whether two chords cannot both be bound: a key cannot both run a command and begin a chord. */
export function clash(one: string, other: string): boolean {
  return `${one} `.startsWith(`${other} `) || other.startsWith(`${one} `);
}

/** What keys do. A chord is its keys' names with spaces between: `ctrl+x ctrl+s`. */
export class Keymap {
  readonly notation: Notation;
  /** Esc followed by a key is that key with Alt. */
  readonly escapeIsMeta: boolean;
  /** Whether the terminal reports Command and the like. It decides which key a menu shows. */
  hasExtendedKeys = false;
  /** What keys.json binds, and where. */
  readonly ownBindings: (Binding & Pick<ConfigEntry, 'placeOf'>)[] = [];
  /** The text of keys.json as it was read, and what was wrong with it. */
  source: string | undefined;
  problems: readonly string[] = [];
  private readonly bindings = new Map<string, Binding>();
  private readonly ownKeys = new Set<string>();
  /** Both are made on first use, and forgotten when a binding changes. */
  private byCommand: Map<string, string[]> | undefined;
  private prefixes: Set<string> | undefined;

  constructor(readonly name: KeymapName) {
    const file: KeymapFile = KEYMAP_FILES[name];
    this.notation = file.notation as Notation;
    this.escapeIsMeta = file.escapeIsMeta;
    for (const [keys, bound] of Object.entries(file.bindings)) {
      this.bindings.set(keys, typeof bound === 'string' ? { command: bound } : bound);
    }
  }

  /** Lays keys.json over the keymap, and returns what is wrong with it. */
  loadUserKeys(): string[] {
    const { entries, problems, source } = readConfigFile(KEYS_FILE);
    [this.source, this.problems] = [source, problems];
    for (const entry of entries) {
      try {
        this.bindOwn(entry);
        const names = isTable(entry.value) ? Object.keys(entry.value) : [];
        for (const stray of names.filter((name) => name !== 'command' && name !== 'values'))
          problems.push(`${entry.placeOf([stray])}: "${stray}" is neither "command" nor "values"`);
      } catch (error) {
        problems.push(`${entry.placeOf()}: ${describeError(error)}`);
      }
    }
    return problems;
  }

  get all(): ReadonlyMap<string, Binding> {
    return this.bindings;
  }

  /** The binding of a chord, or 'prefix' if more keys must follow. */
  lookUp(keys: string): Binding | 'prefix' | undefined {
    const binding = this.bindings.get(keys);
    if (binding) return binding;
    return (this.prefixes ??= this.findPrefixes()).has(keys) ? 'prefix' : undefined;
  }

  /** The keys that run a command as its menu item does: the user's own first. */
  keysFor(command: string): string[] {
    const found = [...((this.byCommand ??= this.indexByCommand()).get(command) ?? [])];
    const { standIns }: KeymapFile = KEYMAP_FILES[this.name];
    const standIn = found.length === 0 && standIns && Object.hasOwn(standIns, command);
    return standIn ? this.keysFor(standIns[command]!) : found;
  }

  /** Like `keysFor`, but values count too. */
  keysDoing(binding: Binding): string[] {
    if (!binding.values) return this.keysFor(binding.command);
    const action = actionOf(binding);
    return [...this.bindings]
      .filter(([, other]) => other.command === binding.command && actionOf(other) === action)
      .map(([keys]) => keys);
  }

  /** The command that one stands in for, which is all that lists, menus and dialogs know. */
  plainFormOf(command: string): string {
    const { standIns = {} }: KeymapFile = KEYMAP_FILES[this.name];
    return Object.keys(standIns).find((plain) => standIns[plain] === command) ?? command;
  }

  /** The first key for a command that this terminal can send, as people read it. */
  hintFor(command: string): string {
    const isUsable = (keys: string): boolean =>
      this.hasExtendedKeys || keys.split(' ').every(isLegacyKey);
    const keys = this.keysFor(command).find(isUsable);
    return keys ? this.describe(keys) : '';
  }

  describe(keys: string): string {
    return describeKeys(keys, this.notation);
  }

  private findPrefixes(): Set<string> {
    const prefixes = new Set<string>();
    for (const chord of this.bindings.keys()) {
      for (const { index } of chord.matchAll(/ /g)) prefixes.add(chord.slice(0, index));
    }
    return prefixes;
  }

  private indexByCommand(): Map<string, string[]> {
    const index = new Map<string, string[]>();
    for (const [keys, { command, values }] of this.bindings) {
      if (values) continue;
      const others = index.get(command) ?? [];
      index.set(command, this.ownKeys.has(keys) ? [keys, ...others] : [...others, keys]);
    }
    return index;
  }

  private bindOwn({ name, value, placeOf }: ConfigEntry): void {
    const keys = normaliseKeys(name);
    const binding = asBinding(value);
    if (!binding && value !== null) {
      throw new Error('expected a command id, { "command": …, "values": { … } } or null');
    }
    for (const other of this.bindings.keys()) if (clash(other, keys)) this.bindings.delete(other);
    if (binding) {
      this.bindings.set(keys, binding);
      this.ownBindings.push({ ...binding, placeOf });
    }
    this.ownKeys.add(keys);
    this.byCommand = this.prefixes = undefined;
  }
}
