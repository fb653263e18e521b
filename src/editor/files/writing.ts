/** Writing text to a file, and offering a way round whatever stops that. */
import { byteLength, hasUndecodable } from '../../buffer/utf8.ts';
import { startOfLine } from '../../buffer/lines.ts';
import type { Offset, Text } from '../../buffer/text.ts';
import type { FileForm } from '../../io/file-form.ts';
import { AuthenticatedLocation } from '../../io/local/authenticated-location.ts';
import { WriteDenied } from '../../io/local/save-errors.ts';
import { type Entry, type Location, isRemote } from '../../io/location.ts';
import {
  ChangedUnderneathError,
  UnencodableError,
  type WriteOptions,
  writeText,
} from '../../io/write-text.ts';
import { PlistError } from '../../plist/node.ts';
import { isCancellation } from '../../runtime/errors.ts';
import type { Document } from '../document.ts';
import type { Editor } from '../editor.ts';
import type { Host, Question } from '../host.ts';
import { askingAfterWait, watchUser, workOn } from './waiting.ts';

/** Rows left above a fault that is pointed at. Any lower, and the question would cover it. */
const ROWS_ABOVE_FAULT = 2;

export interface Writing extends WriteOptions {
  readonly target: Location;
  readonly text: Text;
  /** The document's text when `text` was taken from it. */
  readonly source: Text;
  readonly form: FileForm;
  readonly authenticates?: boolean | undefined;
  /** The user has turned to something else already. */
  readonly isLate: boolean;
  /** Where an offset of `text` is in the document, if `text` is not all of it. */
  readonly placeOf?: (offset: Offset) => Offset;
}

/** Returns the file's entry, and the form that it was written in after all. */
export async function writeWithRemedies(
  editor: Editor,
  document: Document,
  first: Writing,
): Promise<{ entry: Entry; form: FileForm }> {
  const asking = askingAfterWait(editor);
  for (let writing = first; ;) {
    const hasMovedOn = watchUser(editor);
    try {
      return { entry: await write(editor, writing), form: writing.form };
    } catch (error) {
      // If the user has typed on, a question would take their keys, and offsets are out of date.
      const isLate = first.isLate || document.text !== first.source || hasMovedOn();
      if (!editor.host.isInteractive || isLate) throw error;
      writing = { ...writing, ...(await remedyFor(editor, document, writing, error, asking)) };
    }
  }
}

function write(editor: Editor, writing: Writing): Promise<Entry> {
  const { target, text, form, authenticates } = writing;
  const location = authenticates
    ? new AuthenticatedLocation(target.id, (work) => editor.host.lendTerminal(work))
    : target;
  const inPlace = editor.settings.get('saveRemoteInPlace');
  return editor.tasks[authenticates ? 'run' : 'runInBackground'](`Saving ${target.name}`, (job) =>
    writeText(location, text, form, job, { ...writing, inPlace }),
  );
}

/** What to do differently. Throws `error` if there is nothing, or the user declines. */
async function remedyFor(
  editor: Editor,
  document: Document,
  writing: Writing,
  error: unknown,
  asking: Host['interrupt'],
): Promise<Partial<Writing>> {
  const { target, text, form, placeOf = (offset) => offset } = writing;
  const ask = <const Answer extends string>(question: Question<Answer>): Promise<Answer> =>
    asking(() => editor.host.choose(question)).catch((refusal: unknown) => {
      throw isCancellation(refusal) ? error : refusal;
    });
  if (error instanceof PlistError && error.line !== undefined) {
    pointAt(editor, document, placeOf(startOfLine(text, error.line)), 0);
  } else if (error instanceof UnencodableError) {
    pointAt(editor, document, placeOf(error.offset), byteLength(error.character));
    if (hasUndecodable(error.character) || form.encoding === 'utf-8') throw error;
    await ask({ title: 'Not Saved', message: `${error.message}.`, answers: ['Use UTF-8'] });
    return { form: { ...form, encoding: 'utf-8', bom: false } };
  } else if (error instanceof ChangedUnderneathError) {
    const message = `${error.message}.`;
    await ask({ title: 'Not Saved', message, answers: ['Save Anyway'], isRisky: true });
    return { acceptsChangedPages: true };
  } else if (error instanceof WriteDenied && !writing.authenticates) {
    const entry = await workOn(editor, target, `Checking ${target.name}`, (job) =>
      target.stat(job),
    );
    const answers = [
      ...(entry && !writing.unlock && !((entry.mode ?? 0) & 0o200) ? ['Unlock and Save'] : []),
      ...(isRemote(target) ? [] : ['Save with Authentication']),
    ];
    if (answers.length === 0) throw error;
    const answer = await ask({ title: 'Not Saved', message: `${error.message}.`, answers });
    return answer === 'Unlock and Save' ? { unlock: true } : { authenticates: true };
  }
  throw error;
}

function pointAt(editor: Editor, document: Document, offset: Offset, length: number): void {
  if (!editor.documents.includes(document)) return;
  const view = editor.show(document);
  view.jumpTo(offset, offset + length);
  view.viewport.reveal(offset, 'top');
  view.viewport.scrollBy(-ROWS_ABOVE_FAULT);
}
