import { Editor } from '../editor/editor.ts';
import type { Shell } from '../ui/shell.ts';
import { startShell } from '../ui/start.ts';
import { Tty } from '../ui/terminal/tty.ts';
import { appearanceFrom } from '../ui/theme.ts';
import { fail } from './program.ts';

/** More faults than this within a second mean that drawing itself is broken. */
const MOST_FAULTS = 20;

/**
 * Takes over the terminal, and lets `open` fill the editor before any key counts. If that throws,
 * the program ends with the error on standard error.
 */
export function launch(
  program: string,
  open: (shell: Shell) => Promise<void>,
  editor = new Editor(),
): void {
  const tty = new Tty();
  const giveUp = (error: unknown): never => {
    try {
      editor.exiting.emit('interrupted');
    } finally {
      tty.restore();
      fail(program, error);
    }
  };
  const shell = startShell(editor, tty, appearanceFrom(process.env));
  tty.interrupted.on(() => editor.exiting.emit('interrupted'));

  // A bug in one command is no reason to take the user's work down with it.
  let faults: number[] = [];
  process.on('uncaughtException', (error) => {
    faults = [...faults.filter((time) => Date.now() - time < 1000), Date.now()];
    if (faults.length > MOST_FAULTS || process.env.TW_DEBUG) giveUp(error);
    editor.report(error);
  });
  // Node would print a library's warnings over the screen.
  process.removeAllListeners('warning');

  shell.perform(async () => {
    tty.start();
    await open(shell).catch(giveUp);
  });
}
