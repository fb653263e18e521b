import { closeSync, constants, fstatSync, openSync, readFileSync } from 'node:fs';
import { Text } from '../buffer/text.ts';
import { UserError } from '../runtime/errors.ts';
import { type Job, breathe } from '../runtime/job.ts';
import { type FileForm, PLAIN_UTF8 } from './file-form.ts';
import type { Bytes, Entry, Location } from './location.ts';
import { PagedFile } from './paged-files.ts';
import { Spool } from './spool.ts';

const LARGEST_READ_WHOLE = 8 * 1024 * 1024;

export interface ReadOptions {
  /** Used whatever the file looks like. */
  readonly encoding?: string | undefined;
  /** What the file was last time. A byte order mark or a declaration counts for more. */
  readonly rememberedEncoding?: string | undefined;
  /** For text that is not UTF-8, when no guess is convincing. */
  readonly fallbackEncoding?: string | undefined;
  /** The most bytes that compressed data may expand to. */
  readonly expansionLimit?: number | undefined;
}

export interface DecodedText {
  readonly text: Text;
  readonly form: FileForm;
  /** What the user should be told about how the bytes were read. */
  readonly notices: string[];
  /** Why the text is only the part that could be read, and must not replace the file. */
  readonly damage: string | undefined;
}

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
  if (!entry) return unpaged(await readStream([], options, job), entry);
  const opened =
    location.localPath !== undefined && entry.kind === 'file' && openLocal(location.localPath);
  if (!opened) return unpaged(await readStream(location.read(job), options, job), entry);
  if (!(opened instanceof PagedFile))
    return unpaged(await interpret(Text.of(opened), options, job), entry);
  return paged(await interpret(Text.over(opened), options, job), entry, opened, location);
}

/** Reads a pipe, a device or a download to its end. */
export async function readStream(
  bytes: Bytes,
  options: ReadOptions,
  job: Job,
): Promise<DecodedText> {
  const spool = new Spool();
  for await (const chunk of bytes) {
    spool.append(chunk);
    job.progress(spool.length);
    await breathe(job);
  }
  return interpret(spool.text, options, job);
}

async function interpret(text: Text, _options: ReadOptions, _job: Job): Promise<DecodedText> {
  return { text, form: PLAIN_UTF8, notices: [], damage: undefined };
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
