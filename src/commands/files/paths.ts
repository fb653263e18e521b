import { homedir } from 'node:os';
import type { Document } from '../../editor/document.ts';
import type { Location } from '../../io/location.ts';

/** It may have been deleted, and then no path is within it. */
function workingFolder(): string {
  try {
    return process.cwd();
  } catch {
    return '/';
  }
}

/** A location as short as it can be written and still be found from the working folder. */
export function shortPath({ id }: Location): string {
  for (const [folder, mark] of [
    [workingFolder(), ''],
    [homedir(), '~/'],
  ] as const) {
    if (folder !== '/' && `${id}/`.startsWith(`${folder}/`))
      return mark + id.slice(folder.length + 1);
  }
  return id;
}

/** A location's folder, ready for a name to be typed after it. */
export function prefixBeside(location: Location): string {
  const folder = shortPath(location.parent());
  return folder === '' || folder.endsWith('/') ? folder : `${folder}/`;
}

export function folderPrefix({ location }: Document): string {
  return location ? prefixBeside(location) : '';
}
