// Before a file is overwritten in place, its new contents are put under a name that follows from
// the file's own. The copy is removed on success, so one that exists tells of an interrupted save.

import { lstatSync, promises as fs, realpathSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { statePath } from '../../runtime/folders.ts';
import { attempt } from '../attempt.ts';
import { digest } from '../digest.ts';
import type { Location } from '../location.ts';

/** Where copies go that cannot lie beside their file, best first. */
export function spareFolders(): string[] {
  return [statePath('saving'), tmpdir()];
}

/** The name in `folder` for the safety copy of `target`, which is a real path or a URL. */
export function safetyCopyPath(target: string, folder: string): string {
  const key = folder === dirname(target) ? basename(target) : target;
  return join(folder, `.tw-${digest(key)}.saving`);
}

export interface InterruptedSave {
  /** A local file with every byte that was being saved. */
  readonly copyPath: string;
  /** Removes the copy, once the user has restored it or turned it down. */
  discard(): Promise<void>;
}

/** Ask on opening a file. It costs a few `stat` calls on this machine, and none on a server. */
export function findInterruptedSave(location: Location): InterruptedSave | undefined {
  const { localPath } = location;
  const target =
    localPath === undefined ? location.id : attempt(() => realpathSync.native(localPath));
  if (target === undefined) return undefined;
  const beside = localPath === undefined ? [] : [dirname(target)];
  for (const folder of [...beside, ...spareFolders()]) {
    const copyPath = safetyCopyPath(target, folder);
    const copy = attempt(() => lstatSync(copyPath, { throwIfNoEntry: false }));
    if (!copy?.isFile()) continue;
    // In a shared folder, anybody could have made a file of that name.
    if (copy.uid === process.geteuid?.() || copy.uid === attempt(() => statSync(target).uid)) {
      return { copyPath, discard: () => fs.rm(copyPath, { force: true }) };
    }
  }
  return undefined;
}
