import { StateFile } from '../../io/state-file.ts';
import { attached } from '../../runtime/attached.ts';
import type { Document } from '../document.ts';
import type { Editor } from '../editor.ts';
import { isGitMessage } from './remembered.ts';

/** Ids of locations, the latest first. */
export interface RecentFiles {
  readonly recent: readonly string[];
  readonly favourites: readonly string[];
  /** The documents that were open when tw last ended. */
  readonly lastOpen: readonly string[];
}

export const recentFiles = attached<Editor, StateFile<RecentFiles>>(
  () =>
    new StateFile('recent.json', {
      version: 1,
      parse(stored) {
        const list = (name: keyof RecentFiles): string[] => {
          const ids = (stored as Partial<Record<string, unknown>> | undefined)?.[name];
          return Array.isArray(ids) ? ids.filter((id) => typeof id === 'string') : [];
        };
        return {
          recent: list('recent'),
          favourites: list('favourites'),
          lastOpen: list('lastOpen'),
        };
      },
    }),
);

/** The ids of those documents that are worth coming back to. */
export function idsOf(documents: readonly Document[]): string[] {
  return documents.flatMap(({ location, entry, isPreview, history }) =>
    location && entry && (!isPreview || history.canUndo) && !isGitMessage(location)
      ? [location.id]
      : [],
  );
}

/** With `isLast`, they are also the documents to reopen. */
export function noteRecent(
  editor: Editor,
  documents: readonly Document[],
  { isLast = false } = {},
): void {
  const listsRemote = editor.settings.get('listRemoteFiles');
  const ids = idsOf(documents.filter(({ location }) => listsRemote || location?.localPath));
  // Writing a commit message is not a session of its own.
  const isAside = documents.some(({ location }) => location && isGitMessage(location));
  const keepsLast = isLast && !isAside && editor.settings.get('reopenDocuments');
  if (ids.length === 0 && !keepsLast) return;
  recentFiles(editor).update((files) => ({
    ...files,
    recent: [...new Set([...ids, ...files.recent])].slice(0, editor.settings.get('recentFiles')),
    lastOpen: keepsLast ? ids : files.lastOpen,
  }));
}
