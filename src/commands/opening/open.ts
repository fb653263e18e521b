import { openDocument, reloadDocument } from '../../editor/files/open.ts';
import { fillFrom } from '../../editor/files/piped.ts';
import { type Target, parseTarget } from '../../editor/files/targets.ts';
import { goTo } from '../../editor/go-to.ts';
import { text } from '../../editor/parameters.ts';
import type { ReadOptions } from '../../io/read-text.ts';
import { UNWATCHED } from '../../runtime/job.ts';
import { type Command, type Context, command } from '../command.ts';
import { folderPrefix } from '../files/paths.ts';

export const needsFile = ({ document }: Context): string | false =>
  !(document.location && document.entry) && `${document.name} has not been saved yet`;

/** Opens and shows whatever a user has named. A FIFO or a device is read like a pipe. */
export async function openTarget(
  { editor }: Context,
  { location, position }: Target,
  options: ReadOptions = {},
): Promise<void> {
  const entry = location.localPath === undefined ? undefined : await location.stat(UNWATCHED);
  if (entry?.kind === 'other') {
    void fillFrom(editor, editor.newDocument(location.id), location.read(UNWATCHED), options);
    return;
  }
  const view = editor.show(await openDocument(editor, location, options));
  if (position) await goTo(editor, view, position);
}

export const openCommands: Command[] = [
  command({
    title: 'New',
    summary: 'Start an empty document.',
    menu: 'file.new',
    run: ({ editor }) => editor.newDocument(),
  }),
  command({
    title: 'Open',
    summary: 'Open a file, or start one that does not exist yet.',
    menu: 'file.open',
    verb: 'Open',
    parameters: { path: text({ label: 'File', role: 'path', required: true }) },
    suggest: ({ document }) => ({ path: folderPrefix(document) }),
    run: (context, { path }) => openTarget(context, parseTarget(path)),
  }),
  command({
    title: 'Revert',
    summary: 'Go back to the text on disk. Undo brings your changes back.',
    menu: 'file.save',
    whyNot: needsFile,
    async run({ editor, document }) {
      await reloadDocument(editor, document, document.location!);
      editor.notify(`Reverted ${document.name}`);
    },
  }),
];
