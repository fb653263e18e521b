/** Large files that are read from the disk on demand, and so must be guarded against change. */
import { type Stats, closeSync, fstatSync, statSync } from 'node:fs';
import { PagedSource, readAt } from '../buffer/paged-source.ts';
import type { Text } from '../buffer/text.ts';
import { piecesOf } from '../buffer/tree.ts';
import { UserError } from '../runtime/errors.ts';
import { type Job, UNWATCHED, breathe } from '../runtime/job.ts';
import { closeNow, closeWhenUnused, openPrivateFile, writePrivateFile } from './spool.ts';

const PROBES = 16;
const PROBE_SIZE = 512;
const COPY_SIZE = 1024 * 1024;

interface Identity {
  readonly dev: number | bigint;
  readonly ino: number | bigint;
}

const pagedFiles = new Set<WeakRef<PagedFile>>();

function livePagedFiles(): PagedFile[] {
  for (const reference of pagedFiles) if (!reference.deref()) pagedFiles.delete(reference);
  return [...pagedFiles].map((reference) => reference.deref()!);
}

export class PagedFile extends PagedSource {
  /** Stretches from the first byte to the last, by which growth is told from rewriting. */
  private probes: Buffer;
  private isDetached = false;

  /** Takes over `descriptor`. */
  constructor(
    descriptor: number,
    private seen: Stats,
  ) {
    super(descriptor, seen.size);
    this.probes = this.probe();
    pagedFiles.add(new WeakRef(this));
    closeWhenUnused(this);
  }

  isReading({ dev, ino }: Identity): boolean {
    return !this.isDetached && this.seen.dev === Number(dev) && this.seen.ino === Number(ino);
  }

  /** Looks at the file, and says whether bytes that it had when opened are gone or different. */
  hasChanged(): boolean {
    if (this.isChanged || this.isDetached) return this.isChanged;
    let now: Stats;
    try {
      now = fstatSync(this.descriptor);
    } catch {
      return (this.isChanged = true);
    }
    const { size, mtimeMs } = this.seen;
    const isRewritten = now.size < size || (now.size === size && now.mtimeMs !== mtimeMs);
    this.seen = now;
    return (this.isChanged = isRewritten || !this.probe().equals(this.probes));
  }

  /** Takes in what was appended. False if the file at `path` is anything but this one, intact. */
  follow(path: string): boolean {
    const named = statSync(path, { throwIfNoEntry: false });
    if (!named || !this.isReading(named) || this.hasChanged()) return false;
    this.grow(this.seen.size);
    this.probes = this.probe();
    return true;
  }

  /** Goes on from a private copy, so that the file itself may be overwritten. */
  async detach(job: Job): Promise<void> {
    const copy = openPrivateFile();
    const block = Buffer.allocUnsafeSlow(COPY_SIZE);
    try {
      for (let at = 0; at < this.length && !this.isDetached;) {
        const count = readAt(this.descriptor, block.subarray(0, this.length - at), at);
        if (count === 0) {
          if (this.hasChanged()) break;
          throw new UserError('The open file can no longer be read, so it was not overwritten');
        }
        writePrivateFile(copy, block.subarray(0, count), at);
        job.progress((at += count), this.length);
        await breathe(job);
      }
    } catch (error) {
      closeSync(copy);
      throw error;
    }
    // Another save of the same file got there first, and may have begun to overwrite it.
    if (this.isDetached) return closeSync(copy);
    this.hasChanged();
    closeNow(this);
    this.descriptor = copy;
    this.isDetached = true;
    closeWhenUnused(this);
  }

  /** For a file that no text has come to point into. */
  discard(): void {
    closeNow(this);
    this.isDetached = true;
  }

  private probe(): Buffer {
    const probes = Buffer.alloc(PROBES * PROBE_SIZE);
    const size = Math.min(PROBE_SIZE, this.length);
    for (let index = 0; index < PROBES; index++) {
      const position = Math.floor(((this.length - size) * index) / (PROBES - 1));
      readAt(this.descriptor, probes.subarray(index * size, (index + 1) * size), position);
    }
    return probes;
  }
}

/** Call before overwriting a file in place: any text, however old, may still be reading it. */
export async function detachPagedSources(file: Identity, job: Job = UNWATCHED): Promise<void> {
  for (const source of livePagedFiles()) if (source.isReading(file)) await source.detach(job);
}

/** Whether part of `text` is paged from a file that has since been cut short or rewritten. */
export function isChangedUnderneath(text: Text): boolean {
  const changed = new Set<unknown>(livePagedFiles().filter((source) => source.hasChanged()));
  if (changed.size === 0) return false;
  for (const { source } of piecesOf(text.tree)) if (changed.has(source)) return true;
  return false;
}
