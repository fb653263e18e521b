/** Waiting for a file without keeping the user from typing. */
import { type Location, isRemote } from '../../io/location.ts';
import { untilCancelled } from '../../io/until-cancelled.ts';
import { attached } from '../../runtime/attached.ts';
import type { Editor } from '../editor.ts';
import type { Host } from '../host.ts';
import type { Task } from '../tasks.ts';

/** Runs work on files as a task. Keys wait for this machine, but not for a slow server. */
export function workOn<Result>(
  { tasks }: Editor,
  places: Location | readonly Location[],
  title: string,
  work: (task: Task) => Promise<Result>,
): Promise<Result> {
  return tasks[[places].flat().some(isRemote) ? 'runInBackground' : 'run'](title, work);
}

/**
 * Returns a test of whether the user has since typed, or turned to something else. What arrives
 * after that must not take the pane or the keyboard: their next letters would go astray.
 */
export function watchUser(editor: Editor): () => boolean {
  const { document, host } = editor;
  const { revision } = document.snapshot();
  const focused = host.focused();
  return () =>
    editor.document !== document ||
    document.history.revision !== revision ||
    (host.focused() ?? focused) !== focused;
}

/**
 * Call it before a wait, for a way to ask after that. If the wait lets keys flow, what the user is
 * typing by then must not answer. If it is brief, they may well have typed the answer ahead.
 */
export function askingAfterWait({ tasks, host }: Editor): Host['interrupt'] {
  let before = tasks.timesOvertaken;
  return (ask) =>
    (tasks.timesOvertaken > before ? host.interrupt(ask) : ask()).finally(() => {
      before = tasks.timesOvertaken;
    });
}

export const arrivalNotice = (name: string): string =>
  `${name} has arrived, and is among the open documents`;

const writes = attached<Editor, Set<Promise<unknown>>>(() => new Set());

/** Runs work that changes files or prints, and that Quit must not cut short. */
export function seeThrough<Result>(editor: Editor, work: () => Promise<Result>): Promise<Result> {
  const write = work().finally(() => writes(editor).delete(write));
  writes(editor).add(write);
  return write;
}

/** `workOn` for a change to files, which is seen through. */
export const changeOn: typeof workOn = (editor, ...task) =>
  seeThrough(editor, () => workOn(editor, ...task));

/** Waits for all that is being seen through, and fails if any of that does. */
export async function waitForWrites(editor: Editor): Promise<void> {
  while (writes(editor).size > 0) {
    await editor.tasks.runInBackground('Waiting for writing to finish', (job) =>
      untilCancelled(Promise.all(writes(editor)), job),
    );
  }
}
