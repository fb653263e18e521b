import type { FileInfo } from 'basic-ftp';
import type { RemoteStats } from '../session.ts';

const DAY_MILLISECONDS = 24 * 3600 * 1000;

/** One line of a listing. A link is not followed. */
export function statsOf(file: FileInfo, name = file.name): RemoteStats {
  const { permissions: bits } = file;
  return {
    name,
    kind: file.isDirectory ? 'folder' : file.isFile ? 'file' : 'other',
    size: file.size,
    modified: file.modifiedAt?.getTime() ?? listedTime(file.rawModifiedAt),
    isLink: file.isSymbolicLink,
    mode: bits && (bits.user << 6) | (bits.group << 3) | bits.world,
    owner: file.user === undefined ? undefined : `${file.user}:${file.group}`,
  };
}

/** A date as `ls` or DOS prints it, taken to be in UTC. 0 if it is neither. */
export function listedTime(text: string, now = Date.now()): number {
  const [, day, time] = /^(\w{3}\s+\d+|\d+\s+\w{3})\s+(\d+:\d+)$/.exec(text) ?? [];
  if (!day) return Date.parse(`${text.replace(/(?<=\d)(?=[AP]M$)/, ' ')} UTC`) || 0;
  // `ls` leaves out the year of a recent file.
  const year = new Date(now).getUTCFullYear();
  const times = [1, 0, -1].map((offset) => Date.parse(`${day} ${year + offset} ${time} UTC`));
  return times.find((candidate) => candidate <= now + DAY_MILLISECONDS) ?? 0;
}
