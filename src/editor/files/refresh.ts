/** What becomes of a document when another program changes its file. */
import { Text } from '../../buffer/text.ts';
import { isSameForm } from '../../io/file-form.ts';
import type { Entry, Location } from '../../io/location.ts';
import { LARGEST_READ_WHOLE, type LoadedText } from '../../io/read-text.ts';
import { type Job, UNWATCHED } from '../../runtime/job.ts';
import type { Document } from '../document.ts';
import type { Editor } from '../editor.ts';
import { Selection } from '../selection.ts';
import { diskState } from './disk-state.ts';
import {
  LARGEST_COMPARED,
  type Reading,
  noteReading,
  readFile,
  takeReading,
  tellOfReading,
  viewsOf,
} from './reading.ts';

/** Refreshes an unmodified document, and notes a conflict for a modified one. It never asks. */
export async function checkDisk(editor: Editor, document: Document): Promise<void> {
  const { location, entry: known } = document;
  const state = diskState(document);
  if (!location || known?.kind === 'other') return;
  // Whatever overtakes this check has seen a later state of the file, or causes another check.
  const isOvertaken = (): boolean =>
    document.entry !== known ||
    state.savesUnderWay.length > 0 ||
    !editor.documents.includes(document);
  const entry = await location.stat(UNWATCHED);
  if (isOvertaken()) return;
  if (entry?.stamp === known?.stamp && !state.vanished) {
    state.conflict = undefined;
    return;
  }
  if (entry?.kind !== 'file') return known && noteVanished(editor, document);
  if (entry.stamp === state.conflict?.stamp) return;

  const refreshes = (): boolean => editor.settings.get('refreshDocuments') && isUntouched(document);
  if (refreshes()) {
    const takeOn = await prepareRefresh(editor, document, location);
    if (isOvertaken() || !takeOn) return;
    // The user may have typed while the file was read.
    if (refreshes()) return (takeOn(), editor.changed.emit());
  }
  const isSame = await holdsSavedText(editor, document, location, entry, UNWATCHED);
  if (isOvertaken()) return;
  if (isSame) document.entry = entry;
  else if (!state.conflict) {
    editor.notify(`Another program has changed ${document.name}. Revert takes its text`, 'warning');
  }
  if (state.vanished) document.markSaved(state.vanished);
  state.vanished = undefined;
  // A log that keeps growing is asked about once.
  state.conflict = isSame
    ? undefined
    : { isDismissed: false, ...state.conflict, stamp: entry.stamp };
  editor.changed.emit();
}

/** Whether a file with a new stamp was only touched, or written again with the same contents. */
export async function holdsSavedText(
  editor: Editor,
  document: Document,
  location: Location,
  entry: Entry,
  job: Job,
): Promise<boolean> {
  const saved = document.lastSaved ?? diskState(document).vanished;
  // A paged text is read from the very file that it would be compared with.
  const isComparable = saved !== undefined && entry.size <= LARGEST_READ_WHOLE;
  if (!isComparable || entry.size !== document.entry?.size) return false;
  const now = await readFile(editor, location, { encoding: saved.form.encoding }, job);
  return (
    now.entry?.stamp === entry.stamp &&
    isSameForm(now.form, saved.form) &&
    saved.text.length <= LARGEST_COMPARED &&
    now.text.equals(saved.text)
  );
}

/** Reads as little of the file as will do, and returns what brings the document up to date. */
async function prepareRefresh(
  editor: Editor,
  document: Document,
  location: Location,
): Promise<(() => void) | undefined> {
  const { vanished, loaded, readAs } = diskState(document);
  const longer = !vanished && (await loaded?.longer(UNWATCHED));
  if (longer) return () => follow(editor, document, longer);
  const reading = await readFile(editor, location, { encoding: readAs }, UNWATCHED);
  return reading.entry && (() => refresh(editor, document, reading));
}

/** A document whose file has gone counts as modified, though the user has done nothing. */
function isUntouched(document: Document): boolean {
  const { vanished } = diskState(document);
  return vanished ? document.isAt(vanished) : !document.isModified;
}

function noteVanished(editor: Editor, document: Document): void {
  const state = diskState(document);
  if (state.vanished || !document.lastSaved) return;
  state.vanished = document.lastSaved;
  state.conflict = undefined;
  document.markUnsaved();
  editor.notify(`${document.name} has been deleted or moved. Save writes it again`, 'warning');
  editor.changed.emit();
}

function refresh(editor: Editor, document: Document, reading: Reading): void {
  const { text, form } = document;
  const hasOnlyGrown =
    text.length <= LARGEST_READ_WHOLE &&
    isSameForm(form, reading.form) &&
    reading.text.slice(0, text.length).equals(text);
  if (hasOnlyGrown) {
    const more = reading.text.slice(text.length);
    // A slice would keep the whole of each reading in memory.
    append(editor, document, more.length < text.length ? Text.of(Buffer.from(more.bytes())) : more);
    document.markSaved();
    noteReading(document, reading);
  } else {
    takeReading(editor, document, reading);
    editor.notify(`${document.name} changed on disk and was reloaded`);
    tellOfReading(editor, reading);
  }
}

function follow(editor: Editor, document: Document, longer: LoadedText): void {
  append(editor, document, longer.text.slice(document.text.length));
  document.entry = longer.entry;
  Object.assign(diskState(document), { loaded: longer, conflict: undefined });
}

/** A cursor at the end stays at the end. */
function append(editor: Editor, document: Document, more: Text): void {
  if (more.length === 0) return;
  const followers = viewsOf(editor, document).filter(
    ({ selection, text }) => selection.ranges[0]!.from === text.length,
  );
  document.append(more);
  for (const view of followers) view.select(Selection.single(view.text.length));
}
