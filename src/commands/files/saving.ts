import { TextBuilder } from '../../buffer/text-builder.ts';
import type { Offset, Text } from '../../buffer/text.ts';
import type { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { diskState } from '../../editor/files/disk-state.ts';
import { reloadDocument } from '../../editor/files/open.ts';
import {
  type SaveOptions,
  saveDocument,
  underNewName,
  waitForName,
} from '../../editor/files/save.ts';
import { isStandIn } from '../../editor/files/stand-in.ts';
import { askingAfterWait, seeThrough, watchUser, workOn } from '../../editor/files/waiting.ts';
import type { Writing } from '../../editor/files/writing.ts';
import { type TextParameter, text } from '../../editor/parameters.ts';
import { locate } from '../../io/locate.ts';
import { type Location, isRemote } from '../../io/location.ts';
import { UserError } from '../../runtime/errors.ts';
import { counted } from '../../runtime/wording.ts';
import { type Command, type Context, command } from '../command.ts';
import { needsFile } from '../opening/open.ts';
import { folderPrefix, shortPath } from './paths.ts';

export const COMPARE_WITH_DISK = 'compare-against-disk-file';

/**
 * The place that a typed path means, once the user has agreed to replace what is there. If
 * `nameInFolder` is given, the path may be a folder's.
 */
export async function confirmedTarget(
  editor: Editor,
  path: string,
  document?: Document,
  nameInFolder?: string,
): Promise<Location> {
  const [hasMovedOn, asking] = [watchUser(editor), askingAfterWait(editor)];
  const look = async (place: Location) =>
    place.id === document?.location?.id
      ? undefined
      : workOn(editor, place, `Checking ${place.name}`, (job) => place.stat(job));
  let target = locate(path);
  let entry = await look(target);
  if (nameInFolder !== undefined) {
    if (!entry && path.endsWith('/')) throw new UserError(`There is no folder ${target.id}`);
    if (entry?.kind === 'folder') entry = await look((target = target.child(nameInFolder)));
  }
  if (entry?.kind === 'folder') throw new UserError(`${target.id} is a folder: add a file name`);
  if (entry?.kind === 'file' && editor.host.isInteractive) {
    if (hasMovedOn()) throw new UserError(`Not saved. ${shortPath(target)} already exists`);
    const message = `${shortPath(target)} already exists.`;
    await asking(() =>
      editor.host.choose({ title: 'Replace', message, answers: ['Replace'], isRisky: true }),
    );
  }
  return target;
}

/** Saves a document, showing it and asking for a name if it has none. */
export async function save(context: Context, document: Document): Promise<void> {
  const { editor } = context;
  if (!diskState(document).naming) return saveNow(context, document);
  const [asOf, hasMovedOn] = [document.snapshot(), watchUser(editor)];
  await seeThrough(editor, async () => {
    await waitForName(editor, document);
    if (document.isModified) await saveNow(context, document, { asOf, isLate: hasMovedOn() });
  });
}

function saveNow(
  { editor, commands }: Context,
  document: Document,
  options: SaveOptions = {},
): Promise<void> {
  if (!document.location) return commands.prompt('save-as', { view: editor.show(document) });
  const compare =
    commands.find(COMPARE_WITH_DISK) &&
    (() => commands.run(COMPARE_WITH_DISK, {}, { view: editor.show(document) }));
  return saveDocument(editor, document, document.location, { ...options, compare });
}

export const isOnServer = ({ location }: Document): boolean => !!location && isRemote(location);

/** Saves documents all at once, so that a silent server keeps no other waiting. */
export async function saveTogether(
  context: Context,
  documents: readonly Document[],
): Promise<void> {
  const outcomes = await Promise.allSettled(documents.map((document) => save(context, document)));
  const failures = outcomes.flatMap((one) => (one.status === 'rejected' ? [one.reason] : []));
  for (const failure of failures.slice(1)) context.editor.report(failure);
  if (failures.length > 0) throw failures[0];
}

async function saveAll(context: Context): Promise<void> {
  const { editor } = context;
  const asking = askingAfterWait(editor);
  // A long save lets the user close or save another document before its turn.
  const isDue = (document: Document): boolean =>
    needsSaving(document) && document !== editor.output && editor.documents.includes(document);
  const due = editor.documents.filter(isDue);
  const far = due.filter(isOnServer);
  for (const document of due.filter((one) => !isOnServer(one))) {
    // The question of its name must not come in the middle of a word.
    if (!document.location) await asking(async () => {});
    if (isDue(document)) await save(context, document);
  }
  await saveTogether(context, far.filter(isDue));
  if (due.length !== 1) editor.notify(`Saved ${counted(due.length, 'document')}`);
}

/** A save under way may be writing what has since been undone. */
const needsSaving = (document: Document): boolean =>
  document.isModified || diskState(document).savesUnderWay.length > 0;

export function saveAs(
  { editor, document }: Context,
  path: string,
  nameInFolder?: string,
): Promise<void> {
  const [asOf, hasMovedOn] = [document.snapshot(), watchUser(editor)];
  return underNewName(editor, [document], async () => {
    const target = await confirmedTarget(editor, path, document, nameInFolder);
    await saveDocument(editor, document, target, { asOf, isLate: hasMovedOn() });
  });
}

export const saveACopy = (context: Context, path: string, nameInFolder?: string): Promise<void> =>
  copyTo(context, path, { text: context.document.text }, nameInFolder);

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
  nameInFolder?: string,
): Promise<void> {
  const [source, hasMovedOn] = [document.text, watchUser(editor)];
  return seeThrough(editor, async () => {
    const { saveCopy } = await import('../../editor/files/save-steps.ts');
    const target = await confirmedTarget(editor, path, document, nameInFolder);
    await saveCopy(editor, document, { target, source, isLate: hasMovedOn(), ...part });
  });
}

/** To save a stand-in would empty a file. */
export const needsText = ({ document }: Context): string | false =>
  isStandIn(document) && `${document.name} has not come yet`;

export const pathParameter = (label: string): { path: TextParameter } => ({
  path: text({ label, role: 'path', required: true }),
});

export const savingCommands: Command[] = [
  command({
    title: 'Save',
    summary: 'Write the document to its file.',
    whyNot: needsText,
    menu: 'file.save',
    async run(context) {
      const { editor, document } = context;
      if (needsSaving(document) || !document.entry) await save(context, document);
      else editor.notify(`${document.name} has no changes to save`);
    },
  }),
  command({
    title: 'Save As',
    summary: 'Write the document to another file, which becomes its own.',
    menu: 'file.save',
    verb: 'Save',
    parameters: pathParameter('Save as'),
    whyNot: needsText,
    suggest: ({ document }) => ({
      path: document.location ? shortPath(document.location) : folderPrefix(document),
    }),
    run: (context, { path }) => saveAs(context, path),
  }),
  command({
    title: 'Save All',
    summary: 'Save every document that has changes.',
    menu: 'file.save',
    run: saveAll,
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
    whyNot: needsText,
    suggest: ({ document }) => ({ path: folderPrefix(document) }),
    run: (context, { path }) => saveACopy(context, path),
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
