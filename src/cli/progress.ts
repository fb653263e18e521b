import { isatty } from 'node:tty';
import type { Tasks } from '../editor/tasks.ts';
import { writeFully } from '../io/standard-output.ts';
import { byteSize } from '../runtime/wording.ts';
import { printable } from '../text/width.ts';

const ERASE_LINE = '\r\x1b[K';

/** Shows long work on standard error, if that is a terminal. Returns what erases the line. */
export function showProgress(tasks: Tasks): () => void {
  let isShown = false;
  const show = (line: string): void => {
    if (line || isShown) writeFully(2, Buffer.from(ERASE_LINE + line));
    isShown = line !== '';
  };
  if (isatty(2)) {
    tasks.changed.on(() => {
      const task = tasks.running.findLast(({ isLong, done }) => isLong && done > 0);
      if (!task) return show('');
      const { title, done, total } = task;
      const amount = total ? `${Math.floor((100 * done) / total)}%` : byteSize(done);
      show(`${printable(title).slice(0, 60)}: ${amount}`);
    });
  }
  return () => show('');
}
