import type { Editor } from '../../editor/editor.ts';
import { attached } from '../../runtime/attached.ts';

export const HIDDEN_FILES_KEY = 'alt+h';

const chosen = attached<Editor, { shows?: boolean }>(() => ({}));

/** One switch serves every file dialog and disk browser. Until it is used, the setting decides. */
export function showsHiddenFiles(editor: Editor): boolean {
  return chosen(editor).shows ?? editor.settings.get('showHiddenFiles');
}

export function toggleHiddenFiles(editor: Editor): void {
  chosen(editor).shows = !showsHiddenFiles(editor);
}
