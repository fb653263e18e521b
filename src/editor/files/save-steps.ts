import { dirname, extname } from 'node:path';
import { declaredEncoding } from '../../io/encodings/declarations.ts';
import { findEncoding } from '../../io/encodings/names.ts';
import type { FileForm } from '../../io/file-form.ts';
import { realName } from '../../io/file-key.ts';
import { makeBackup } from '../../io/local/backup.ts';
import { spareFolders } from '../../io/local/interrupted-save.ts';
import { sweepStaging } from '../../io/local/stale-staging.ts';
import { type Entry, type Location, isRemote } from '../../io/location.ts';
import { compressionForName } from '../../io/write-text.ts';
import { UserError, isCancellation } from '../../runtime/errors.ts';
import { lazy } from '../../runtime/loading.ts';
import { counted } from '../../runtime/wording.ts';
import type { Document, Snapshot } from '../document.ts';
import type { Editor } from '../editor.ts';
import { diskState } from './disk-state.ts';
import { editorConfigFor } from './editor-config.ts';
import { applyFileOptions } from './file-options.ts';
import { documentAt } from './open.ts';
import { noteRecent } from './recent.ts';
import { type SaveOptions, inTurn } from './save.ts';
import { SaveChecks } from './save-checks.ts';
import { tidyForSaving } from './tidying.ts';
import { watchUser } from './waiting.ts';
import { type Writing, writeWithRemedies } from './writing.ts';

export async function saveTo(
  editor: Editor,
  document: Document,
  target: Location,
  options: SaveOptions,
): Promise<void> {
  const { fileOptions, declaredMode } = document;
  const prepare = lazy(() => tidiedSnapshot(editor, document, target, options.asOf));
  try {
    // Tidying waits for the checks, which may call the save off, unless keys can flow during them.
    if (isRemote(target) || diskState(document).savesUnderWay.length > 0) await prepare();
    const checks = new SaveChecks(editor, document, target, options.isLate);
    await inTurn(editor, document, target, () =>
      checkAndWrite(editor, document, { ...options, target, checks, prepare }),
    );
  } catch (error) {
    Object.assign(document, { fileOptions, declaredMode });
    if (isCancellation(error) && isRemote(target) && document.isModified)
      editor.notify(`${target.name} was not saved`, 'warning');
    throw error;
  }
}

async function tidiedSnapshot(
  editor: Editor,
  document: Document,
  target: Location,
  asOf: Snapshot | undefined,
): Promise<Snapshot> {
  applyFileOptions(document, await editorConfigFor(editor, target, 'saving'));
  if (asOf && !document.isAt(asOf)) return asOf;
  await tidyForSaving(editor, document);
  return document.snapshot();
}

interface Saving extends SaveOptions {
  readonly target: Location;
  readonly checks: SaveChecks;
  prepare(): Promise<Snapshot>;
}

async function checkAndWrite(
  editor: Editor,
  document: Document,
  { target, checks, prepare, authenticates, compare }: Saving,
): Promise<void> {
  const holder = documentAt(editor, target);
  if (holder && holder !== document) throw new UserError(`${target.name} is open: close it first`);
  const isOwnFile = holder === document || document.location?.id === target.id;
  const old = await checks.stat();
  if (isOwnFile) await checks.confirmOwnFile(old, compare);
  if (!old) await checks.makeMissingFolders();
  // Tidying would count as the user's doing.
  const wasLate = checks.hasMovedOn();
  // The document is about to leave its file, as it does on closing.
  if (!isOwnFile && editor.host.isInteractive) noteRecent(editor, [document]);
  const snapshot = await prepare();
  const hasMovedOn = watchUser(editor);
  if (old) await backUp(editor, document, target);
  const { entry, form } = await writeWithRemedies(editor, document, {
    target,
    text: snapshot.text,
    source: snapshot.text,
    form: isOwnFile && document.entry ? snapshot.form : formFor(document, target),
    unlock: isOwnFile && !!diskState(document).isUnlocked,
    authenticates,
    isLate: wasLate || hasMovedOn(),
    ...modeOf(document),
  });
  if (document.form === snapshot.form) document.form = form;
  if (form.encoding !== snapshot.form.encoding) document.isEncodingChosen = true;
  if (!isOwnFile) document.isReadOnly = diskState(document).isUnlocked = false;
  await noteSaved(document, target, entry, { ...snapshot, form });
  editor.saved.emit(document);
  editor.notify(`Saved ${target.name} (${counted(document.entry!.size, 'byte')})`);
  warnOfWrongDeclaration(editor, document);
  if (!isRemote(target) && editor.host.isInteractive) {
    for (const folder of [dirname(realName(target)), ...spareFolders()]) void sweepStaging(folder);
  }
}

/** Writes text from a document to another file, and leaves the document as it is. */
export async function saveCopy(
  editor: Editor,
  document: Document,
  copy: Pick<Writing, 'target' | 'text' | 'source' | 'placeOf' | 'isLate'>,
): Promise<void> {
  const { target } = copy;
  if (documentAt(editor, target))
    throw new UserError(`${target.name} is open: choose another name`);
  const checks = new SaveChecks(editor, document, target, copy.isLate);
  if (await checks.stat()) await backUp(editor, document, target);
  else await checks.makeMissingFolders();
  const form = formFor(document, target);
  const { entry } = await writeWithRemedies(editor, document, {
    ...copy,
    isLate: checks.hasMovedOn(),
    // Part of a property list is not a property list.
    form: copy.placeOf ? { ...form, isBinaryPlist: false } : form,
    ...modeOf(document),
  });
  editor.notify(`Wrote ${target.name} (${counted(entry.size, 'byte')})`);
}

/** The new name decides on compression, unless it ends as the old one did and that did not say. */
function formFor({ form, name }: Document, target: Location): FileForm {
  const isLikeOld = !compressionForName(name) && extname(name) === extname(target.name);
  const compression = compressionForName(target.name) ?? (isLikeOld ? form.compression : undefined);
  return { ...form, compression };
}

/** A new file made from a private one is as private. */
function modeOf({ entry }: Document): { mode?: number } {
  return entry?.mode === undefined ? {} : { mode: (entry.mode & 0o777) | 0o600 };
}

async function backUp(editor: Editor, document: Document, target: Location): Promise<void> {
  const kind = document.option('backup');
  if (kind === 'none') return;
  const options = {
    historical: kind === 'historical',
    keepExtension: editor.settings.get('backupKeepsExtension'),
  };
  await editor.tasks.runInBackground(`Backing up ${target.name}`, (job) =>
    makeBackup(target, options, job),
  );
}

async function noteSaved(
  document: Document,
  target: Location,
  entry: Entry,
  snapshot: Snapshot,
): Promise<void> {
  const state = diskState(document);
  const mends = document.location?.id === target.id ? state.discardSafetyCopy : undefined;
  document.location = target;
  document.entry = entry;
  document.markSaved(snapshot);
  if (document.isEncodingChosen || state.readAs) state.readAs = snapshot.form.encoding;
  state.loaded = state.damage = state.vanished = undefined;
  state.conflict = state.discardSafetyCopy = undefined;
  await mends?.().catch(() => {});
}

function warnOfWrongDeclaration(editor: Editor, document: Document): void {
  const { text, form } = document;
  const declared = document.isEncodingChosen && !form.bom && declaredEncoding(text)?.name;
  const encoding = declared && findEncoding(declared)?.encoding;
  if (!encoding || encoding === form.encoding) return;
  editor.notify(
    `${document.name} is now ${form.encoding} but still declares ${declared}: change that too`,
    'warning',
  );
}
