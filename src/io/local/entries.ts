import { accessSync, constants, lstatSync, readdirSync, statSync, type BigIntStats } from 'node:fs';
import { basename, dirname } from 'node:path';
import { errorCode } from '../../runtime/errors.ts';
import { attempt } from '../attempt.ts';
import type { Entry } from '../location.ts';

/** What Node puts in a name for bytes that are not UTF-8. The name then no longer finds its file. */
const UNDECODED = '\ufffd';

/** `undefined` if nothing is there, or only a link that leads nowhere. */
export function entryAt(path: string): Entry | undefined {
  const own = lstatSync(path, { bigint: true, throwIfNoEntry: false });
  const isLink = own?.isSymbolicLink() ?? false;
  const stats = isLink ? statSync(path, { bigint: true, throwIfNoEntry: false }) : own;
  return stats && entryOf(path, stats, isLink);
}

/** For a listing, where a broken link still has to be shown. `undefined` if it has just gone. */
export function listedEntryAt(path: string): Entry | undefined {
  try {
    const entry = entryAt(path);
    if (entry) return entry;
  } catch {
    // A loop of links, or one into a folder that may not be entered.
  }
  const own = lstatSync(path, { bigint: true, throwIfNoEntry: false });
  if (own) return entryOf(path, own, own.isSymbolicLink());
  if (!path.includes(UNDECODED)) return undefined;
  const unknown = { size: 0, modified: 0, stamp: '', isLink: false, isWritable: false };
  return { name: basename(path), kind: 'other', ...unknown };
}

/** Whether a path that leads nowhere is how Node spells one that is there, but is not UTF-8. */
export function isMisnamed(path: string): boolean {
  if (!path.includes(UNDECODED) || lstatSync(path, { throwIfNoEntry: false })) return false;
  const names = attempt(() => readdirSync(dirname(path)));
  return names ? names.includes(basename(path)) : isMisnamed(dirname(path));
}

function entryOf(path: string, stats: BigIntStats, isLink: boolean): Entry {
  const mode = Number(stats.mode) & 0o7777;
  return {
    name: basename(path),
    kind: stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'other',
    size: Number(stats.size),
    modified: Number(stats.mtimeMs),
    // The change time gives away a program that puts the modification time back.
    stamp: `${stats.ino}:${stats.size}:${stats.mtimeNs}:${stats.ctimeNs}`,
    isLink,
    isWritable: !isLocked(mode) && mayWrite(path),
    mode,
  };
}

/** A file that nobody may write is locked even for root, whom the system would let through. */
export function isLocked(mode: number): boolean {
  return (mode & 0o222) === 0;
}

function mayWrite(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch (error) {
    return errorCode(error) === 'ENOSYS';
  }
}
