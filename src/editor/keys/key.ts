import { UserError } from '../../runtime/errors.ts';

export interface Key {
  /** As keymaps spell it: modifiers in the order ctrl, alt, shift, cmd, as in `ctrl+shift+left`. */
  readonly name: string;
  /** What it types, if anything. */
  readonly text?: string;
}

export const SHIFT = 1;
export const ALT = 2;
export const CTRL = 4;
export const CMD = 8;

const MODIFIERS = { ctrl: CTRL, alt: ALT, shift: SHIFT, cmd: CMD };
const ALIASES: Readonly<Record<string, string>> = {
  control: 'ctrl',
  meta: 'alt',
  opt: 'alt',
  option: 'alt',
  command: 'cmd',
  super: 'cmd',
  return: 'enter',
  esc: 'escape',
  del: 'delete',
  pgup: 'pageup',
  pgdn: 'pagedown',
};
const NAMED =
  /^(enter|escape|tab|space|backspace|delete|insert|up|down|left|right|home|end|pageup|pagedown|f([1-9]|1\d|2[0-4]))$/;

// Terminals report a shifted symbol either as itself or as Shift and its key on a US keyboard.
const UNSHIFTED = "`1234567890-=[]\\;',./";
const SHIFTED = '~!@#$%^&*()_+{}|:"<>?';

/** The one name of a key: a capital is Shift and a letter, and a shifted symbol is itself. */
export function keyName(base: string, modifiers: number): string {
  let key = base === ' ' ? 'space' : base;
  let held = modifiers;
  if ([...key].length === 1) {
    if (key !== key.toLowerCase()) [key, held] = [key.toLowerCase(), held | SHIFT];
    else if (held & SHIFT && key === key.toUpperCase()) {
      [key, held] = [SHIFTED[UNSHIFTED.indexOf(key)] ?? key, held & ~SHIFT];
    }
  }
  let name = '';
  for (const [modifier, bit] of Object.entries(MODIFIERS)) if (held & bit) name += `${modifier}+`;
  return name + key;
}

export function splitKeyName(name: string): { base: string; modifiers: number } {
  const parts = name
    .split(/\+(?=.)/)
    .map((part) => part.toLowerCase())
    .map((part) => (Object.hasOwn(ALIASES, part) ? ALIASES[part]! : part));
  const base = parts.pop()!;
  let modifiers = 0;
  for (const part of parts) {
    if (!Object.hasOwn(MODIFIERS, part)) throw new UserError(`"${part}" is not a modifier`);
    modifiers |= MODIFIERS[part as keyof typeof MODIFIERS];
  }
  if ([...base].length !== 1 && !NAMED.test(base))
    throw new UserError(`"${base}" is not a key: keys look like ctrl+t, f5 or alt+left`);
  return { base, modifiers };
}

export function withModifiers(name: string, added: number): string {
  const { base, modifiers } = splitKeyName(name);
  return keyName(base, modifiers | added);
}

/** Keys as a user may spell them, `Cmd+Shift+[ x` or as menus do, `Ctrl-T`, in their one spelling. */
export function normaliseKeys(keys: string): string {
  return keys
    .trim()
    .replace(/\b(ctrl|alt|shift|cmd)-(?=\S)/gi, '$1+')
    .split(/\s+/)
    .map((name) => withModifiers(name, 0))
    .join(' ');
}

/** Whether a terminal with no keyboard extensions can send a key, and tell it from others. */
export function isLegacyKey(name: string): boolean {
  const { base, modifiers } = splitKeyName(name);
  if (modifiers & CMD) return false;
  const held = modifiers & ~ALT;
  if (base === 'tab') return !(held & CTRL);
  if (base === 'enter' || base === 'escape' || base === 'backspace') return held === 0;
  if (base === 'space') return !(held & SHIFT);
  if (base.length > 1) return true;
  return !(held & CTRL) || (held === CTRL && /[a-hj-ln-z\\\]^_]/.test(base));
}

export type Notation = 'mac' | 'emacs';

const EMACS_NAMES: Readonly<Record<string, string>> = {
  enter: 'RET',
  escape: 'ESC',
  tab: 'TAB',
  space: 'SPC',
  backspace: 'DEL',
};
const PLAIN_NAMES: Readonly<Record<string, string>> = {
  enter: 'Return',
  escape: 'Esc',
  pageup: 'PgUp',
  pagedown: 'PgDn',
};
const PREFIXES: Readonly<Record<Notation, readonly string[]>> = {
  mac: ['Ctrl-', 'Alt-', 'Shift-', 'Cmd-'],
  emacs: ['C-', 'M-', 'S-', 's-'],
};

/** Keys as people read them: `Ctrl-S`, or `C-x C-s`. */
export function describeKeys(keys: string, notation: Notation): string {
  const describe = (name: string): string => {
    const { base, modifiers } = splitKeyName(name);
    const held = Object.values(MODIFIERS).map((bit, i) =>
      modifiers & bit ? PREFIXES[notation][i] : '',
    );
    const capitalised = PLAIN_NAMES[base] ?? base[0]!.toUpperCase() + base.slice(1);
    const emacs = EMACS_NAMES[base] ?? (base.length === 1 ? base : capitalised);
    return held.join('') + (notation === 'emacs' ? emacs : capitalised);
  };
  return keys.split(' ').map(describe).join(' ');
}
