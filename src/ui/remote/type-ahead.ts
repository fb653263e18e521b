/** Keys that are meant for a file that a server has not sent yet. */
import { isStandIn } from '../../editor/files/stand-in.ts';
import type { Shell } from '../shell.ts';
import type { Input } from '../terminal/events.ts';

/** The menu sections whose commands have no need of the front document's text. */
const LEAVING = /^(file\.(new|open|close|quit)|view\.documents|window\.|tools\.|help\.)/;

function needsText({ keyboard, commands }: Shell, input: Input): boolean {
  if (input.type !== 'key') return input.type === 'paste';
  const binding = keyboard.bindingFor(input.key);
  if (typeof binding !== 'object') return binding !== 'prefix';
  return binding.command !== 'cancel' && !LEAVING.test(commands.find(binding.command)?.menu ?? '');
}

export function keepTypeAhead(shell: Shell): void {
  const { editor, input } = shell;
  input.isEarly = (next) => isStandIn(editor.document) && !shell.focused && needsText(shell, next);
  editor.closed.on((document) => {
    // They must not land in whichever document comes to the front.
    if (isStandIn(document) && document === editor.document && input.earlyCount > 0)
      input.takeWaiting();
  });
}
