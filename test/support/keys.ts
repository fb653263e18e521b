import {
  ALT,
  CTRL,
  SHIFT,
  isLegacyKey,
  normaliseKeys,
  splitKeyName,
} from '../../src/editor/keys/key.ts';

const BYTES = { enter: '\r', tab: '\t', escape: '\x1b', backspace: '\x7f', space: ' ' };
const FINALS = {
  up: 'A',
  down: 'B',
  right: 'C',
  left: 'D',
  end: 'F',
  home: 'H',
  f1: 'P',
  f2: 'Q',
  f3: 'R',
  f4: 'S',
};
// prettier-ignore
const NUMBERS = {
  insert: 2, delete: 3, pageup: 5, pagedown: 6, f5: 15, f6: 17, f7: 18, f8: 19, f9: 20, f10: 21,
  f11: 23, f12: 24,
};

/** What a terminal sends for a key: a plain xterm's bytes where it has any, or else kitty's. */
export function encodeKey(name: string): string {
  const { base, modifiers } = splitKeyName(normaliseKeys(name));
  if (FINALS[base]) return `\x1b[1;${modifiers + 1}${FINALS[base]}`;
  if (NUMBERS[base]) return `\x1b[${NUMBERS[base]};${modifiers + 1}~`;
  const plain = BYTES[base] ?? base;
  // Esc twice is two keys, which only a keymap can take for one.
  const isPlain = isLegacyKey(normaliseKeys(name)) && name !== 'alt+escape';
  if (!isPlain) return `\x1b[${plain.codePointAt(0)};${modifiers + 1}u`;
  if (base === 'tab' && modifiers & SHIFT) return `\x1b[1;${modifiers + 1}Z`;
  const shifted = modifiers & SHIFT ? plain.toUpperCase() : plain;
  const controlled = modifiers & CTRL ? String.fromCharCode(plain.charCodeAt(0) & 0x1f) : shifted;
  return modifiers & ALT ? `\x1b${controlled}` : controlled;
}

export interface MouseOptions {
  button?: number;
  shift?: boolean;
  alt?: boolean;
  ctrl?: boolean;
}

/** An SGR mouse report, for a cell counted from 0. */
export function encodeMouse(action: 'down' | 'drag' | 'up', { x, y }, options: MouseOptions = {}) {
  const held = (options.shift ? 4 : 0) + (options.alt ? 8 : 0) + (options.ctrl ? 16 : 0);
  const code = (options.button ?? 0) + held + (action === 'drag' ? 32 : 0);
  return `\x1b[<${code};${x + 1};${y + 1}${action === 'up' ? 'm' : 'M'}`;
}
