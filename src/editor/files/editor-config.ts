import { readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { attempt } from '../../io/attempt.ts';
import type { Location } from '../../io/location.ts';
import { describeError } from '../../runtime/errors.ts';
import type { Editor } from '../editor.ts';
import { type EditorConfig, applyFileOptions } from './file-options.ts';

/** The properties that decide how a file is decoded or coloured, and so cannot wait. */
const NEEDED_TO_SHOW = /^\s*(mode\s*=|charset\s*=(?!\s*utf-8\s*$))/im;

/** For each editor that is starting, the ids of the files whose EditorConfig has been put off. */
const putOff = new WeakMap<Editor, Set<string>>();

function configFilesAbove(path: string): string[] {
  const folder = dirname(path);
  if (folder === path) return [];
  const own = join(folder, '.editorconfig');
  const isThere = attempt(() => statSync(own, { throwIfNoEntry: false })?.isFile());
  return [...(isThere ? [own] : []), ...configFilesAbove(folder)];
}

function canWait(configFile: string): boolean {
  return !NEEDED_TO_SHOW.test(attempt(() => readFileSync(configFile, 'latin1')) ?? '');
}

export async function editorConfigFor(
  editor: Editor,
  { id, localPath }: Location,
  purpose: 'reading' | 'saving',
): Promise<EditorConfig> {
  if (!localPath || !editor.settings.get('useEditorConfig')) return {};
  const files = configFilesAbove(localPath);
  if (files.length === 0) return {};
  const later = putOff.get(editor);
  if (later && purpose === 'reading' && files.every(canWait)) return (later.add(id), {});
  try {
    const { parseSync } = await import('editorconfig');
    return parseSync(localPath, { unset: true });
  } catch (error) {
    editor.notify(`Could not read .editorconfig: ${describeError(error)}`, 'warning');
    return {};
  }
}

/**
 * The library takes as long to load as tw does to start. So the documents that `open` opens get
 * their EditorConfig only after `draw` has shown them.
 */
export async function withEditorConfigLast(
  editor: Editor,
  open: () => Promise<void>,
  draw: () => void,
): Promise<void> {
  const ids = new Set<string>();
  putOff.set(editor, ids);
  await open().finally(() => putOff.delete(editor));
  if (ids.size === 0) return;
  draw();
  for (const document of editor.documents) {
    const { location } = document;
    if (location && ids.has(location.id))
      applyFileOptions(document, await editorConfigFor(editor, location, 'reading'));
  }
  editor.changed.emit();
}
