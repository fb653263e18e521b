import { UserError } from '../runtime/errors.ts';
import { UNWATCHED, quietJob } from '../runtime/job.ts';
import { counted } from '../runtime/wording.ts';
import { ChangeWriter } from '../search/change-writer.ts';
import { type FileChange, planChanges } from '../search/file-change.ts';
import { diffOf, replacementTitle, replacing } from '../search/replacing.ts';
import type { Finding, SearchRequest } from '../search/searcher.ts';
import { workThrough } from '../search/several-files.ts';
import { UndoRecord } from '../search/undo-record.ts';
import { isLocal, withProblem } from '../search/walk.ts';
import type { Output } from './twfind-output.ts';

/** Prints or makes the changes. Returns whether there were any. */
export async function replaceIn(
  findings: AsyncIterable<Finding>,
  { query, reading }: SearchRequest,
  { template, writes }: { readonly template: string; readonly writes: boolean },
  output: Output,
): Promise<boolean> {
  const rewrite = replacing(query, template);
  const { changes, skipped } = await planChanges(findings, { rewrite, reading }, UNWATCHED);
  for (const file of skipped) output.fail(file);
  if (writes) await writeAll(changes, replacementTitle(query, template), output);
  else {
    const reader = output.isTerminal ? 'people' : 'patch';
    for (const change of changes) output.patch(await diffOf(change, reader, UNWATCHED));
  }
  return changes.length > 0;
}

async function writeAll(changes: FileChange[], title: string, output: Output): Promise<void> {
  const writer = new ChangeWriter(title);
  let [fileCount, changeCount] = [0, 0];
  const write = async (change: FileChange): Promise<void> => {
    try {
      await writer.write(change, change.edit().after, UNWATCHED);
      changeCount += change.count;
      output.progress('Replacing', ++fileCount);
    } catch (error) {
      output.fail(withProblem(change.file, error));
    }
  };
  // Ctrl-C lets the files that are being written finish. A second one does not wait.
  const stopping = new AbortController();
  process.once('SIGINT', () => stopping.abort());
  try {
    const job = quietJob(stopping);
    await workThrough(changes, ({ file }) => isLocal(file), write, job);
  } finally {
    if (fileCount > 0) {
      const made = `${counted(changeCount, 'replacement')} in ${counted(fileCount, 'file')}`;
      output.say(`Made ${made} (twfind --undo takes this back)`);
    }
  }
}

export async function undoLast(output: Output): Promise<void> {
  const record = UndoRecord.latest();
  if (!record) throw new UserError('There is no multi-file change to undo');
  const { restored, skipped } = await record.undo({
    signal: UNWATCHED.signal,
    progress: (done) => output.progress('Restoring', done),
  });
  for (const file of skipped) output.fail(file);
  output.say(`Took back ${record.title} in ${counted(restored.length, 'file')}`);
}
