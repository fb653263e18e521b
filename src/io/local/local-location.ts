import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { UserError } from '../../runtime/errors.ts';
import { breathe, type Job } from '../../runtime/job.ts';
import type { Bytes, Entry, Location, WriteOptions } from '../location.ts';
import { entryAt, isMisnamed, listedEntryAt } from './entries.ts';

/** A place on this machine. */
export class LocalLocation implements Location {
  readonly id: string;
  readonly name: string;
  readonly localPath: string;

  constructor(path: string) {
    this.id = this.localPath = resolve(path);
    this.name = basename(this.id) || '/';
  }

  parent(): LocalLocation {
    return new LocalLocation(dirname(this.id));
  }

  child(name: string): LocalLocation {
    return new LocalLocation(join(this.id, name));
  }

  async stat(): Promise<Entry | undefined> {
    const entry = entryAt(this.id);
    if (!entry && isMisnamed(this.id))
      throw new UserError(`${this.id} has a name that is not UTF-8: rename it first`);
    return entry;
  }

  async list(job: Job): Promise<Entry[]> {
    const entries: Entry[] = [];
    for (const name of await fs.promises.readdir(this.id)) {
      const entry = listedEntryAt(join(this.id, name));
      if (entry) entries.push(entry);
      await breathe(job);
    }
    return entries;
  }

  async *read(job: Job): AsyncIterable<Uint8Array> {
    const { readChunks } = await import('./transfer.ts');
    yield* readChunks(this.id, job);
  }

  async write(contents: () => Bytes, job: Job, options: WriteOptions = {}): Promise<Entry> {
    const { saveFile } = await import('./save.ts');
    await saveFile(this.id, contents, job, options);
    return this.savedEntry();
  }

  async makeFolder(): Promise<void> {
    await fs.promises.mkdir(this.id);
  }

  async rename(target: Location): Promise<void> {
    if (target.localPath === undefined) {
      throw new UserError(`${this.name} cannot be moved to a server by renaming it`);
    }
    const { renameWithoutReplacing } = await import('./rename.ts');
    await renameWithoutReplacing(this.id, target.localPath);
  }

  async remove(): Promise<void> {
    const isFolder = (await fs.promises.lstat(this.id)).isDirectory();
    await (isFolder ? fs.promises.rmdir(this.id) : fs.promises.unlink(this.id));
  }

  protected savedEntry(): Entry {
    const entry = entryAt(this.id);
    if (!entry) throw new UserError(`${this.id} was removed just as it was saved`);
    return entry;
  }
}
