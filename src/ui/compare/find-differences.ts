/** The ways to start a comparison. Each can be made again. */
import { type Pair, type PairSide, SIDES, awaitPair, opposite, pairOf } from '../../diff/pair.ts';
import {
  type Operand,
  findOperand,
  matchOperands,
  namesakeIn,
} from '../../editor/compare/operands.ts';
import { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { diskState } from '../../editor/files/disk-state.ts';
import { openDocument } from '../../editor/files/open.ts';
import { type Reading, readFile } from '../../editor/files/reading.ts';
import { checkDisk } from '../../editor/files/refresh.ts';
import { watchUser, workOn } from '../../editor/files/waiting.ts';
import { Pane, Split } from '../../editor/panes.ts';
import { locate } from '../../io/locate.ts';
import { untilCancelled } from '../../io/until-cancelled.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Shell } from '../shell.ts';
import { type FolderChoices, showFolders } from './folder-browser.ts';
import { remarkOn, showDifferences } from './show-differences.ts';
import { compareState, nameOf, showUnlessLate } from './state.ts';

function requireOpen(editor: Editor, document: Document): void {
  if (!editor.documents.includes(document)) throw new UserError(`${document.name} has been closed`);
}

export async function compareDocuments(shell: Shell, documents: Pair<Document>): Promise<void> {
  const { editor } = shell;
  for (const side of SIDES) requireOpen(editor, documents[side]);
  remarkOn(shell, await showDifferences(shell, documents));
  shell.focusedPanel = undefined;
  compareState(editor).names = pairOf((side) => nameOf(documents[side]));
  compareState(editor).again = async () => {
    const hasMovedOn = watchUser(editor);
    const reopened = await awaitPair(async (side) => {
      const { location } = documents[side];
      const isGone = location && !editor.documents.includes(documents[side]);
      return isGone ? openDocument(editor, location) : documents[side];
    });
    const places = SIDES.flatMap((side) => reopened[side].location ?? []);
    await workOn(editor, places, 'Checking the files', (job) =>
      untilCancelled(
        awaitPair((side) => checkDisk(editor, reopened[side])),
        job,
      ),
    );
    await showUnlessLate(editor, hasMovedOn(), () => compareDocuments(shell, reopened));
  };
}

/** Two panes side by side are old and new as they stand. Otherwise the front document is the new. */
export function compareFrontDocuments(shell: Shell): Promise<void> {
  const { panes, document, recentDocuments } = shell.editor;
  const { root } = panes;
  if (root instanceof Split && root.first instanceof Pane && root.second instanceof Pane) {
    const shown = { old: root.first.view.document, new: root.second.view.document };
    if (shown.old !== shown.new) return compareDocuments(shell, shown);
  }
  return compareDocuments(shell, {
    old: recentDocuments.find((each) => each !== document)!,
    new: document,
  });
}

export async function compareAgainstDisk(shell: Shell, document: Document): Promise<void> {
  const { editor } = shell;
  const { name } = document;
  const location = document.location!;
  requireOpen(editor, document);
  const hasMovedOn = watchUser(editor);
  const reading = await workOn(editor, location, `Reading ${name}`, (job) =>
    readFile(editor, location, { encoding: diskState(document).readAs }, job),
  );
  if (!reading.entry) throw new UserError(`${location.id} does not exist`);
  await showUnlessLate(editor, hasMovedOn(), () => compareWithReading(shell, document, reading));
}

async function compareWithReading(
  shell: Shell,
  document: Document,
  { text, form, damage }: Reading,
): Promise<void> {
  const { editor } = shell;
  requireOpen(editor, document);
  const copy = new Document(editor.settings, `${document.name} (on disk)`, text, form);
  copy.isReadOnly = true;
  const comparison = await showDifferences(
    shell,
    { old: copy, new: document },
    { scratch: [copy] },
  );
  copy.language = document.language;
  if (damage) editor.notify(damage, 'warning');
  remarkOn(shell, comparison);
  shell.focusedPanel = undefined;
  compareState(editor).again = () => compareAgainstDisk(shell, document);
}

/** Each name is a path, a URL, or the title of an open document that has no file. */
export async function findDifferences(
  shell: Shell,
  names: Pair<string>,
  choices: FolderChoices,
): Promise<void> {
  const { editor } = shell;
  const untitled = pairOf((side) =>
    editor.documents.find(({ location, name }) => !location && name === names[side]),
  );
  const hasMovedOn = watchUser(editor);
  const found = await workOn(
    editor,
    SIDES.flatMap((side) => (untitled[side] ? [] : locate(names[side]))),
    'Opening',
    async (job): Promise<Pair<Operand | Document>> => {
      if (!untitled.old && !untitled.new) {
        return matchOperands(await awaitPair((side) => findOperand(names[side], job)), job);
      }
      return awaitPair(async (side: PairSide) => {
        if (untitled[side]) return untitled[side];
        const operand = await findOperand(names[side], job);
        return operand.entry.kind === 'folder'
          ? namesakeIn(operand, names[opposite(side)], job)
          : operand;
      });
    },
  );
  const { old, new: fresh } = found;
  if (!(old instanceof Document || fresh instanceof Document) && old.entry.kind === 'folder') {
    return void (await showFolders(shell, { old, new: fresh }, choices, hasMovedOn));
  }
  const documents = await awaitPair(async (side) => {
    const source = found[side];
    return source instanceof Document ? source : openDocument(editor, source.location);
  });
  await showUnlessLate(editor, hasMovedOn(), () => compareDocuments(shell, documents));
}
