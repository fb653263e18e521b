import { UserError } from '../../runtime/errors.ts';
import { type Command, command } from '../command.ts';
import { folderPrefix } from './paths.ts';
import { pathParameter } from './saving.ts';

const LONGEST_NAME_BYTES = 255;

export const saveAsSelection: Command = command({
  title: 'Save As Selection',
  summary: 'Save As, starting from the selected text as the name.',
  menu: 'file.save-special',
  asks: true,
  whyNot: ({ view }) => view.selection.main.isEmpty && 'Select the name first',
  async run({ editor, commands, view, document }) {
    const { from, to } = view.selection.main;
    if (to - from > LONGEST_NAME_BYTES) throw new UserError('The selection is too long for a name');
    // Neither another folder nor a server may come from the text.
    const name = view.text
      .string(from, to)
      .trim()
      .replace(/[/:\t\r\n\0]+/g, '-');
    const values = await editor.host.ask({
      title: 'Save As',
      accept: 'Save',
      parameters: pathParameter('Save as'),
      values: { path: folderPrefix(document) + name },
    });
    await commands.run('save-as', values, { view });
  },
});
