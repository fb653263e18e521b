/** twdiff on a terminal. */
import { type Pair, SIDES, awaitPair, opposite } from '../diff/pair.ts';
import type { Contents } from '../editor/compare/contents.ts';
import type { Operand } from '../editor/compare/operands.ts';
import { IGNORE_PARAMETERS, flagsIn } from '../editor/compare/parameters.ts';
import { Document } from '../editor/document.ts';
import type { Editor } from '../editor/editor.ts';
import { openDocument } from '../editor/files/open.ts';
import { compareDocuments } from '../ui/compare/find-differences.ts';
import { showFolders } from '../ui/compare/folder-browser.ts';
import { compareState } from '../ui/compare/state.ts';
import type { Shell } from '../ui/shell.ts';
import { launch } from './launch.ts';
import type { TwdiffOptions } from './twdiff-options.ts';
import { NO_FILE } from './twdiff-patch.ts';

/** `show` returns the status to exit with: that of the things as they were given. */
function start(options: TwdiffOptions, show: (shell: Shell) => Promise<number>): void {
  launch('twdiff', async (shell) => {
    const { editor } = shell;
    const { host } = editor;
    compareState(editor).options = {
      ...flagsIn(IGNORE_PARAMETERS, options),
      ignoreLineEndings: true,
    };
    const outcome = await show(shell);
    editor.host = { ...host, exit: (status) => host.exit(Math.max(status, outcome)) };
  });
}

/** A pipe cannot be read twice, nor saved to, so what came from one is an untitled document. */
async function documentFor(
  editor: Editor,
  operand: Operand,
  { text, form }: Contents,
): Promise<Document> {
  if (operand.entry.kind === 'file') return openDocument(editor, operand.location);
  return editor.add(new Document(editor.settings, operand.name, text, form));
}

/** For files that are known to differ. Beside /dev/null, the other is simply opened. */
export function showFiles(
  operands: Pair<Operand>,
  contents: Pair<Contents>,
  options: TwdiffOptions,
): void {
  start(options, async (shell) => {
    const { editor } = shell;
    const absent = SIDES.find((side) => operands[side].location.id === NO_FILE);
    if (absent) {
      const side = opposite(absent);
      editor.show(await documentFor(editor, operands[side], contents[side]));
      editor.notify(`${editor.document.name} is only on the ${side} side`);
    } else {
      await compareDocuments(
        shell,
        await awaitPair((side) => documentFor(editor, operands[side], contents[side])),
      );
    }
    return 1;
  });
}

export function showFolderPair(folders: Pair<Operand>, options: TwdiffOptions): void {
  start(options, (shell) => showFolders(shell, folders, options));
}
