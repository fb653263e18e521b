import type { Bytes } from '../../io/location.ts';
import { openStream } from '../../io/read-stream.ts';
import type { ReadOptions } from '../../io/read-text.ts';
import { Spool } from '../../io/spool.ts';
import { type Job, breathe, quietJob } from '../../runtime/job.ts';
import type { Document } from '../document.ts';
import type { Editor } from '../editor.ts';
import { withSettings } from './reading.ts';

/** After this long a silence, a pipe that is still open is taken to have no more for now. */
const SILENCE_MILLISECONDS = 500;

const fillings = new WeakMap<Document, Promise<void>>();

/** Adds a pipe's text to a document as it arrives, until the pipe ends or the document closes. */
export function fillFrom(
  editor: Editor,
  document: Document,
  bytes: Bytes,
  options: ReadOptions,
): Promise<void> {
  const controller = new AbortController();
  const job = quietJob(controller);
  const stopWatching = editor.closed.on((closed) => closed === document && controller.abort());
  const fill = async (): Promise<void> => {
    const { form, notices, chunks } = await openStream(
      bytes,
      withSettings(editor.settings, options),
      job,
    );
    const wasModified = document.isModified;
    document.form = form;
    if (!wasModified) document.markSaved();
    for (const notice of notices) editor.notify(notice, 'warning');
    const spool = new Spool();
    for await (const chunk of chunks) {
      const from = spool.length;
      spool.append(chunk);
      document.append(spool.text.slice(from));
      // What comes after a save is not in the file.
      if (document.location) document.markUnsaved();
      await breathe(job);
    }
  };
  const filling = fill()
    .catch((error) => editor.report(error))
    .finally(stopWatching);
  fillings.set(document, filling);
  return filling;
}

/** Waits for as long as a document's pipe keeps delivering. Returns whether it has ended. */
export async function restOfInput(document: Document, job: Job): Promise<boolean> {
  const ended = (fillings.get(document) ?? Promise.resolve()).then(() => true);
  for (let length = -1; length !== document.text.length; await breathe(job)) {
    length = document.text.length;
    job.progress(length);
    const silence = new Promise((resolve) =>
      setTimeout(resolve, SILENCE_MILLISECONDS, false).unref(),
    );
    if (await Promise.race([ended, silence])) return true;
  }
  return false;
}
