import type { Location } from '../../io/location.ts';
import { attached } from '../../runtime/attached.ts';
import { UserError } from '../../runtime/errors.ts';
import { counted } from '../../runtime/wording.ts';
import type { Document } from '../document.ts';
import type { Editor } from '../editor.ts';
import { documentAt } from './open.ts';

/** Each document's latest save. It never rejects. */
const saves = attached<Document, { latest: Promise<unknown> }>(() => ({
  latest: Promise.resolve(),
}));

/** Settles when the saves begun so far are over, whether or not they worked. */
export async function savesOf(document: Document): Promise<void> {
  await saves(document).latest;
}

/** Writes a document to a location, which becomes its own. Saves of one document take turns. */
export function saveDocument(editor: Editor, document: Document, target: Location): Promise<void> {
  const save = savesOf(document).then(() => write(editor, document, target));
  saves(document).latest = save.catch(() => {});
  return save;
}

async function write(editor: Editor, document: Document, target: Location): Promise<void> {
  const holder = documentAt(editor, target);
  if (holder && holder !== document) throw new UserError(`${target.name} is open: close it first`);
  if (holder) await confirmUnchanged(editor, document, target);
  const { writeText } = await import('../../io/write-text.ts');
  const snapshot = document.snapshot();
  document.entry = await editor.tasks.runInBackground(`Saving ${target.name}`, (job) =>
    writeText(target, snapshot.text, snapshot.form, job),
  );
  document.location = target;
  document.markSaved(snapshot);
  editor.saved.emit(document);
  editor.notify(`Saved ${target.name} (${counted(document.entry.size, 'byte')})`);
}

async function confirmUnchanged(
  editor: Editor,
  document: Document,
  target: Location,
): Promise<void> {
  const entry = await editor.tasks.run(`Checking ${target.name}`, (job) => target.stat(job));
  if (entry?.kind !== 'file' || entry.stamp === document.entry?.stamp) return;
  await editor.host.choose({
    title: 'Changed on Disk',
    message: `Another program has changed ${target.name}. Saving would discard its changes.`,
    answers: ['Overwrite'],
    isRisky: true,
  });
}
