import type { Location } from '../../io/location.ts';
import type { Document } from '../document.ts';
import type { Editor } from '../editor.ts';
import { diskState } from './disk-state.ts';

export interface SaveOptions {
  /** Write as root, through sudo or doas. */
  readonly authenticates?: boolean | undefined;
  /** Shows how the document differs from its file, if another program has changed that. */
  readonly compare?: (() => Promise<void>) | undefined;
}

/** Settles when the saves begun so far are over, whether or not they worked. */
export async function savesOf(document: Document): Promise<void> {
  await diskState(document).latestSave;
}

/** Writes a document to a location, which becomes its own. Saves of one document take turns. */
export function saveDocument(
  editor: Editor,
  document: Document,
  target: Location,
  options: SaveOptions = {},
): Promise<void> {
  const state = diskState(document);
  state.savesUnderWay++;
  const save = savesOf(document)
    .then(() => import('./save-steps.ts'))
    .then(({ saveTo }) => saveTo(editor, document, target, options))
    .finally(() => state.savesUnderWay--);
  state.latestSave = save.catch(() => {});
  return save;
}
