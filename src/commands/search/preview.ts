import { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { documentAt, openDocument } from '../../editor/files/open.ts';
import { watchUser, workOn } from '../../editor/files/waiting.ts';
import type { View } from '../../editor/view.ts';
import type { Location } from '../../io/location.ts';
import { Cancelled, UserError } from '../../runtime/errors.ts';
import { ODD_NAME, hasOddName } from '../../search/odd-names.ts';

/** The document for a file, opened only for as long as a pane shows it, unless it is edited. */
export async function borrowDocument(editor: Editor, location: Location): Promise<Document> {
  const known = documentAt(editor, location);
  if (known) return known;
  if (hasOddName(location)) throw new UserError(`${location.name}: ${ODD_NAME}`);
  return workOn(editor, location, `Opening ${location.name}`, async (job) => {
    const entry = await location.stat(job);
    if (!entry) throw new UserError(`${location.id} does not exist`);
    if (entry.kind !== 'file') throw new UserError(`${location.name} is not a regular file`);
    return openDocument(editor, location, { job, isPreview: true });
  });
}

/** Closes the borrowed documents that no pane shows and that were never edited. */
export function returnBorrowed(editor: Editor): void {
  for (const document of editor.documents.filter(({ isPreview }) => isPreview)) {
    if (editor.panes.all.some(({ view }) => view.document === document)) continue;
    if (!document.history.canUndo && !document.isModified) editor.close(document);
    keepDocument(document);
  }
}

/** Makes a previewed document stay open like any other. */
export function keepDocument(document: Document): void {
  document.isPreview = false;
}

/**
 * Shows a file or a document in the active pane, without piling up open documents. Throws
 * `Cancelled` if the user has moved on by the time it has been read.
 */
export async function preview(editor: Editor, source: Location | Document): Promise<View> {
  const hasMovedOn = watchUser(editor);
  const document = source instanceof Document ? source : await borrowDocument(editor, source);
  const view = hasMovedOn() ? undefined : editor.show(document);
  returnBorrowed(editor);
  if (!view) throw new Cancelled();
  return view;
}
