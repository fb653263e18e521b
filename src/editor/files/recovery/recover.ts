/** Brings back the work in journals that ended processes have left. */
import { extname } from 'node:path';
import type { Edit } from '../../../buffer/edit.ts';
import type { Text } from '../../../buffer/text.ts';
import { fingerprint } from '../../../io/digest.ts';
import { isSameForm } from '../../../io/file-form.ts';
import { type Orphan, giveUp, removeJournal, takeOver } from '../../../io/journal/folder.ts';
import { type Journal, readJournal, replay } from '../../../io/journal/reader.ts';
import { LARGEST_COPIED_BASE } from '../../../io/journal/writer.ts';
import { describeError } from '../../../runtime/errors.ts';
import type { Job } from '../../../runtime/job.ts';
import { Document } from '../../document.ts';
import type { Editor } from '../../editor.ts';
import type { View } from '../../view.ts';
import { journals } from './journals.ts';
import { lostText, remnantsOf } from './remnants.ts';

interface Replayed {
  readonly journal: Journal;
  readonly edits: readonly Edit[];
  readonly text: Text;
  /** What the edits were made on: the open document, the old text, or only part of that. */
  readonly footing: 'document' | 'old' | 'lost';
}

/**
 * Recovers a journal into its file's document, or else into a new one, and returns whichever holds
 * the work. A journal that cannot be recovered is reported, and kept.
 */
export async function recover(
  editor: Editor,
  orphan: Orphan,
  original?: Document,
): Promise<Document | undefined> {
  const path = takeOver(orphan);
  if (path === undefined) return undefined;
  try {
    const replayed = await editor.tasks.run('Recovering', async (job) => {
      const journal = await readJournal(path, job);
      return journal && replayOnBestBase(journal, original, job);
    });
    if (!replayed || (original && isAlreadyIn(original, replayed))) {
      removeJournal(path);
      return undefined;
    }
    const document =
      original &&
      replayed.footing === 'document' &&
      original.text === (replayed.edits[0]?.before ?? replayed.text)
        ? applyTo(editor, original, replayed)
        : openApart(editor, replayed, original);
    if (replayed.journal.isDamaged) {
      giveUp(path);
      editor.notify(`The last edits may be missing: ${path} is damaged`, 'warning');
    }
    journals(editor).adopt(document, replayed.journal.isDamaged ? undefined : path);
    return document;
  } catch (error) {
    giveUp(path);
    editor.notify(
      `Could not recover from ${path}, which is kept: ${describeError(error)}`,
      'error',
    );
    return undefined;
  }
}

async function replayOnBestBase(
  journal: Journal,
  original: Document | undefined,
  job: Job,
): Promise<Replayed> {
  const { base, footing } = bestBase(journal, original);
  const edits = await replay(journal, base, job);
  const text = edits.at(-1)?.after ?? base;
  return { journal, edits, footing, text: footing === 'lost' ? remnantsOf(text) : text };
}

function bestBase(
  { header, base }: Journal,
  original: Document | undefined,
): { base: Text; footing: Replayed['footing'] } {
  const isWhole = base.length === header.baseLength;
  const start = original?.lastSaved?.text.slice(0, header.baseLength);
  const isAlike =
    start?.length === header.baseLength && fingerprint(start) === header.baseFingerprint;
  if (original && isAlike && !original.isModified && original.text.length === start.length) {
    const isSame = isWhole ? base.equals(start) : original.entry?.stamp === header.stamp;
    if (isSame) return { base: original.text, footing: 'document' };
  }
  if (isWhole) return { base, footing: 'old' };
  // A large file that was only touched or appended to.
  if (isAlike) return { base: start, footing: 'old' };
  return { base: base.concat(lostText(header.baseLength - base.length)), footing: 'lost' };
}

/** As when the end came between a save and the removal of its journal. */
function isAlreadyIn({ lastSaved }: Document, { text, journal }: Replayed): boolean {
  if (!lastSaved || journal.isDamaged || text.length > LARGEST_COPIED_BASE) return false;
  return isSameForm(lastSaved.form, journal.form) && text.equals(lastSaved.text);
}

function applyTo(editor: Editor, document: Document, { edits, journal }: Replayed): Document {
  const view = editor.panes.active.viewOf(document);
  document.takeOn(edits, journal.form);
  goToLastChange(view, edits);
  editor.notify(`Recovered unsaved changes to ${document.name}. Undo takes them back`, 'warning');
  return document;
}

function openApart(editor: Editor, replayed: Replayed, original: Document | undefined): Document {
  const { journal, text, footing, edits } = replayed;
  const { title, location } = journal.header;
  const extension = extname(title);
  const stem = title.slice(0, title.length - extension.length).replace(/ \(recovered\)$/, '');
  const document = new Document(
    editor.settings,
    `${stem} (recovered)${extension}`,
    text,
    journal.form,
  );
  document.markUnsaved();
  editor.add(document);
  const { panes } = editor;
  if (footing !== 'lost') goToLastChange(panes.active.viewOf(document), edits);
  if (original && panes.all.length === 1) panes.show(document, panes.split('down'));
  const what = footing === 'lost' ? 'what you had added is' : 'your unsaved version is';
  editor.notify(
    location === undefined
      ? `Recovered ${title}, which was never saved`
      : `${title} ${original ? 'has changed since' : 'could not be opened'}: ${what} in ${document.name}`,
    'warning',
  );
  return document;
}

function goToLastChange(view: View, edits: readonly Edit[]): void {
  const last = edits.findLast(({ size }) => size > 0);
  if (last) view.jumpTo(last.replacement(0).newTo);
}
