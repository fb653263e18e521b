import { homedir } from 'node:os';
import type { Document } from '../../editor/document.ts';
import type { Location } from '../../io/location.ts';

/** A location as short as it can be written and still be found from the working folder. */
export function shortPath({ id }: Location): string {
  for (const [folder, mark] of [
    [process.cwd(), ''],
    [homedir(), '~/'],
  ] as const) {
    if (folder !== '/' && `${id}/`.startsWith(`${folder}/`))
      return mark + id.slice(folder.length + 1);
  }
  return id;
}

/** The document's folder, ready for a name to be typed after it. */
export function folderPrefix({ location }: Document): string {
  const folder = location ? shortPath(location.parent()) : '';
  return folder === '' || folder.endsWith('/') ? folder : `${folder}/`;
}
