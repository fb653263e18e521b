/** From a file to its document: with which options it is read, and how a new reading is taken on. */
import { lineNumberAt, lineStart, lineEnd, startOfLine, validOffset } from '../../buffer/lines.ts';
import type { Offset, Text } from '../../buffer/text.ts';
import { findEncoding } from '../../io/encodings/names.ts';
import type { Location } from '../../io/location.ts';
import { type LoadedText, type ReadOptions, readText } from '../../io/read-text.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import type { Document } from '../document.ts';
import type { Editor } from '../editor.ts';
import { Selection } from '../selection.ts';
import { defaultForm } from '../settings/default-form.ts';
import type { Settings } from '../settings/settings.ts';
import type { View } from '../view.ts';
import { diskState } from './disk-state.ts';
import { editorConfigFor } from './editor-config.ts';
import { type EditorConfig, applyFileOptions } from './file-options.ts';
import { workOn } from './waiting.ts';

/** Texts up to this size are compared, and have their lines counted, without a pause. */
export const LARGEST_COMPARED = 16 * 1024 * 1024;

export interface Reading extends LoadedText {
  readonly config: EditorConfig;
}

/** What the settings say about reading, under the options given. */
export function withSettings(settings: Settings, options: ReadOptions): ReadOptions {
  return {
    ...options,
    fallbackEncoding: options.fallbackEncoding ?? settings.get('fallbackEncoding'),
    expansionLimit: options.expansionLimit ?? settings.get('expansionLimit') * 1_000_000,
  };
}

export async function readFile(
  editor: Editor,
  location: Location,
  options: ReadOptions,
  job: Job,
): Promise<Reading> {
  const config = await editorConfigFor(editor, location, 'reading');
  // The other character sets of EditorConfig are recognised without being told.
  const rememberedEncoding =
    options.rememberedEncoding ?? (config.charset === 'latin1' ? 'latin1' : undefined);
  const all = withSettings(editor.settings, { ...options, rememberedEncoding });
  const loaded = await readText(location, all, job);
  const isFree = !loaded.entry?.size && !options.encoding && typeof config.charset === 'string';
  const wanted = isFree ? findEncoding(config.charset as string) : undefined;
  if (!wanted) {
    if (loaded.entry || options.encoding) return { ...loaded, config };
    const { encoding, bom } = defaultForm(editor.settings);
    return { ...loaded, config, form: { ...loaded.form, encoding, bom } };
  }
  const bom = wanted.bom || wanted.encoding.startsWith('utf-16');
  return { ...loaded, config, form: { ...loaded.form, encoding: wanted.encoding, bom } };
}

/** Notes all about a reading but its text, which the document has already. */
export function noteReading(document: Document, reading: Reading): void {
  const state = diskState(document);
  const isLocked = reading.damage !== undefined || reading.entry?.isWritable === false;
  const wasLocked = state.damage !== undefined || document.entry?.isWritable === false;
  if (isLocked !== wasLocked) document.isReadOnly = isLocked;
  document.entry = reading.entry;
  state.loaded = reading;
  state.damage = reading.damage;
  state.conflict = state.vanished = undefined;
  applyFileOptions(document, reading.config);
}

export function tellOfReading(editor: Editor, { damage, notices }: Reading): void {
  for (const notice of damage ? [damage, ...notices] : notices) editor.notify(notice, 'warning');
}

export function viewsOf({ panes }: Editor, document: Document): View[] {
  return [...new Set([panes.active, ...panes.all])].flatMap((p) => p.knownViewOf(document) ?? []);
}

/** Replaces a document's text, undoably. Cursors within what changed stay on their lines. */
export function takeReading(editor: Editor, document: Document, reading: Reading): void {
  const before = document.text;
  const places = viewsOf(editor, document).map((view) => ({
    view,
    cursor: view.cursor,
    top: view.viewport.topRow.from,
  }));
  const edit = document.reload(reading.text, reading.form);
  noteReading(document, reading);
  editor.changed.emit();
  if (edit.size === 0) return;
  const { from, to } = edit.replacement(0);
  for (const { view, cursor, top } of places) {
    const isInside = (offset: Offset): boolean => offset > from && offset < to;
    const newTop = isInside(top) ? samePlace(before, edit.after, top) : edit.map(top);
    if (isInside(cursor)) view.select(Selection.single(samePlace(before, edit.after, cursor)));
    view.viewport.scrollTo(newTop);
  }
}

function samePlace(before: Text, after: Text, offset: Offset): Offset {
  if (Math.max(before.length, after.length) > LARGEST_COMPARED) return validOffset(after, offset);
  const start = startOfLine(after, lineNumberAt(before, offset));
  return validOffset(after, lineEnd(after, start, start + offset - lineStart(before, offset)));
}

/**
 * Replaces a document's text with its file's, undoably, if it is still the `text` that the user
 * gave up. No save may be writing the file.
 */
export async function readAgain(
  editor: Editor,
  document: Document,
  location: Location,
  options: ReadOptions = {},
  text = document.text,
): Promise<void> {
  const state = diskState(document);
  const encoding = options.encoding ?? state.readAs;
  const reading = await workOn(editor, location, `Reading ${location.name}`, (job) =>
    readFile(editor, location, { ...options, encoding }, job),
  );
  if (!reading.entry) throw new UserError(`${location.id} does not exist`);
  if (document.text !== text)
    throw new UserError(
      `${document.name} was edited while its file was read, so it was left alone`,
    );
  takeReading(editor, document, reading);
  if (encoding !== undefined) state.readAs = reading.form.encoding;
  tellOfReading(editor, reading);
}
