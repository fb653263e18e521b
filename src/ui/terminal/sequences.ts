/** What complete escape sequences mean. Whatever is not understood gives `undefined`. */
import { ALT, CMD, CTRL, type Key, SHIFT, keyName } from '../../editor/keys/key.ts';
import type { MouseReport, TerminalEvent } from './events.ts';

const BY_FINAL: Readonly<Record<string, string>> = {
  A: 'up',
  B: 'down',
  C: 'right',
  D: 'left',
  F: 'end',
  H: 'home',
  P: 'f1',
  Q: 'f2',
  R: 'f3',
  S: 'f4',
};

// prettier-ignore
const BY_NUMBER: Readonly<Record<number, string>> = {
  1: 'home', 2: 'insert', 3: 'delete', 4: 'end', 5: 'pageup', 6: 'pagedown', 7: 'home', 8: 'end',
  11: 'f1', 12: 'f2', 13: 'f3', 14: 'f4', 15: 'f5', 17: 'f6', 18: 'f7', 19: 'f8', 20: 'f9',
  21: 'f10', 23: 'f11', 24: 'f12',
};

const BY_CODE: Readonly<Record<number, string>> = {
  8: 'backspace',
  9: 'tab',
  13: 'enter',
  27: 'escape',
  127: 'backspace',
};

const FIRST_KEYPAD_CODE = 57399;
const KEYPAD = [
  ...'0123456789./*-+',
  ...'enter = , left right up down pageup pagedown home end insert delete'.split(' '),
];

/** rxvt says which modifiers are held by how a sequence ends. */
const RXVT_ENDINGS: Readonly<Record<string, number>> = { $: SHIFT, '^': CTRL, '@': CTRL | SHIFT };

export function keyOf(base: string, modifiers = 0): Key {
  const name = keyName(base, modifiers);
  const types = [...base].length === 1 && (modifiers & ~SHIFT) === 0;
  return types ? { name, text: modifiers & SHIFT ? base.toUpperCase() : base } : { name };
}

/** A byte below 32, or DEL. */
export function controlKey(byte: number, modifiers: number): Key {
  const named = byte === 8 ? undefined : BY_CODE[byte];
  if (named) return keyOf(named, modifiers);
  return keyOf(byte === 0 ? ' ' : String.fromCharCode(byte + 64).toLowerCase(), modifiers | CTRL);
}

const pressed = (key: Key | undefined): TerminalEvent | undefined => key && { type: 'key', key };

/** xterm and kitty send one more than a set of bits. Meta counts as Alt; the locks do not count. */
function modifiersOf(parameter = '1'): number {
  const bits = Math.max(1, Number.parseInt(parameter) || 1) - 1;
  return (bits & (SHIFT | ALT | CTRL | CMD)) | (bits & 32 ? ALT : 0);
}

/** A key by its code point, with kitty's `key:shifted:base` alternatives. */
function codedKey(codes: string, modifiers: number): Key | undefined {
  const [code = 0, shifted, base] = codes.split(':').map(Number);
  const named = BY_CODE[code] ?? KEYPAD[code - FIRST_KEYPAD_CODE];
  if (named) return keyOf(named, modifiers);
  // On a Cyrillic or Greek layout, shortcuts go by the Latin letter of the same key.
  const meant = base && code > 0x7f && modifiers & (CTRL | CMD) ? base : undefined;
  const chosen = meant ?? (modifiers & SHIFT && shifted ? shifted : code);
  const isLetter = chosen >= 32 && chosen <= 0x10ffff && !(chosen >= 0xd800 && chosen <= 0xf8ff);
  if (!isLetter) return undefined;
  return keyOf(String.fromCodePoint(chosen), chosen === shifted ? modifiers & ~SHIFT : modifiers);
}

export function mouseEvent(
  code: number,
  x: number,
  y: number,
  isRelease: boolean,
): TerminalEvent | undefined {
  const isWheel = (code & 64) !== 0;
  const buttons: readonly MouseReport['button'][] = isWheel
    ? ['up', 'down', 'sideways-left', 'sideways-right']
    : ['left', 'middle', 'right'];
  const button = buttons[code & 3];
  if (!button || code >= 128 || !(x >= 1 && y >= 1)) return undefined;
  const action = isWheel ? 'wheel' : isRelease ? 'up' : code & 32 ? 'drag' : 'down';
  const held = { shift: (code & 4) !== 0, alt: (code & 8) !== 0, ctrl: (code & 16) !== 0 };
  return { type: 'mouse', mouse: { action, button, x: x - 1, y: y - 1, ...held } };
}

/** `ESC [ parameters final`. */
export function controlSequence(parameters: string, final: string): TerminalEvent | undefined {
  if (parameters.startsWith('?')) return final === 'u' ? { type: 'extended-keys' } : undefined;
  if (parameters.startsWith('<') && /[Mm]/.test(final)) {
    const [code = 0, x = 0, y = 0] = parameters.slice(1).split(';').map(Number);
    return mouseEvent(code, x, y, final === 'm');
  }
  if (!/^[\d:;]*$/.test(parameters)) return undefined;
  const [first = '', second, third] = parameters.split(';');
  const isRelease = second?.endsWith(':3');
  if (isRelease) return undefined;
  const modifiers = modifiersOf(second) | (RXVT_ENDINGS[final] ?? 0);
  if (final === 'I') return { type: 'focus' };
  if (final === 'Z') return pressed(keyOf('tab', modifiers | SHIFT));
  if (final === 'u') return pressed(codedKey(first, modifiers));
  if (final === '~' && first === '27') return pressed(codedKey(third ?? '', modifiers));
  if (/[a-d]/.test(final)) return pressed(keyOf(BY_FINAL[final.toUpperCase()]!, SHIFT));
  const base = /[~$^@]/.test(final)
    ? BY_NUMBER[Number(first)]
    : Number(first) <= 1 && BY_FINAL[final];
  return base ? pressed(keyOf(base, modifiers)) : undefined;
}

/** `ESC O parameters final`. */
export function singleShift(parameters: string, final: string): TerminalEvent | undefined {
  if (final === 'M') return pressed(keyOf('enter'));
  if (/[a-d]/.test(final)) return pressed(keyOf(BY_FINAL[final.toUpperCase()]!, CTRL));
  const base = BY_FINAL[final];
  return base ? pressed(keyOf(base, modifiersOf(parameters.split(';').at(-1)))) : undefined;
}

/** The body of `ESC ] … ST`. */
export function operatingSystemReport(body: string): TerminalEvent | undefined {
  const channels = /^11;rgba?:([\da-f]+)\/([\da-f]+)\/([\da-f]+)/i.exec(body)?.slice(1);
  if (!channels) return undefined;
  const [red, green, blue] = channels.map(
    (hex) => Number.parseInt(hex, 16) / (16 ** hex.length - 1),
  );
  return { type: 'background', isDark: 0.299 * red! + 0.587 * green! + 0.114 * blue! < 0.5 };
}
