/** Asking on the bottom row, as Emacs does, so that the text stays in view. */
import { ALT, withModifiers } from '../../editor/keys/key.ts';
import { clamp } from '../../runtime/numbers.ts';
import { interact } from '../dialogs/interact.ts';
import type { Shell } from '../shell.ts';
import { widthOf } from '../terminal/canvas.ts';
import type { Input } from '../terminal/events.ts';
import { PLAIN } from '../terminal/style.ts';
import { TextField } from '../widgets/text-field.ts';
import { shortened } from '../widgets/text-fitting.ts';

const HISTORY_SIZE = 100;
const HISTORY_STEPS: Readonly<Record<string, number>> = {
  'alt+p': 1,
  up: 1,
  'alt+n': -1,
  down: -1,
};

/** Text for a prompt of one line. */
export const onOneLine = (text: string): string =>
  text.replace(/\r\n?|\n/g, '^J').replaceAll('\t', '^I');

/** Puts an entry at the front of a history. */
export function remember(history: string[], entry: string): void {
  if (entry && history[0] !== entry && history.unshift(entry) > HISTORY_SIZE) history.pop();
}

/** The next key, paste or click. Esc and a key are that key with Meta, if the keymap says so. */
export async function readInput(shell: Shell, prompt: string): Promise<Input> {
  shell.messages.prompt = prompt;
  shell.redraw();
  let input = await shell.input.read();
  if (input.type === 'key' && input.key.name === 'escape' && shell.keymap.escapeIsMeta) {
    input = await shell.input.read();
    if (input.type === 'key' && input.key.name !== 'ctrl+g') {
      input = { type: 'key', key: { name: withModifiers(input.key.name, ALT) } };
    }
  }
  shell.messages.prompt = undefined;
  return input;
}

/** Reads a line in the minibuffer. M-p and M-n go through `history`, which gains the answer. */
export async function readLine(
  shell: Shell,
  prompt: string,
  history: string[],
  initial = '',
): Promise<string> {
  const field = new TextField(shell.editor.settings);
  field.value = initial;
  let index = -1;
  const line = await interact<string>(shell, ({ answer, cancel }) => ({
    field: field.view,
    isFleeting: true,
    dismiss: cancel,
    place: ({ width, height }) => ({ left: 0, top: height - 1, width, height: 1 }),
    draw(canvas) {
      const label = shortened(prompt, Math.max(1, canvas.width - 20));
      canvas.fill(PLAIN).write(1, 0, label, canvas.theme.hintKey);
      field.draw(canvas.region(widthOf(label) + 2, 0), { hasFocus: true });
    },
    handleKey({ name, command }) {
      const step = HISTORY_STEPS[name];
      if (step) {
        index = clamp(index + step, -1, history.length - 1);
        field.value = history[index] ?? initial;
      } else if (command === 'insert-line-break' || name === 'ctrl+j') answer(field.value);
      else if (name === 'tab') field.view.insert('\t');
      else return false;
      return true;
    },
  }));
  remember(history, line);
  return line;
}
