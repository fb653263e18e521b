import { existsSync, promises as fs } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Job } from '../../runtime/job.ts';
import type { Bytes, WriteOptions } from '../location.ts';
import { writeChunks } from './transfer.ts';

/** Writes the contents beside the file, then renames them over it. */
export async function saveFile(
  path: string,
  contents: () => Bytes,
  job: Job,
  options: WriteOptions,
): Promise<void> {
  const exists = existsSync(path);
  const target = exists ? await fs.realpath(path) : path;
  const mode = exists ? (await fs.stat(target)).mode : options.mode;
  const staged = join(dirname(target), `.tw-${process.pid}-${Date.now()}`);
  const file = await fs.open(staged, 'wx', mode);
  try {
    await writeChunks(file, contents(), job);
    await file.sync();
    await fs.rename(staged, target);
  } finally {
    await file.close();
    await fs.rm(staged, { force: true });
  }
}
