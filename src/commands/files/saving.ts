import { TextBuilder } from '../../buffer/text-builder.ts';
import type { Offset, Text } from '../../buffer/text.ts';
import type { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { diskState } from '../../editor/files/disk-state.ts';
import { reloadDocument } from '../../editor/files/open.ts';
import { saveDocument } from '../../editor/files/save.ts';
import { seeThrough, watchUser, workOn } from '../../editor/files/waiting.ts';
import type { Writing } from '../../editor/files/writing.ts';
import { type TextParameter, text } from '../../editor/parameters.ts';
import { locate } from '../../io/locate.ts';
import type { Location } from '../../io/location.ts';
import { UserError } from '../../runtime/errors.ts';
import { counted } from '../../runtime/wording.ts';
import { type Command, type Context, command } from '../command.ts';
import { needsFile } from '../opening/open.ts';
import { folderPrefix, shortPath } from './paths.ts';

export const COMPARE_WITH_DISK = 'compare-against-disk-file';

/** The place that a typed path means, once the user has agreed to replace what is there. */
export async function confirmedTarget(
  editor: Editor,
  path: string,
  document?: Document,
): Promise<Location> {
  const target = locate(path);
  if (target.id === document?.location?.id) return target;
  const hasMovedOn = watchUser(editor);
  const entry = await workOn(editor, target, `Checking ${target.name}`, (job) => target.stat(job));
  if (entry?.kind === 'folder') throw new UserError(`${target.id} is a folder: add a file name`);
  if (entry?.kind === 'file' && editor.host.isInteractive) {
    if (hasMovedOn()) throw new UserError(`Not saved. ${shortPath(target)} already exists`);
    await editor.host.choose({
      title: 'Replace',
      message: `${shortPath(target)} already exists.`,
      answers: ['Replace'],
      isRisky: true,
    });
  }
  return target;
}

/** Saves a document, showing it and asking for a name if it has none. */
export async function save({ editor, commands }: Context, document: Document): Promise<void> {
  if (!document.location) return commands.prompt('save-as', { view: editor.show(document) });
  const compare =
    commands.find(COMPARE_WITH_DISK) &&
    (() => commands.run(COMPARE_WITH_DISK, {}, { view: editor.show(document) }));
  return saveDocument(editor, document, document.location, { compare });
}

/** The selected text, with a line break between ranges, and the way back from its offsets. */
function selected({ view, document }: Context): { text: Text; placeOf(offset: Offset): Offset } {
  const ranges = view.selection.ranges;
  const builder = new TextBuilder();
  const starts = ranges.map(({ from, to }, index) => {
    const start = builder.append(index > 0 ? document.lineBreak : '').length;
    builder.appendRange(view.text, from, to);
    return start;
  });
  return {
    text: builder.finish(),
    placeOf(offset) {
      const index = starts.findLastIndex((start) => start <= offset);
      return ranges[index]!.from + offset - starts[index]!;
    },
  };
}

function copyTo(
  { editor, document }: Context,
  path: string,
  part: Pick<Writing, 'text' | 'placeOf'>,
): Promise<void> {
  const source = document.text;
  return seeThrough(editor, async () => {
    const { saveCopy } = await import('../../editor/files/save-steps.ts');
    const target = await confirmedTarget(editor, path, document);
    await saveCopy(editor, document, { target, source, ...part });
  });
}

export const pathParameter = (label: string): { path: TextParameter } => ({
  path: text({ label, role: 'path', required: true }),
});

export const savingCommands: Command[] = [
  command({
    title: 'Save',
    summary: 'Write the document to its file.',
    menu: 'file.save',
    async run(context) {
      const { editor, document } = context;
      if (document.isModified || !document.entry) await save(context, document);
      else editor.notify(`${document.name} has no changes to save`);
    },
  }),
  command({
    title: 'Save As',
    summary: 'Write the document to another file, which becomes its own.',
    menu: 'file.save',
    verb: 'Save',
    parameters: pathParameter('Save as'),
    suggest: ({ document }) => ({
      path: document.location ? shortPath(document.location) : folderPrefix(document),
    }),
    run: ({ editor, document }, { path }) =>
      seeThrough(editor, async () => {
        const asOf = document.snapshot();
        const target = await confirmedTarget(editor, path, document);
        await saveDocument(editor, document, target, { asOf });
      }),
  }),
  command({
    title: 'Save All',
    summary: 'Save every document that has changes.',
    menu: 'file.save',
    async run(context) {
      const { editor } = context;
      const modified = editor.documents.filter((d) => d.isModified && d !== editor.output);
      for (const document of modified) await save(context, document);
      if (modified.length !== 1) editor.notify(`Saved ${counted(modified.length, 'document')}`);
    },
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
  command({
    title: 'Save a Copy',
    summary: 'Write the document to another file, and go on with this one.',
    menu: 'file.save-special',
    verb: 'Save',
    parameters: pathParameter('Save a copy as'),
    suggest: ({ document }) => ({ path: folderPrefix(document) }),
    run: (context, { path }) => copyTo(context, path, { text: context.document.text }),
  }),
  command({
    title: 'Save Selection',
    summary: 'Write the selected text to a file.',
    menu: 'file.save-special',
    verb: 'Save',
    parameters: pathParameter('Save the selection as'),
    whyNot: ({ view }) => view.selection.isEmpty && 'Nothing is selected',
    suggest: ({ document }) => ({ path: folderPrefix(document) }),
    run: (context, { path }) => copyTo(context, path, selected(context)),
  }),
  command({
    title: 'Save with Authentication',
    summary: 'Write the document to its file as root, through sudo or doas.',
    menu: 'file.save-special',
    whyNot: ({ document }) =>
      document.location?.localPath === undefined && `${document.name} has no file on this machine`,
    run: ({ editor, document }) =>
      saveDocument(editor, document, document.location!, { authenticates: true }),
  }),
  command({
    title: 'Read Only',
    summary: 'Lock the document against edits, or lift the lock.',
    menu: 'file.format',
    isChecked: ({ document }) => document.isReadOnly,
    run({ editor, document }) {
      document.isReadOnly = !document.isReadOnly;
      diskState(document).isUnlocked = !document.isReadOnly && document.entry?.isWritable === false;
      editor.notify(`${document.name} is ${document.isReadOnly ? 'locked' : 'unlocked'}`);
    },
  }),
];
