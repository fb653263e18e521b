/** Waiting for a file without keeping the user from typing. */
import type { Location } from '../../io/location.ts';
import type { Editor } from '../editor.ts';
import type { Task } from '../tasks.ts';

/** Runs work on a location as a task. Keys wait for this machine, but not for a slow server. */
export function workOn<Result>(
  { tasks }: Editor,
  { localPath }: Location,
  title: string,
  work: (task: Task) => Promise<Result>,
): Promise<Result> {
  return tasks[localPath === undefined ? 'runInBackground' : 'run'](title, (job) =>
    work(job as Task),
  );
}

/**
 * Returns a test of whether the user has since typed, or turned to another document. What arrives
 * after that must not take the pane or the keyboard: their next letters would go astray.
 */
export function watchUser(editor: Editor): () => boolean {
  const { document } = editor;
  const { revision } = document.snapshot();
  return () => editor.document !== document || document.history.revision !== revision;
}

export const arrivalNotice = (name: string): string =>
  `${name} has arrived, and is among the open documents`;
