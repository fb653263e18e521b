import { lstatSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { causeOf, UserError } from '../runtime/errors.ts';
import { LocalLocation } from './local/local-location.ts';
import { absolutePath, expandHome } from './local/paths.ts';
import type { Location } from './location.ts';
import { knowledgeOf } from './remote/accounts.ts';
import { parseAddress } from './remote/address.ts';
import { RemoteLocation } from './remote/remote-location.ts';

/**
 * The place that a user means by a path, `~user/path`, a URL or scp's `host:path`. A relative path
 * starts from the folder `base`, or else the working folder. `locate(place.id)` is `place` again.
 */
export function locate(spec: string, base?: Location): Location {
  if (spec.includes('\0')) throw new UserError('A file name cannot contain a null character');
  const folder = base?.localPath;
  const isAmbiguous = /^~|^[^/]*:(?!\/\/)/.test(spec) && (!base || folder !== undefined);
  if (isAmbiguous && exists(absolutePath(spec, folder))) {
    return new LocalLocation(absolutePath(spec, folder));
  }
  if (/^file:\//i.test(spec)) return new LocalLocation(pathOfFileUrl(spec));
  const address = parseAddress(spec);
  if (address) {
    const { account, path, password } = address;
    if (password !== undefined) knowledgeOf(account).password = password;
    return new RemoteLocation(account, path);
  }
  const path = expandHome(spec);
  if (base && folder === undefined && !isAbsolute(path)) return base.child(path);
  return new LocalLocation(absolutePath(path, folder));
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
