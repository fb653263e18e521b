import { existsSync } from 'node:fs';
import { findOrphans, journalKey } from '../../io/journal/folder.ts';
import { LocalLocation } from '../../io/local/local-location.ts';
import { counted } from '../../runtime/wording.ts';
import type { Editor } from '../editor.ts';
import { RECOVERY_COMMAND, openDocument } from './open.ts';
import { recentFiles } from './recent.ts';

/**
 * Takes up earlier work at the start. A bare start, with nothing to open, gets the last documents
 * and the untitled ones that a crash left. Any other only hears that those are waiting.
 */
export async function resumeWork(editor: Editor, { isBare }: { isBare: boolean }): Promise<void> {
  const untitled = journalKey(undefined);
  if (isBare) {
    if (editor.settings.get('reopenDocuments')) await reopenLast(editor);
    for (const orphan of findOrphans(untitled)
      .filter(({ doubt }) => !doubt)
      .reverse()) {
      const { recover } = await import('./recovery/recover.ts');
      const document = await recover(editor, orphan);
      if (document) editor.show(document);
    }
  }
  const waiting = findOrphans(isBare ? undefined : untitled).filter((o) => o.doubt !== 'elsewhere');
  if (waiting.length === 0) return;
  const what = counted(waiting.length, 'document has', 'documents have');
  editor.notify(`${what} unsaved work from an earlier run: ${RECOVERY_COMMAND}`, 'warning');
}

/** Only local files, so that starting never waits for a server. */
async function reopenLast(editor: Editor): Promise<void> {
  const paths = recentFiles(editor).read().lastOpen;
  for (const path of paths.filter((id) => id.startsWith('/') && existsSync(id)).reverse()) {
    try {
      editor.show(await openDocument(editor, new LocalLocation(path)));
    } catch (error) {
      editor.report(error);
    }
  }
}
