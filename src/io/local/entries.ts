import { accessSync, constants, lstatSync, statSync, type BigIntStats } from 'node:fs';
import { basename } from 'node:path';
import { errorCode } from '../../runtime/errors.ts';
import type { Entry } from '../location.ts';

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
  return own && entryOf(path, own, own.isSymbolicLink());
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
