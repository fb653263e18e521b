import { attached } from '../../runtime/attached.ts';
import type { Document } from '../document.ts';
import type { Editor } from '../editor.ts';

/** Something of a feature's that is remembered with each file, such as its markers. */
export interface Keepsake {
  /** A small JSON value, or `undefined` for nothing. */
  store(document: Document): unknown;
  /** Called only while the stored offsets still hold. `stored` comes from a file: check it. */
  restore(document: Document, stored: unknown): void;
}

/** By the name that each is stored under for ever. */
export const keepsakes = attached<Editor, Map<string, Keepsake>>(() => new Map());
