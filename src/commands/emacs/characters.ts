/** Characters given by a key, where the key itself may be a control character. */
import type { Host } from '../../editor/host.ts';
import type { Key } from '../../editor/keys/key.ts';
import { Cancelled, UserError } from '../../runtime/errors.ts';

const NAMED: Readonly<Record<string, string>> = {
  enter: '\r',
  tab: '\t',
  escape: '\x1b',
  backspace: '\x7f',
  'ctrl+space': '\0',
};

export function characterOf({ name, text }: Key): string {
  const control = /^ctrl\+([a-z@[\\\]^_])$/.exec(name)?.[1];
  const character = control ? String.fromCharCode(control.charCodeAt(0) & 0x1f) : NAMED[name];
  if (!text && !character) throw new UserError('That key is not a character');
  return text ?? character!;
}

export async function readCharacter(host: Host, prompt: string): Promise<string> {
  const key = await host.readKey(prompt);
  if (key.name === 'ctrl+g' || key.name === 'escape') throw new Cancelled();
  return characterOf(key);
}
