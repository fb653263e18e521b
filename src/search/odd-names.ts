/**
 * Local files whose paths are not valid UTF-8. An id holds their stray bytes as `decode` does. They
 * can be searched, but a `Location` cannot reach them.
 */
import { createReadStream } from 'node:fs';
import { encode, hasUndecodable } from '../buffer/utf8.ts';
import type { Location } from '../io/location.ts';
import { type LoadedText, type ReadOptions, readStream, readText } from '../io/read-text.ts';
import type { Job } from '../runtime/job.ts';

export const ODD_NAME = 'its path is not valid UTF-8, so tw cannot open it until it is renamed';

export function systemPath(path: string): string | Buffer {
  return hasUndecodable(path) ? encode(path) : path;
}

export function hasOddName({ localPath }: Location): boolean {
  return localPath !== undefined && hasUndecodable(localPath);
}

/** A file with an odd name has no `entry`. */
export async function readAnyName(
  location: Location,
  options: ReadOptions,
  job: Job,
): Promise<Omit<LoadedText, 'longer'>> {
  if (!hasOddName(location)) return readText(location, options, job);
  const decoded = await readStream(createReadStream(encode(location.id)), options, job);
  return { ...decoded, entry: undefined, close() {} };
}
