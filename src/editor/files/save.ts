import type { Location } from '../../io/location.ts';
import { untilCancelled } from '../../io/until-cancelled.ts';
import type { Document } from '../document.ts';
import type { Editor } from '../editor.ts';
import { diskState } from './disk-state.ts';

export interface SaveOptions {
  /** Write as root, through sudo or doas. */
  readonly authenticates?: boolean | undefined;
  /** Shows how the document differs from its file, if another program has changed that. */
  readonly compare?: (() => Promise<void>) | undefined;
}

/** Settles when the saves begun so far are over, whether or not they worked. */
export async function savesOf(document: Document): Promise<void> {
  await diskState(document).latestSave;
}

/** Like `savesOf`, as a task, so that Esc ends the wait for a stalled server. The saves go on. */
export async function waitForSaves(
  { tasks }: Editor,
  document: Document,
  manner: 'run' | 'runInBackground' = 'run',
): Promise<void> {
  if (diskState(document).savesUnderWay === 0) return;
  const saves = savesOf(document);
  await tasks[manner](`Waiting for ${document.name} to be saved`, (job) =>
    untilCancelled(saves, job),
  );
}

/** Writes a document to a location, which becomes its own. Saves of one document take turns. */
export function saveDocument(
  editor: Editor,
  document: Document,
  target: Location,
  options: SaveOptions = {},
): Promise<void> {
  const state = diskState(document);
  const turn = waitForSaves(editor, document, 'runInBackground');
  state.savesUnderWay++;
  const save = turn
    .then(() => import('./save-steps.ts'))
    .then(({ saveTo }) => saveTo(editor, document, target, options))
    .finally(() => state.savesUnderWay--);
  state.latestSave = Promise.allSettled([state.latestSave, save]).then(() => {});
  return save;
}
