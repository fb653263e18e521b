import { randomBytes } from 'node:crypto';
import { existsSync, promises as fs } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { errorCode } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import type { Bytes } from '../location.ts';
import { safetyCopyPath, spareFolders } from './interrupted-save.ts';
import { flush, flushFolder, writeChunks } from './transfer.ts';

/** The safety copies that this process has left, by target. A later save supersedes them. */
const leftBehind = new Map<string, string>();

/** A hidden name that no other save will pick, and short whatever the file's own is. */
export function stagingName(): string {
  return `.tw-${randomBytes(6).toString('hex')}.tmp`;
}

/** Removes what a failed save of `target` left, now that one has succeeded. */
export async function dropSupersededCopy(target: string): Promise<void> {
  const path = leftBehind.get(target);
  leftBehind.delete(target);
  if (path !== undefined) await fs.unlink(path).catch(() => {});
}

/** The complete new contents of a file, on disk before the file itself is touched. */
export class StagedFile {
  size = 0;
  private isKept = false;

  private constructor(
    public path: string,
    readonly handle: FileHandle,
  ) {}

  static async createIn(folder: string, mode = 0o600): Promise<StagedFile> {
    const path = join(folder, stagingName());
    return new StagedFile(path, await fs.open(path, 'wx+', mode));
  }

  /** For a target whose own folder cannot be used. */
  static async createElsewhere(): Promise<StagedFile> {
    let failure: unknown;
    for (const folder of spareFolders()) {
      try {
        await fs.mkdir(folder, { recursive: true, mode: 0o700 });
        return await StagedFile.createIn(folder);
      } catch (error) {
        failure = error;
      }
    }
    throw failure;
  }

  async fill(contents: Bytes, job: Job): Promise<void> {
    await writeChunks(this.handle, contents, job);
    this.size = (await this.handle.stat()).size;
  }

  async replace(target: string): Promise<void> {
    await flush(this.handle);
    await fs.rename(this.path, target);
    this.isKept = true;
    await flushFolder(dirname(target));
  }

  /** Moves to where `findInterruptedSave` looks. */
  async standBy(target: string): Promise<void> {
    const path = safetyCopyPath(target, dirname(this.path));
    await flush(this.handle);
    if (leftBehind.get(target) !== path && existsSync(path)) {
      // An earlier process left this, and it may be the only whole version.
      await fs.rename(path, `${path}-${Date.now()}`).catch((error: unknown) => {
        if (errorCode(error) !== 'ENOENT') throw error;
      });
    }
    await fs.rename(this.path, path);
    this.path = path;
    // If the last attempt damaged the target, this copy is needed even before the next one starts.
    this.isKept = leftBehind.get(target) === path;
    await flushFolder(dirname(path));
  }

  /** The target may be damaged, so this copy must outlast the save. */
  keepFor(target: string): void {
    this.isKept = true;
    leftBehind.set(target, this.path);
  }

  /** Removes the file, unless it has become the target or is needed to mend it. */
  async close(): Promise<void> {
    await this.handle.close().catch(() => {});
    if (!this.isKept) await fs.unlink(this.path).catch(() => {});
  }
}
