import { documentAt, openDocument, reloadDocument } from '../../editor/files/open.ts';
import { offsetOf } from '../../editor/go-to.ts';
import { readConfigFile } from '../../editor/settings/config-file.ts';
import { editConfigFile } from '../../editor/settings/config-writing.ts';
import { partAt } from '../../editor/settings/structures.ts';
import { locate } from '../../io/locate.ts';
import { configPath } from '../../runtime/folders.ts';
import type { Shell } from '../shell.ts';

/**
 * Opens the file at the part that `path` leads to, which is added as `initial` if it is not there.
 * A broken file opens as it is.
 */
export async function openConfigFile(
  { editor }: Shell,
  fileName: string,
  path: readonly string[] = [],
  initial?: unknown,
): Promise<void> {
  const [top, ...within] = path;
  await editConfigFile(
    fileName,
    (entries) => {
      const present = partAt(entries.findLast(({ name }) => name === top)?.value, within);
      return present === undefined && initial !== undefined ? [[path.at(-1)!, initial]] : [];
    },
    path.slice(0, -1),
  ).catch((error) => editor.report(error));
  const location = locate(configPath(fileName));
  const known = documentAt(editor, location);
  if (known && !known.isModified) await reloadDocument(editor, known, known.location!);
  const view = editor.show(await openDocument(editor, location));
  const found = readConfigFile(fileName).entries.findLast(({ name }) => name === top);
  if (found) view.jumpTo(offsetOf(view.text, { line: found.lineOf(within) }));
}
