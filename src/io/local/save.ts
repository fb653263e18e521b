// The new contents are complete and on disk before the file is touched. They are then renamed over
// it if that loses nothing of its identity, and otherwise copied into it.

import { promises as fs, statSync, type Stats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { causeOf, errorCode, UserError } from '../../runtime/errors.ts';
import { breathe, type Job } from '../../runtime/job.ts';
import type { Bytes, WriteOptions } from '../location.ts';
import { detachPagedSources } from '../paged-files.ts';
import { isLocked } from './entries.ts';
import { carryIdentity } from './identity.ts';
import { absolutePath } from './paths.ts';
import { CHANGED_MEANWHILE, SaveInterrupted, WriteDenied } from './save-errors.ts';
import { dropSupersededCopy, StagedFile } from './staged-file.ts';
import { copyRange, flush, writeToDevice } from './transfer.ts';

/** The folder takes no new name, though the file in it may be writable. */
const FOLDER_REFUSALS = ['EACCES', 'EPERM', 'EROFS', 'ENOENT', 'ENAMETOOLONG'];
/** The name cannot be replaced: a bind mount, a sticky folder, a file system without renaming. */
const RENAME_REFUSALS = ['EBUSY', 'EXDEV', 'EACCES', 'EPERM', 'ENOTSUP', 'ENOSYS', 'EEXIST'];

const isAmong = (codes: string[], error: unknown) => codes.includes(errorCode(error) ?? '');

export async function saveFile(
  path: string,
  contents: () => Bytes,
  job: Job,
  options: WriteOptions,
): Promise<void> {
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old?.isDirectory()) throw new UserError(`Could not save ${path}: it is a folder`);
    if (old && !old.isFile()) return await writeToDevice(path, contents(), job);
    const target = await finalTarget(path);
    if (old) await replaceFile(target, old, contents, job, options);
    else await createFile(target, contents, job, options);
    await dropSupersededCopy(target);
  } catch (error) {
    throw explainFailure(path, error);
  }
}

/** Words a failure of the system. What the caller's `contents` threw passes through unchanged. */
export function explainFailure(path: string, error: unknown): unknown {
  if ((error as NodeJS.ErrnoException | undefined)?.syscall === undefined) return error;
  const cause = errorCode(error) === 'ENOENT' ? 'its folder does not exist' : causeOf(error);
  const Failure = isAmong(['EACCES', 'EPERM'], error) ? WriteDenied : UserError;
  return new Failure(`Could not save ${path}: ${cause}`, { cause: error });
}

/** The real path at the end of a chain of links, whether or not a file is there yet. */
export async function finalTarget(path: string): Promise<string> {
  try {
    return await fs.realpath(path);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
  }
  const folder = await fs.realpath(dirname(path));
  const link = await fs.readlink(path).catch(() => undefined);
  return link === undefined
    ? join(folder, basename(path))
    : finalTarget(absolutePath(link, folder));
}

async function createFile(
  target: string,
  contents: () => Bytes,
  job: Job,
  { mode = 0o666 }: WriteOptions,
): Promise<void> {
  const staged = await StagedFile.createIn(dirname(target), mode);
  try {
    await staged.fill(contents(), job);
    await breathe(job);
    requireUnchanged(target, undefined);
    await staged.replace(target);
  } finally {
    await staged.close();
  }
}

async function replaceFile(
  target: string,
  old: Stats,
  contents: () => Bytes,
  job: Job,
  { unlock }: WriteOptions,
): Promise<void> {
  if (!unlock) {
    if (isLocked(old.mode)) throw new WriteDenied(`Could not save ${target}: it is read-only`);
    // Renaming needs no permission on the file itself, so it is asked for here.
    await fs.access(target, fs.constants.W_OK);
  }
  const beside = await StagedFile.createIn(dirname(target)).catch((error: unknown) => {
    if (!isAmong(FOLDER_REFUSALS, error)) throw error;
  });
  const staged = beside ?? (await StagedFile.createElsewhere());
  try {
    await staged.fill(contents(), job);
    const mayRename = beside && (await carryIdentity(target, staged.path));
    await breathe(job);
    requireUnchanged(target, old);
    if (mayRename && (await tryReplacing(staged, target))) return;
    await overwriteInPlace(staged, target, job, unlock ?? false);
  } finally {
    await staged.close();
  }
}

/** The caller looked before saving, but staging a large file leaves others time to write. */
function requireUnchanged(target: string, old: Stats | undefined): void {
  const now = statSync(target, { throwIfNoEntry: false });
  if (now && (now.ino !== old?.ino || now.size !== old.size || now.mtimeMs !== old.mtimeMs)) {
    throw new UserError(`Could not save ${target}: ${CHANGED_MEANWHILE}`);
  }
}

async function tryReplacing(staged: StagedFile, target: string): Promise<boolean> {
  try {
    await staged.replace(target);
    return true;
  } catch (error) {
    const isRename = (error as NodeJS.ErrnoException).syscall === 'rename';
    if (isRename && isAmong(RENAME_REFUSALS, error)) return false;
    throw error;
  }
}

/** Cannot be cancelled once it writes: stopping half-way is the one thing that would damage the file. */
async function overwriteInPlace(
  staged: StagedFile,
  target: string,
  job: Job,
  unlock: boolean,
): Promise<void> {
  const file = await openForWriting(target, unlock);
  try {
    const old = await file.stat();
    await detachPagedSources(old, job);
    await staged.standBy(target);
    let isWhole = false;
    try {
      // What grows is written first, so that a full disk shows while the old bytes are all there.
      await copyRange(staged.handle, file, old.size, staged.size).catch(async (error: unknown) => {
        await file.truncate(old.size);
        isWhole = true;
        throw error;
      });
      await copyRange(staged.handle, file, 0, Math.min(old.size, staged.size));
      if (staged.size < old.size) await file.truncate(staged.size);
      await flush(file);
    } catch (error) {
      if (isWhole) throw error;
      staged.keepFor(target);
      throw new SaveInterrupted(target, causeOf(error), staged.path);
    }
    // Writing clears the set-id bits, and only the owner may put them back.
    if (old.mode & 0o6000) await file.chmod(old.mode).catch(() => {});
  } finally {
    await file.close();
  }
}

async function openForWriting(target: string, unlock: boolean): Promise<FileHandle> {
  const { mode, uid } = await fs.stat(target);
  try {
    return await fs.open(target, fs.constants.O_WRONLY);
  } catch (error) {
    if (!unlock || errorCode(error) !== 'EACCES' || uid !== process.geteuid?.()) throw error;
  }
  // Permission is checked only on opening, so the file is locked again before a byte is written.
  await fs.chmod(target, mode | 0o200);
  try {
    return await fs.open(target, fs.constants.O_WRONLY);
  } finally {
    await fs.chmod(target, mode);
  }
}
