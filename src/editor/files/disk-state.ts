import type { Location } from '../../io/location.ts';
import type { LoadedText } from '../../io/read-text.ts';
import { attached } from '../../runtime/attached.ts';
import type { Document, Snapshot } from '../document.ts';

/** What is known of a document's file, beyond its entry. */
export interface DiskState {
  /** The last reading, until the document is saved. */
  loaded?: LoadedText | undefined;
  /** The encoding that the user said the file is in, or chose to save it in. */
  readAs?: string | undefined;
  /** Why the text is only part of what the file holds. */
  damage?: string | undefined;
  /** The user has lifted the lock of a read-only file. */
  isUnlocked?: boolean;
  /** Set while the file is missing: what it held when it went. */
  vanished?: Snapshot | undefined;
  /** Another program's change to the file of a modified document. */
  conflict?: { readonly stamp: string; isDismissed: boolean } | undefined;
  /** Removes the copy that an interrupted save left, when the next save makes it needless. */
  discardSafetyCopy?: (() => Promise<void>) | undefined;
  /** The targets of the saves that have begun and not ended, in order. */
  readonly savesUnderWay: Location[];
  /** A Save As or a renaming that is under way. */
  naming?: Promise<void> | undefined;
  /** It never rejects. */
  latestSave: Promise<unknown>;
}

export const diskState = attached<Document, DiskState>(() => ({
  savesUnderWay: [],
  latestSave: Promise.resolve(),
}));
