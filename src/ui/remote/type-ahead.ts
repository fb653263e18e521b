/** Keys that are meant for a file that a server has not sent yet. */
import { decode } from '../../buffer/utf8.ts';
import { withLineEnding } from '../../buffer/lines.ts';
import type { Document } from '../../editor/document.ts';
import { isStandIn, standInFailed } from '../../editor/files/stand-in.ts';
import type { Shell } from '../shell.ts';
import type { Input } from '../terminal/events.ts';

/** The menu sections whose commands have no need of the front document's text. */
const LEAVING = /^(file\.(new|open|close|quit)|view\.documents|window\.|tools\.|help\.)/;

function isForTheText({ keyboard, commands }: Shell, input: Input): boolean {
  if (input.type !== 'key') return input.type === 'paste';
  const binding = keyboard.bindingFor(input.key);
  if (typeof binding !== 'object') return binding !== 'prefix';
  return binding.command !== 'cancel' && !LEAVING.test(commands.find(binding.command)?.menu ?? '');
}

/** The letters and pastes among some input. Its commands were meant for another text. */
function textIn(inputs: readonly Input[]): string {
  const pieces: string[] = [];
  for (const input of inputs) {
    if (input.type === 'paste') pieces.push(withLineEnding(decode(input.bytes), 'lf'));
    else if (input.type !== 'key') continue;
    else if (input.key.name === 'backspace')
      pieces.push([...(pieces.pop() ?? '')].slice(0, -1).join(''));
    else pieces.push(input.key.text ?? { enter: '\n', tab: '\t' }[input.key.name] ?? '');
    if (pieces.at(-1) === '') pieces.pop();
  }
  return pieces.join('');
}

export function keepTypeAhead(shell: Shell): void {
  const { editor, input, keyboard } = shell;
  input.isEarly = (next) =>
    isStandIn(editor.document) && !shell.focused && isForTheText(shell, next);
  const takeInputFor = (document: Document): Input[] => {
    if (document !== editor.document || input.earlyCount === 0) return [];
    keyboard.dropPending();
    return input.takeWaiting();
  };
  // It must not land in whichever document comes to the front.
  editor.closed.on(takeInputFor);
  standInFailed(editor).on((document) => {
    const text = textIn(takeInputFor(document));
    if (!text) return;
    document.title = `${document.name} (not opened)`;
    document.isReadOnly = false;
    editor.view.insert(text);
  });
}
