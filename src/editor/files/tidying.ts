/** What options ask to have done to a text before it is saved. */
import { CR, LF } from '../../buffer/counts.ts';
import { type Change, Edit } from '../../buffer/edit.ts';
import { breakLengthBefore } from '../../buffer/lines.ts';
import type { Text } from '../../buffer/text.ts';
import { blocksOf } from '../../io/chunks.ts';
import type { Job } from '../../runtime/job.ts';
import type { Document } from '../document.ts';
import type { Editor } from '../editor.ts';

const SPACE = 0x20;
const TAB = 0x09;
/** A NUL this near the start means data, in which no byte is white space. */
const BINARY_PROBE_SIZE = 8192;

/** Makes the changes as one edit, which can be undone. */
export async function tidyForSaving(editor: Editor, document: Document): Promise<void> {
  const { text } = document;
  const strips = document.option('stripTrailingWhiteSpace');
  const ends = document.option('ensureFinalLineEnding');
  if (!(strips || ends) || document.isReadOnly || document.form.isBinaryPlist) return;
  if (text.bytes(0, BINARY_PROBE_SIZE).includes(0)) return;
  const changes = strips
    ? await editor.tasks.run('Stripping white space', (job) => trailingSpace(text, job))
    : [];
  const last = changes.at(-1);
  const end = last?.to === text.length ? last.from : text.length;
  if (ends && end > 0 && breakLengthBefore(text, end) === 0) {
    changes.push({ from: text.length, to: text.length, insert: document.lineBreak });
  }
  document.apply(Edit.of(text, changes));
}

async function trailingSpace(text: Text, job: Job): Promise<Change[]> {
  const changes: Change[] = [];
  let offset = 0;
  let from = 0;
  for await (const block of blocksOf(text, job)) {
    for (let at = 0; at < block.length; at++, offset++) {
      const byte = block[at];
      if (byte === SPACE || byte === TAB) continue;
      if (from < offset && (byte === LF || byte === CR)) changes.push({ from, to: offset });
      from = offset + 1;
    }
  }
  if (from < offset) changes.push({ from, to: offset });
  return changes;
}
