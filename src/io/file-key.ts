import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { attempt } from './attempt.ts';
import { digest } from './digest.ts';
import type { Location } from './location.ts';

/** The id of a location with its symbolic links resolved, whether or not there is a file yet. */
export function realName({ id, localPath }: Location): string {
  if (localPath === undefined) return id;
  const resolve = (): string =>
    existsSync(localPath)
      ? realpathSync.native(localPath)
      : join(realpathSync.native(dirname(localPath)), basename(localPath));
  return attempt(resolve) ?? id;
}

/** What a file's journal and state are filed under. */
export function fileKey(location: Location): string {
  return digest(realName(location));
}

/** The same for all of a file's hard links. */
export function inodeOf({ localPath }: Location): { key: string; isShared: boolean } | undefined {
  if (localPath === undefined) return undefined;
  const stats = attempt(() => statSync(localPath, { bigint: true, throwIfNoEntry: false }));
  return stats && { key: `${stats.dev}.${stats.ino}`, isShared: stats.nlink > 1 };
}

/** A test for whether another location names the same file as this one. */
export function isSameFileAs(location: Location): (other: Location) => boolean {
  const name = realName(location);
  const inode = inodeOf(location);
  return (other) =>
    realName(other) === name || (!!inode?.isShared && inodeOf(other)?.key === inode.key);
}
