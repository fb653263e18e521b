import { fileKey, isSameFileAs } from '../../io/file-key.ts';
import { findOrphans } from '../../io/journal/folder.ts';
import { findInterruptedSave } from '../../io/local/interrupted-save.ts';
import { type Location, isRemote } from '../../io/location.ts';
import type { ReadOptions } from '../../io/read-text.ts';
import type { Job } from '../../runtime/job.ts';
import { Document } from '../document.ts';
import type { Editor } from '../editor.ts';
import { diskState } from './disk-state.ts';
import { type Reading, noteReading, readAgain, readFile, tellOfReading } from './reading.ts';
import { type Memory, likenessOf, recall, restoreChoices, restorePlaces } from './remembered.ts';
import { waitForSaves } from './save.ts';
import { workOn } from './waiting.ts';

export const RECOVERY_COMMAND = 'File ▸ Recent ▸ Recover Documents';

export interface OpenOptions extends ReadOptions {
  /** The task to read it in, if the caller has begun one. */
  readonly job?: Job;
  /** If it is not open yet, it is wanted only for as long as it is shown. */
  readonly isPreview?: boolean;
  /** Whether it gets its remembered state. It does if there is a user. */
  readonly isAsLeft?: boolean;
}

/** The document that has this file open, under this name or through a link. */
export function documentAt({ documents }: Editor, location: Location): Document | undefined {
  const named = documents.find((document) => document.location?.id === location.id);
  if (named || !documents.some((document) => document.location)) return named;
  const isSame = isSameFileAs(location);
  return documents.find((document) => document.location && isSame(document.location));
}

/**
 * The open document for a location, read first if need be. It is not shown. With a user present,
 * it comes as they left it: with its remembered state and any edits that a crash interrupted.
 */
export async function openDocument(
  editor: Editor,
  location: Location,
  { job, isPreview = false, isAsLeft = editor.host.isInteractive, ...options }: OpenOptions = {},
): Promise<Document> {
  const known = alreadyOpen(editor, location);
  if (known) return known;
  const memory = isAsLeft ? recall(editor, location) : undefined;
  const read = (reader: Job): Promise<{ reading: Reading; isChosen: boolean }> =>
    readAsRemembered(editor, location, options, memory, reader);
  const { reading, isChosen } = await (job
    ? read(job)
    : workOn(editor, location, `Opening ${location.name}`, read));
  // A server may be slow enough for the same file to be asked for twice.
  const meanwhile = alreadyOpen(editor, location);
  if (meanwhile) return meanwhile;
  const document = new Document(editor.settings, location.name, reading.text, reading.form);
  document.location = location;
  document.isPreview = isPreview;
  noteReading(document, reading);
  if (isChosen) diskState(document).readAs = reading.form.encoding;
  const likeness = memory ? likenessOf(memory, reading) : 'none';
  if (memory && likeness !== 'none') restoreChoices(document, memory);
  tellOfReading(editor, reading);
  editor.add(document);
  if (memory) restorePlaces(editor, document, memory, likeness);
  if (editor.host.isInteractive) await recoverWork(editor, document, location);
  return document;
}

/** Replaces a document's text with its file's, undoably, once any save is over. */
export async function reloadDocument(
  editor: Editor,
  document: Document,
  location: Location,
  options: ReadOptions = {},
): Promise<void> {
  const { text } = document;
  await waitForSaves(editor, document);
  await readAgain(editor, document, location, options, text);
}

function alreadyOpen(editor: Editor, location: Location): Document | undefined {
  const document = documentAt(editor, location);
  if (document && document.location?.id !== location.id) {
    editor.notify(`${location.name} is the same file as ${document.location?.id}, which is open`);
  }
  return document;
}

async function readAsRemembered(
  editor: Editor,
  location: Location,
  options: ReadOptions,
  memory: Memory | undefined,
  job: Job,
): Promise<{ reading: Reading; isChosen: boolean }> {
  const read = (more: ReadOptions): Promise<Reading> =>
    readFile(editor, location, { ...options, ...more }, job);
  if (options.encoding !== undefined || memory?.encoding === undefined) {
    return { reading: await read({}), isChosen: options.encoding !== undefined };
  }
  const reading = await read({ rememberedEncoding: memory.encoding });
  if (likenessOf(memory, reading) === 'whole') return { reading, isChosen: true };
  // Another program may have converted the file, so what it looks like now counts for more.
  const fresh = await read({ fallbackEncoding: memory.encoding });
  return { reading: fresh, isChosen: fresh.form.encoding === memory.encoding };
}

async function recoverWork(editor: Editor, document: Document, location: Location): Promise<void> {
  for (const orphan of findOrphans(fileKey(location))) {
    if (orphan.doubt) {
      editor.notify(`${document.name} has unsaved changes waiting: ${RECOVERY_COMMAND}`, 'warning');
    } else {
      const { recover } = await import('./recovery/recover.ts');
      await recover(editor, orphan, document);
    }
  }
  const interrupted = findInterruptedSave(location);
  if (!interrupted) return;
  const { offerSafetyCopy } = await import('./recovery/safety-copy.ts');
  const offer = (): Promise<void> => offerSafetyCopy(editor, document, interrupted);
  const offering = isRemote(location) ? editor.host.interrupt(offer) : offer();
  await offering.catch((error) => editor.report(error));
}
