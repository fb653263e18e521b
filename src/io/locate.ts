import { lstatSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { causeOf, UserError } from '../runtime/errors.ts';
import { LocalLocation } from './local/local-location.ts';
import { absolutePath, expandHome } from './local/paths.ts';
import type { Location } from './location.ts';

/**
 * The place that a user means by a path, `~user/path`, a URL or scp's `host:path`. A relative path
 * starts from the folder `base`, or else the working folder. `locate(place.id)` is `place` again.
 */
export function locate(spec: string, base?: Location): Location {
  if (spec.includes('\0')) throw new UserError('A file name cannot contain a null character');
  const folder = base?.localPath;
  if (/^~|^[^/]*:/.test(spec) && exists(absolutePath(spec, folder))) {
    return new LocalLocation(absolutePath(spec, folder));
  }
  if (/^file:\//i.test(spec)) return new LocalLocation(pathOfFileUrl(spec));
  return new LocalLocation(absolutePath(expandHome(spec), folder));
}

function exists(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

function pathOfFileUrl(url: string): string {
  try {
    return fileURLToPath(url);
  } catch (error) {
    throw new UserError(`${url} is not a usable file URL: ${causeOf(error)}`);
  }
}
