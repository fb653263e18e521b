import { closeSync, constants, fstatSync, openSync, readFileSync } from 'node:fs';
import { Text } from '../buffer/text.ts';
import { UserError } from '../runtime/errors.ts';
import type { Job } from '../runtime/job.ts';
import { limited } from './compression/compression.ts';
import { type DecodedText, type ReadOptions, interpret } from './interpret.ts';
import type { Entry, Location } from './location.ts';
import { PagedFile } from './paged-files.ts';
import { readStream } from './read-stream.ts';

export type { DecodedText, ReadOptions };
export { readStream };

/** A larger local file is paged. */
export const LARGEST_READ_WHOLE = 8 * 1024 * 1024;

export interface LoadedText extends DecodedText {
  /** As the file was before reading. `undefined` if there is no such file. */
  readonly entry: Entry | undefined;
  /**
   * The file as it is now, at the cost of a `stat`, if it is paged and has only been appended to.
   * Otherwise `undefined`: read it again.
   */
  longer(job: Job): Promise<LoadedText | undefined>;
  /** Frees cached pages. The text stays readable: its file closes with the last snapshot. */
  close(): void;
}

export async function readText(
  location: Location,
  options: ReadOptions,
  job: Job,
): Promise<LoadedText> {
  const entry = await location.stat(job);
  if (entry?.kind === 'folder') throw new UserError(`${location.id} is a folder`);
  if (!entry) return unpaged(await interpret(Text.empty, 'all', options, job), entry);
  if (entry.kind === 'other' || location.localPath === undefined) {
    // A device may have no end.
    const limit = entry.kind === 'other' ? options.expansionLimit : Infinity;
    const bytes = limited(location.read(job), limit);
    return unpaged(await readStream(bytes, options, job, entry.size), entry);
  }
  const file = openLocal(location.localPath);
  if (!(file instanceof PagedFile))
    return unpaged(await interpret(Text.of(file), 'all', options, job), entry);
  let isPaged = false;
  try {
    const decoded = await interpret(Text.over(file), 'sample', options, job);
    const { encoding, compression, isBinaryPlist } = decoded.form;
    isPaged = encoding === 'utf-8' && !compression && !isBinaryPlist;
    return isPaged ? paged(decoded, entry, file, location) : unpaged(decoded, entry);
  } finally {
    if (!isPaged) file.discard();
  }
}

function openLocal(path: string): Buffer | PagedFile {
  // Not blocking, in case a FIFO has taken the file's place since it was looked at.
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  const stats = fstatSync(descriptor);
  if (stats.size > LARGEST_READ_WHOLE) return new PagedFile(descriptor, stats);
  try {
    return readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function unpaged(decoded: DecodedText, entry: Entry | undefined): LoadedText {
  return { ...decoded, entry, longer: () => Promise.resolve(undefined), close() {} };
}

function paged(
  decoded: DecodedText,
  entry: Entry,
  file: PagedFile,
  location: Location,
): LoadedText {
  const end = file.length;
  return {
    ...decoded,
    entry,
    async longer(job) {
      const now = await location.stat(job);
      if (!now || !file.follow(location.localPath!)) return undefined;
      const text = decoded.text.concat(Text.over(file, end));
      return paged({ ...decoded, text, notices: [] }, now, file, location);
    },
    close: () => file.emptyCache(),
  };
}
