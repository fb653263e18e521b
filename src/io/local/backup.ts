import { promises as fs } from 'node:fs';
import { extname, join } from 'node:path';
import { describeError, isCancellation, UserError } from '../../runtime/errors.ts';
import { statePath } from '../../runtime/folders.ts';
import type { Job } from '../../runtime/job.ts';
import type { Entry, Location } from '../location.ts';
import { LocalLocation } from './local-location.ts';
import { WriteDenied } from './save-errors.ts';

export interface BackupOptions {
  /** Keep every version, by date in the state folder, rather than the last one beside the file. */
  readonly historical: boolean;
  /** `index~.html` rather than `index.html~`. */
  readonly keepExtension: boolean;
}

const LONGEST_NAME_BYTES = 255;

/**
 * Copies what is at `file` now, local or remote, and returns where to. `undefined` if there is no
 * file yet. A backup that may not be put beside the file is kept as a historical one.
 */
export async function makeBackup(
  file: Location,
  options: BackupOptions,
  job: Job,
): Promise<Location | undefined> {
  try {
    const entry = await file.stat(job);
    if (entry?.kind !== 'file') return undefined;
    if (!options.historical) {
      try {
        return await copyBeside(file, entry, options, job);
      } catch (error) {
        if (!(error instanceof WriteDenied)) throw error;
      }
    }
    return await copyToHistory(file, options, job);
  } catch (error) {
    if (isCancellation(error)) throw error;
    throw new UserError(`Could not back up ${file.name}: ${describeError(error)}`);
  }
}

async function copyBeside(
  file: Location,
  { mode }: Entry,
  options: BackupOptions,
  job: Job,
): Promise<Location> {
  const name = markedName(file.name, '~', options);
  // Shortening can turn the longest names that already end in the mark into themselves.
  if (name === file.name) return copyToHistory(file, options, job);
  const backup = file.parent().child(name);
  const last = await backup.stat(job);
  // Writing would follow a link, and would keep a mode that the file no longer has.
  if (!last || last.isLink || (last.kind === 'file' && last.mode !== mode)) {
    await backup.remove(job).catch(() => {});
  }
  await backup.write(() => file.read(job), job, { unlock: true, mode: (mode ?? 0o666) & 0o777 });
  return backup;
}

async function copyToHistory(file: Location, options: BackupOptions, job: Job): Promise<Location> {
  const now = new Date();
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString();
  const [day, time] = [local.slice(0, 10), local.slice(11, 19).replaceAll(':', '-')];
  const folder = statePath('backups', day);
  await fs.mkdir(folder, { recursive: true, mode: 0o700 });
  for (let count = 1; ; count++) {
    const mark = ` (${day} ${time}${count > 1 ? ` ${count}` : ''})`;
    const backup = new LocalLocation(join(folder, markedName(file.name, mark, options)));
    if (await backup.stat()) continue;
    await backup.write(() => file.read(job), job, { mode: 0o600 });
    return backup;
  }
}

/** Shortens the name where the mark would make it too long. */
function markedName(name: string, mark: string, { keepExtension }: BackupOptions): string {
  const found = keepExtension ? extname(name) : '';
  const extension = Buffer.byteLength(found) > 32 ? '' : found;
  const stem = [...name.slice(0, name.length - extension.length)];
  while (Buffer.byteLength(stem.join('') + mark + extension) > LONGEST_NAME_BYTES) stem.pop();
  return stem.join('') + mark + extension;
}
