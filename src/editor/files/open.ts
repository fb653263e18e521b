import type { Location } from '../../io/location.ts';
import { type ReadOptions, readText } from '../../io/read-text.ts';
import { UserError } from '../../runtime/errors.ts';
import { Document } from '../document.ts';
import type { Editor } from '../editor.ts';

export function documentAt(editor: Editor, location: Location): Document | undefined {
  return editor.documents.find((document) => document.location?.id === location.id);
}

/** The open document for a location, read first if need be. It is not shown. */
export async function openDocument(
  editor: Editor,
  location: Location,
  options: ReadOptions = {},
): Promise<Document> {
  const known = documentAt(editor, location);
  if (known) return known;
  const { text, form, entry, notices, damage } = await editor.tasks.run(
    `Opening ${location.name}`,
    (job) => readText(location, options, job),
  );
  const document = new Document(editor.settings, location.name, text, form);
  document.location = location;
  document.entry = entry;
  document.isReadOnly = damage !== undefined || entry?.isWritable === false;
  for (const notice of damage ? [damage, ...notices] : notices) editor.notify(notice, 'warning');
  return editor.add(document);
}

/** Replaces a document's text with its file's, undoably. */
export async function reloadDocument(
  editor: Editor,
  document: Document,
  location: Location,
  options: ReadOptions = {},
): Promise<void> {
  const { text, form, entry } = await editor.tasks.run(`Reading ${location.name}`, (job) =>
    readText(location, options, job),
  );
  if (!entry) throw new UserError(`${location.id} does not exist`);
  document.reload(text, form);
  document.entry = entry;
}
