import { closeSync, constants, openSync, readSync } from 'node:fs';
import { wildcardTest } from '../../../commands/opening/wildcards.ts';
import { fileTest } from '../../../commands/search/file-set.ts';
import type { Editor } from '../../../editor/editor.ts';
import { isText } from '../../../io/decode-bytes.ts';
import { isPacked } from '../../../io/interpret.ts';
import type { Entry, Location } from '../../../io/location.ts';
import { isCancellation } from '../../../runtime/errors.ts';
import { type Job, breathe } from '../../../runtime/job.ts';
import type { FileFilter } from '../../../search/filters/filter.ts';

const HEAD_SIZE = 8192;

/** Which files are listed. Folders always are, so that there is a way on. */
export interface Narrowing {
  /** Wildcards, or else a part of the name. */
  readonly names: string;
  readonly filter: FileFilter | undefined;
  readonly textOnly: boolean;
}

/** The start of a file on this machine. It never waits, even if a FIFO has taken its place. */
export function headOf(path: string): Buffer {
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const head = Buffer.alloc(HEAD_SIZE);
    return head.subarray(0, readSync(descriptor, head));
  } finally {
    closeSync(descriptor);
  }
}

function testFor(
  editor: Editor,
  { names, filter, textOnly }: Narrowing,
  folder: Location,
  job: Job,
) {
  const fitsName = wildcardTest(/[*?#]/.test(names) ? names : `*${names}*`);
  const passes = filter && fileTest(editor, filter);
  return async ({ name, kind }: Entry): Promise<boolean> => {
    if (kind === 'folder') return true;
    if (!fitsName(name)) return false;
    if (!textOnly && !passes) return true;
    if (kind !== 'file') return false;
    const file = folder.child(name);
    try {
      const head = textOnly && file.localPath !== undefined && headOf(file.localPath);
      if (head && !isPacked(head) && !isText(head)) return false;
      return (await passes?.(file, job)) ?? true;
    } catch (error) {
      if (isCancellation(error)) throw error;
      // A file that cannot be read is listed, and says why when it is selected.
      return true;
    }
  };
}

/** Folders first, and numbers in names by their value. */
export async function listFolder(
  editor: Editor,
  folder: Location,
  narrowing: Narrowing,
  job: Job,
): Promise<Entry[]> {
  const isListed = testFor(editor, narrowing, folder, job);
  const listed: Entry[] = [];
  for (const entry of await folder.list(job)) {
    if (await isListed(entry)) listed.push(entry);
    await breathe(job);
  }
  const { compare } = new Intl.Collator('en', { numeric: true });
  return listed.sort(
    (a, b) => Number(b.kind === 'folder') - Number(a.kind === 'folder') || compare(a.name, b.name),
  );
}
