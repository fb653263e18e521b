/** What keys.json must say for a key to be bound, freed or reset. */
import type { ConfigEntry } from '../settings/config-file.ts';
import type { ConfigChange } from '../settings/config-writing.ts';
import { isLegacyKey, normaliseKeys, splitKeyName, SHIFT } from './key.ts';
import { type Binding, Keymap, actionOf, asBinding, clash } from './keymap.ts';

export type KeyPlan = (entries: readonly ConfigEntry[]) => ConfigChange[];

/** `undefined` for an entry whose name is no key. Those are the user's to mend. */
function keysOf({ name }: ConfigEntry): string | undefined {
  try {
    return normaliseKeys(name);
  } catch {
    return undefined;
  }
}

function isAlike(one: Binding | undefined, other: Binding | undefined): boolean {
  return (one && actionOf(one)) === (other && actionOf(other));
}

function clashing(entries: readonly ConfigEntry[], keys: string): ConfigEntry[] {
  return entries.filter((entry) => clash(keysOf(entry) ?? '', keys));
}

const removal = ({ name }: ConfigEntry): ConfigChange => [name, undefined];

export function binding(keys: string, { command, values }: Binding): KeyPlan {
  const written = values ? { command, values } : command;
  return (entries) => {
    const old = clashing(entries, keys);
    if (old.length === 1 && keysOf(old[0]!) === keys) return [[old[0]!.name, written]];
    // An entry that frees other keys stays, and the new one wins by coming last.
    const replaced = old.filter((entry) => entry.value !== null || keysOf(entry) === keys);
    return [...replaced.map(removal), [keys, written]];
  };
}

/** A key that was taken from another command goes back to it. */
export function unbinding(keymap: Keymap, keys: string): KeyPlan {
  const isStandard = isAlike(new Keymap(keymap.name).all.get(keys), keymap.all.get(keys));
  return (entries) => {
    const own = entries.filter((entry) => keysOf(entry) === keys).map(removal);
    return isStandard ? [...own, [keys, null]] : own;
  };
}

/** Gives a command, with these values, the keymap's keys and no others. */
export function resetting(keymap: Keymap, target: Binding): KeyPlan {
  const standard = new Keymap(keymap.name).keysDoing(target);
  return (entries) =>
    [
      ...entries.filter(({ value }) => isAlike(asBinding(value), target)),
      ...standard.flatMap((keys) => clashing(entries, keys)),
    ].map(removal);
}

/** The user's bindings that resetting would remove, because they hold the target's keys. */
export function inTheWayOfReset(keymap: Keymap, target: Binding): [keys: string, Binding][] {
  const standard = new Keymap(keymap.name);
  const wanted = standard.keysDoing(target);
  return [...keymap.all].filter(
    ([keys, bound]) =>
      wanted.some((other) => clash(other, keys)) && !isAlike(bound, standard.all.get(keys)),
  );
}

export const resettingAll: KeyPlan = (entries) => entries.map(removal);

/** What the user should know before giving these keys to a command. */
export function keyWarnings(
  keymap: Keymap,
  keys: string,
  target: Binding,
  titleOf: (binding: Binding) => string,
): string[] {
  const warnings: string[] = [];
  const lost = [...keymap.all].filter(
    ([other, bound]) => clash(other, keys) && (other !== keys || !isAlike(bound, target)),
  );
  if (lost.length > 0) {
    const [other, bound] = lost[0]!;
    const more = lost.length > 1 ? `, and ${lost.length - 1} more chords from theirs` : '';
    warnings.push(`This takes ${keymap.describe(other)} from ${titleOf(bound)}${more}.`);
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
