import { joinedClip } from '../../editor/clipboards.ts';
import { clipFrom } from '../../editor/pasting.ts';
import { text } from '../../editor/parameters.ts';
import { importClip } from '../../editor/system-clipboard.ts';
import { UserError } from '../../runtime/errors.ts';
import { type Command, command } from '../command.ts';
import { needsSelection } from '../editing/clipboard.ts';

export const newCommands: Command[] = [
  command({
    title: 'New',
    summary: 'Start an empty document.',
    menu: 'file.new',
    run: ({ editor }) => editor.newDocument(),
  }),
  command({
    title: 'New with Selection',
    summary: 'Start a document that holds a copy of the selection.',
    menu: 'file.new-from',
    whyNot: needsSelection,
    run({ editor, view, document }) {
      const form = { ...document.form, compression: undefined, isBinaryPlist: false };
      const { parts } = clipFrom(view);
      const made = editor.newDocument(undefined, joinedClip({ parts, isColumn: false }), form);
      made.language = document.language;
      made.markUnsaved();
    },
  }),
  command({
    title: 'New with Clipboard',
    summary: 'Start a document that holds what is on the clipboard.',
    menu: 'file.new-from',
    async run({ editor }) {
      const foreign = await importClip(editor);
      if (foreign) editor.clipboards.add(foreign);
      const clip = editor.clipboards.current;
      if (!clip) throw new UserError('The clipboard is empty');
      editor.newDocument(undefined, joinedClip(clip)).markUnsaved();
    },
  }),
  command({
    title: 'New with Stationery',
    summary: 'Start a document from a template in the stationery folder.',
    menu: 'file.new-from',
    asks: true,
    parameters: { name: text({ label: 'Name', hidden: true }) },
    run: async ({ editor }, { name }) =>
      (await import('./stationery.ts')).newWithStationery(editor, name),
  }),
  command({
    title: 'Save as Stationery',
    summary: 'Keep a copy of the document as a template for new ones.',
    menu: 'file.save-special',
    verb: 'Save',
    parameters: {
      name: text({
        label: 'Name',
        required: true,
        help: 'Its suffix sets the language of the documents made from it.',
      }),
    },
    suggest: ({ document }) => ({ name: document.name }),
    run: async ({ editor, document }, { name }) =>
      (await import('./stationery.ts')).saveAsStationery(editor, document, name),
  }),
];
