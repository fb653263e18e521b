import { startApp } from '../../support/app.ts';

const NAMES = { SPC: 'space', DEL: 'backspace', RET: 'enter', TAB: 'tab', ESC: 'escape' };
const MODIFIERS = { C: 'ctrl+', M: 'alt+', S: 'shift+' };

/** Keys in Emacs's notation as keymaps spell them. A word in quotes is typed letter by letter. */
export function kbd(keys: string) {
  return keys
    .split(' ')
    .flatMap((key) => (/^'.+'$/.test(key) ? [...key.slice(1, -1)] : key))
    .map((key) => {
      const [, held, base] = /^((?:[CMS]-)*)(.+)$/.exec(key)!;
      const modifiers = held.replace(/(.)-/g, (_all, letter) => MODIFIERS[letter]);
      return modifiers + (NAMES[base] ?? base.replace(/^[A-Z]$/, 'shift+$&'));
    })
    .join(' ');
}

export function startEmacs(text: string) {
  return startApp({ text, settings: { keymap: 'emacs' } });
}

/** The marked text after some keys. */
export async function after(before: string, keys: string) {
  const app = await startEmacs(before);
  return (await app.press(kbd(keys))).marked;
}
