import { documentAt, openDocument, reloadDocument } from '../../editor/files/open.ts';
import { editConfigFile } from '../../editor/settings/config-writing.ts';
import { locate } from '../../io/locate.ts';
import { configPath } from '../../runtime/folders.ts';
import type { Shell } from '../shell.ts';

/** A missing file is made first. A broken one opens as it is. */
export async function openConfigFile({ editor }: Shell, fileName: string): Promise<void> {
  await editConfigFile(fileName, () => []).catch((error) => editor.report(error));
  const location = locate(configPath(fileName));
  const known = documentAt(editor, location);
  if (known && !known.isModified) await reloadDocument(editor, known, known.location!);
  editor.show(await openDocument(editor, location));
}
