import type { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { saveDocument } from '../../editor/files/save.ts';
import { text } from '../../editor/parameters.ts';
import { locate } from '../../io/locate.ts';
import type { Location } from '../../io/location.ts';
import { UserError } from '../../runtime/errors.ts';
import { counted } from '../../runtime/wording.ts';
import { type Command, type Context, command } from '../command.ts';
import { folderPrefix, shortPath } from './paths.ts';

/** The place that a typed path means, once the user has agreed to replace what is there. */
export async function confirmedTarget(
  editor: Editor,
  path: string,
  document?: Document,
): Promise<Location> {
  const target = locate(path);
  if (target.id === document?.location?.id) return target;
  const entry = await editor.tasks.run(`Checking ${target.name}`, (job) => target.stat(job));
  if (entry?.kind === 'folder') throw new UserError(`${target.id} is a folder: add a file name`);
  if (entry?.kind === 'file' && editor.host.isInteractive) {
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
  if (document.location) return saveDocument(editor, document, document.location);
  await commands.prompt('save-as', { view: editor.show(document) });
}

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
    parameters: { path: text({ label: 'Save as', role: 'path', required: true }) },
    suggest: ({ document }) => ({
      path: document.location ? shortPath(document.location) : folderPrefix(document),
    }),
    async run({ editor, document }, { path }) {
      await saveDocument(editor, document, await confirmedTarget(editor, path, document));
      document.isReadOnly = false;
    },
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
    title: 'Read Only',
    summary: 'Lock the document against edits, or lift the lock.',
    menu: 'file.format',
    isChecked: ({ document }) => document.isReadOnly,
    run({ editor, document }) {
      document.isReadOnly = !document.isReadOnly;
      editor.notify(`${document.name} is ${document.isReadOnly ? 'locked' : 'unlocked'}`);
    },
  }),
];
