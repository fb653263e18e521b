/** The second half of changing many files: writing them, so that it can all be taken back. */
import type { Text } from '../buffer/text.ts';
import { blocksOf } from '../io/chunks.ts';
import type { Entry, Location } from '../io/location.ts';
import { Spool } from '../io/spool.ts';
import { encodeText } from '../io/write-text.ts';
import { UserError } from '../runtime/errors.ts';
import { type Job, quietJob } from '../runtime/job.ts';
import type { FileChange } from './file-change.ts';
import { UndoRecord, hashOf } from './undo-record.ts';

export const CHANGED_SINCE = 'changed since it was searched, so left alone';

async function requireUnchanged(location: Location, change: FileChange, job: Job): Promise<void> {
  if ((await location.stat(job))?.stamp !== change.stamp) throw new UserError(CHANGED_SINCE);
}

export class ChangeWriter {
  readonly record: UndoRecord;

  constructor(title: string) {
    this.record = UndoRecord.begin(title);
  }

  /** Saves `text` in a change's file. Whatever is wrong with it is found before that is touched. */
  async write(change: FileChange, text: Text, watcher: Job): Promise<Entry> {
    const job = quietJob(watcher);
    const location = change.original.location!;
    const spool = new Spool();
    try {
      await requireUnchanged(location, change, job);
      await spool.fill(encodeText(text, change.form, job));
      await this.record.add(location, await hashOf(blocksOf(spool.text, job)), job);
      await requireUnchanged(location, change, job);
      return await location.write(() => blocksOf(spool.text, job), job);
    } finally {
      spool.discard();
    }
  }
}
