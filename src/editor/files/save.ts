import type { Location } from '../../io/location.ts';
import { untilCancelled } from '../../io/until-cancelled.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Document, Snapshot } from '../document.ts';
import type { Editor } from '../editor.ts';
import { diskState } from './disk-state.ts';
import { seeThrough, workOn } from './waiting.ts';

export interface SaveOptions {
  /** Write as root, through sudo or doas. */
  readonly authenticates?: boolean | undefined;
  /** The document as it was when the user asked, if they could type on before this call. */
  readonly asOf?: Snapshot;
  /** The user has turned to something else since they asked, and is to be asked nothing. */
  readonly isLate?: boolean;
  /** Shows how the document differs from its file, if another program has changed that. */
  readonly compare?: (() => Promise<void>) | undefined;
}

/** Settles when the saves begun so far are over, whether or not they worked. */
export async function savesOf(document: Document): Promise<void> {
  await diskState(document).latestSave;
}

/** Like `savesOf`, as a task, so that Esc ends the wait for a stalled server. The saves go on. */
export async function waitForSaves(editor: Editor, document: Document): Promise<void> {
  const { savesUnderWay } = diskState(document);
  while (savesUnderWay.length > 0) {
    await workOn(editor, savesUnderWay, waitingTitle(document), (job) =>
      untilCancelled(savesOf(document), job),
    );
  }
}

/** Runs work that gives documents other files: a renaming, or a Save As from its first look. */
export function underNewName(
  editor: Editor,
  documents: readonly Document[],
  work: () => Promise<void>,
): Promise<void> {
  const states = documents.map((document) => diskState(document));
  const naming = seeThrough(editor, work).finally(() => {
    for (const state of states) if (state.naming === naming) state.naming = undefined;
  });
  for (const state of states) state.naming = naming;
  return naming;
}

/** What follows a change of name is meant for the new file, and is called off if that fails. */
export async function waitForName(editor: Editor, document: Document): Promise<void> {
  for (let naming; (naming = diskState(document).naming);) {
    const named = naming.catch(() =>
      Promise.reject(new UserError(`${document.name} was not saved`)),
    );
    await editor.tasks.runInBackground(waitingTitle(document), (job) => untilCancelled(named, job));
  }
}

const waitingTitle = ({ name }: Document): string => `Waiting for ${name} to be saved`;

/** Runs work that writes a document to a location, when the saves before it are over. */
export function inTurn<Result>(
  { tasks }: Editor,
  document: Document,
  target: Location,
  write: () => Promise<Result>,
): Promise<Result> {
  const state = diskState(document);
  const { savesUnderWay, latestSave } = state;
  const turn =
    savesUnderWay.length > 0 &&
    tasks.runInBackground(waitingTitle(document), (job) => untilCancelled(latestSave, job));
  savesUnderWay.push(target);
  const save = Promise.resolve(turn)
    .then(write)
    .finally(() => savesUnderWay.splice(savesUnderWay.indexOf(target), 1));
  state.latestSave = Promise.allSettled([latestSave, save]).then(() => {});
  return save;
}

/** Writes a document to a location, which becomes its own. What is typed meanwhile is not saved. */
export async function saveDocument(
  editor: Editor,
  document: Document,
  target: Location,
  options: SaveOptions = {},
): Promise<void> {
  const { saveTo } = await import('./save-steps.ts');
  await saveTo(editor, document, target, options);
}
