/** What keys.json must say for a key to be bound, freed or reset. */
import type { ConfigEntry } from '../settings/config-file.ts';
import type { ConfigChange } from '../settings/config-writing.ts';
import { isLegacyKey, normaliseKeys, splitKeyName, SHIFT } from './key.ts';
import { type Binding, Keymap, clash } from './keymap.ts';

export type KeyPlan = (entries: readonly ConfigEntry[]) => ConfigChange[];

/** `undefined` for an entry whose name is no key. Those are the user's to mend. */
function keysOf({ name }: ConfigEntry): string | undefined {
  try {
    return normaliseKeys(name);
  } catch {
    return undefined;
  }
}

function commandOf({ value }: ConfigEntry): unknown {
  return typeof value === 'string' ? value : (value as Binding | null)?.command;
}

function clashing(entries: readonly ConfigEntry[], keys: string): ConfigEntry[] {
  return entries.filter((entry) => clash(keysOf(entry) ?? '', keys));
}

const removal = ({ name }: ConfigEntry): ConfigChange => [name, undefined];

export function binding(keys: string, command: string): KeyPlan {
  return (entries) => {
    const old = clashing(entries, keys);
    if (old.length === 1 && keysOf(old[0]!) === keys) return [[old[0]!.name, command]];
    // An entry that frees other keys stays, and the new one wins by coming last.
    const replaced = old.filter((entry) => entry.value !== null || keysOf(entry) === keys);
    return [...replaced.map(removal), [keys, command]];
  };
}

/** A key that was taken from another command goes back to it. */
export function unbinding(keymap: Keymap, keys: string): KeyPlan {
  const isStandard =
    new Keymap(keymap.name).all.get(keys)?.command === keymap.all.get(keys)?.command;
  return (entries) => {
    const own = entries.filter((entry) => keysOf(entry) === keys).map(removal);
    return isStandard ? [...own, [keys, null]] : own;
  };
}

/** Gives a command the keymap's keys, and no others. */
export function resetting(keymap: Keymap, command: string): KeyPlan {
  const standard = new Keymap(keymap.name).keysFor(command);
  return (entries) =>
    [
      ...entries.filter((entry) => commandOf(entry) === command),
      ...standard.flatMap((keys) => clashing(entries, keys)),
    ].map(removal);
}

export const resettingAll: KeyPlan = (entries) => entries.map(removal);

/** What the user should know before giving these keys to a command. */
export function keyWarnings(
  keymap: Keymap,
  keys: string,
  command: string,
  titleOf: (command: string) => string,
): string[] {
  const warnings: string[] = [];
  const lost = [...keymap.all].filter(
    ([other, bound]) => clash(other, keys) && (other !== keys || bound.command !== command),
  );
  if (lost.length > 0) {
    const [other, bound] = lost[0]!;
    const more = lost.length > 1 ? `, and ${lost.length - 1} more chords from theirs` : '';
    warnings.push(`This takes ${keymap.describe(other)} from ${titleOf(bound.command)}${more}.`);
  }
  const names = keys.split(' ');
  const { base, modifiers } = splitKeyName(names[0]!);
  if (!(modifiers & ~SHIFT) && ([...base].length === 1 || base === 'space')) {
    warnings.push(`${keymap.describe(names[0]!)} would no longer type anything.`);
  }
  const modern = names.find((name) => !isLegacyKey(name));
  if (modern) warnings.push(`A plain terminal cannot send ${keymap.describe(modern)}.`);
  return warnings;
}
