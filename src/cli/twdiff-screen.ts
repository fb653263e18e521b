/** twdiff on a terminal. */
import { type Pair, SIDES, awaitPair, opposite } from '../diff/pair.ts';
import type { Contents } from '../editor/compare/contents.ts';
import type { Operand } from '../editor/compare/operands.ts';
import { IGNORE_PARAMETERS, flagsIn } from '../editor/compare/parameters.ts';
import { Document } from '../editor/document.ts';
import type { Editor } from '../editor/editor.ts';
import { openDocument } from '../editor/files/open.ts';
import { StandIn } from '../editor/files/stand-in.ts';
import { isRemote } from '../io/location.ts';
import { compareDocuments } from '../ui/compare/find-differences.ts';
import { showFolders } from '../ui/compare/folder-browser.ts';
import { compareState } from '../ui/compare/state.ts';
import type { Shell } from '../ui/shell.ts';
import { launch } from './launch.ts';
import { FAILURE } from './program.ts';
import type { TwdiffOptions } from './twdiff-options.ts';
import { NO_FILE } from './twdiff-patch.ts';

const DIFFERENT = 1;

/**
 * `show` returns the status to exit with: that of the things as they were given. `outcome` is the
 * status for a user who quits before a server has let it finish.
 */
function start(
  operands: Pair<Operand>,
  options: TwdiffOptions,
  outcome: number,
  show: (shell: Shell) => Promise<number>,
): void {
  launch('twdiff', async (shell) => {
    const { editor } = shell;
    const { host } = editor;
    compareState(editor).options = {
      ...flagsIn(IGNORE_PARAMETERS, options),
      ignoreLineEndings: true,
    };
    editor.host = { ...host, exit: (status) => host.exit(Math.max(status, outcome)) };
    const far = SIDES.map((side) => operands[side].location).find(isRemote);
    const standIn = far && new StandIn(editor, far.name);
    outcome = await (standIn?.waitFor('Comparing', () => show(shell)) ?? show(shell));
    standIn?.giveWay();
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
  start(operands, options, DIFFERENT, async (shell) => {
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
    return DIFFERENT;
  });
}

export function showFolderPair(folders: Pair<Operand>, options: TwdiffOptions): void {
  start(folders, options, FAILURE, (shell) => showFolders(shell, folders, options));
}
