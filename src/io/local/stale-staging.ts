import { promises as fs } from 'node:fs';
import { join } from 'node:path';

const STAGING_NAME = /^\.tw-[\da-f]{12}\.tmp$/;
/** A save that is still going has written to its staging file more recently than this. */
const STALE_MILLISECONDS = 24 * 60 * 60 * 1000;

const swept = new Set<string>();

/** Removes the staging files that killed saves left in a folder. Once a run, and it never fails. */
export async function sweepStaging(folder: string): Promise<void> {
  if (swept.has(folder)) return;
  swept.add(folder);
  try {
    for await (const { name } of await fs.opendir(folder, { bufferSize: 1024 })) {
      if (STAGING_NAME.test(name)) await removeIfStale(join(folder, name));
    }
  } catch {
    // Another run will try again.
  }
}

async function removeIfStale(path: string): Promise<void> {
  const stats = await fs.lstat(path);
  const isOurs = stats.isFile() && stats.uid === process.geteuid?.();
  if (isOurs && Date.now() - stats.mtimeMs > STALE_MILLISECONDS) await fs.unlink(path);
}
