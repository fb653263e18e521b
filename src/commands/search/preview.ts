import { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { documentAt, openDocument } from '../../editor/files/open.ts';
import type { View } from '../../editor/view.ts';
import type { Location } from '../../io/location.ts';
import { attached } from '../../runtime/attached.ts';
import { UserError } from '../../runtime/errors.ts';
import { ODD_NAME, hasOddName } from '../../search/odd-names.ts';

/** The documents that are open only because they were previewed. */
const borrowed = attached<Editor, Set<Document>>(() => new Set());

/** The document for a file, opened only for as long as a pane shows it, unless it is edited. */
export async function borrowDocument(editor: Editor, location: Location): Promise<Document> {
  const known = documentAt(editor, location);
  if (known) return known;
  if (hasOddName(location)) throw new UserError(`${location.name}: ${ODD_NAME}`);
  const entry = await editor.tasks.run(`Opening ${location.name}`, (job) => location.stat(job));
  if (!entry) throw new UserError(`${location.id} does not exist`);
  if (entry.kind !== 'file') throw new UserError(`${location.name} is not a regular file`);
  const document = await openDocument(editor, location);
  document.isPreview = true;
  borrowed(editor).add(document);
  return document;
}

/** Closes the borrowed documents that no pane shows and that were never edited. */
export function returnBorrowed(editor: Editor): void {
  const documents = borrowed(editor);
  for (const document of documents) {
    if (editor.panes.all.some(({ view }) => view.document === document)) continue;
    if (!document.history.canUndo && !document.isModified) editor.close(document);
    keepDocument(editor, document);
  }
}

/** Makes a previewed document stay open like any other. */
export function keepDocument(editor: Editor, document: Document): void {
  document.isPreview = false;
  borrowed(editor).delete(document);
}

/** Shows a file or a document in the active pane, without piling up open documents. */
export async function preview(editor: Editor, source: Location | Document): Promise<View> {
  const document = source instanceof Document ? source : await borrowDocument(editor, source);
  const view = editor.show(document);
  returnBorrowed(editor);
  return view;
}
