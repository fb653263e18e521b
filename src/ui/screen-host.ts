import type { Host } from '../editor/host.ts';
import type { Key } from '../editor/keys/key.ts';
import { interact } from './dialogs/interact.ts';
import { interrupter } from './dialogs/interrupter.ts';
import type { Shell } from './shell.ts';

function readKey(shell: Shell, prompt: string): Promise<Key> {
  const { filters } = shell.keyboard;
  return shell.editor.tasks.waitForUser((resolve) => {
    shell.messages.prompt = prompt;
    filters.push(function take(key) {
      filters.splice(filters.indexOf(take), 1);
      shell.messages.prompt = undefined;
      resolve(key);
      return true;
    });
  });
}

/** Answers commands' questions with dialogs, each loaded when it is first needed. */
export function screenHost(shell: Shell): Host {
  const { terminal } = shell;
  return {
    isInteractive: true,
    async ask(form) {
      const { FormDialog } = await import('./dialogs/form-dialog.ts');
      return interact(shell, (answering) => new FormDialog(shell, form, answering));
    },
    async choose(question) {
      const { QuestionDialog } = await import('./dialogs/question-dialog.ts');
      return interact(shell, (answering) => new QuestionDialog(shell, question, answering));
    },
    async pick(picking) {
      const { Picker } = await import('./dialogs/picker.ts');
      return interact(shell, (answering) => new Picker(shell, picking, answering));
    },
    async show(title, content) {
      const { Reader } = await import('./dialogs/reader.ts');
      return interact<void>(shell, ({ answer }) => new Reader(shell, title, content, answer));
    },
    readKey: (prompt) => readKey(shell, prompt),
    focused: () => shell.focused,
    interrupt: interrupter(shell),
    lendTerminal: (work) => terminal.lend(work),
    offerToClipboard(content) {
      if (process.env.TERM === 'linux') return;
      terminal.write(`\x1b]52;c;${content.toString('base64')}\x07`);
    },
    exit: (status) => terminal.exit(status),
  };
}
