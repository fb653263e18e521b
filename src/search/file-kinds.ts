import type { Text } from '../buffer/text.ts';
import { compressionOf } from '../io/compression/recognise.ts';
import { hasNul, looksBinary, wideEncoding } from '../io/encodings/sniff.ts';
import type { Location } from '../io/location.ts';
import type { DecodedText, LoadedText, ReadOptions } from '../io/read-text.ts';
import { UserError } from '../runtime/errors.ts';
import type { Job } from '../runtime/job.ts';
import { hasOddName, readAnyName } from './odd-names.ts';

/** Which files count, and how they are read. */
export interface Reading extends ReadOptions {
  readonly textFilesOnly: boolean;
  readonly skipCompressed?: boolean | undefined;
}

const HEAD_SIZE = 8192;

export function isBinary(text: Text): boolean {
  const head = text.bytes(0, HEAD_SIZE);
  return hasNul(head) || looksBinary(head);
}

export function isWanted({ text, form }: DecodedText, reading: Reading): boolean {
  if (reading.skipCompressed && form.compression) return false;
  return !(reading.textFilesOnly && isBinary(text));
}

/** A file's text as the editor would have it, or `undefined` if it is not of a kind that counts. */
export async function readIfWanted(
  location: Location,
  reading: Reading,
  job: Job,
): Promise<Omit<LoadedText, 'longer'> | undefined> {
  const loaded = await readAnyName(location, reading, job);
  if (!loaded.entry && !hasOddName(location)) throw new UserError('no such file');
  return isWanted(loaded, reading) ? loaded : undefined;
}

/** Whether a file's first bytes already show that it does not count. */
export function isUnwanted(head: Buffer, isPacked: boolean, reading: Reading): boolean {
  if (isPacked) return Boolean(reading.skipCompressed && compressionOf(head));
  const isMarked = head[0]! >= 0xfe || (head[2] === 0xfe && head[3] === 0xff);
  if (!reading.textFilesOnly || isMarked || !hasNul(head)) return false;
  return isNoise(head.subarray(0, HEAD_SIZE)) || wideEncoding(head) === undefined;
}

/**
 * Spares most programs and pictures the slow test for UTF-16 and UTF-32. The first have runs of
 * zeros, and the second are full of private-use characters in either byte order.
 */
function isNoise(head: Buffer): boolean {
  const isPrivate = (byte: number): number => Number(byte >= 0xe0 && byte < 0xf9);
  let [zeros, even, odd] = [0, 0, 0];
  for (let at = 0; at + 4 <= head.length; at += 4) {
    zeros += Number(head.readInt32LE(at) === 0);
    even += isPrivate(head[at + 2]!);
    odd += isPrivate(head[at + 1]!);
  }
  return Math.max(zeros, Math.min(even, odd)) > 2 + head.length / 100;
}
