import { text } from '../../editor/parameters.ts';
import { type Command, command } from '../command.ts';
import { folderPrefix } from '../files/paths.ts';
import {
  PAGE_PARAMETERS,
  PRINTER_PARAMETERS,
  preferredPage,
  preferredPrinting,
} from './parameters.ts';

const printing = () => import('./printing.ts');

export const PRINTING_COMMANDS: readonly Command[] = [
  command({
    title: 'Print',
    summary: 'Print the document through lp, or to a PDF file.',
    menu: 'file.print',
    verb: 'Print',
    parameters: {
      output: text({
        label: 'PDF file to write instead of printing',
        help: 'A folder gets NAME.pdf for each file, and - is standard output.',
        role: 'path',
        hidden: true,
      }),
      ...PRINTER_PARAMETERS,
      ...PAGE_PARAMETERS,
    },
    suggest: ({ editor }) => preferredPrinting(editor.settings),
    batch: {
      examples: ['--output notes.pdf notes.txt', '--line-numbers --rubber-stamp DRAFT main.c'],
      fixed: () => ({ selectionOnly: false }),
      report: async (context, values) => (await printing()).printInBatch(context, values),
    },
    async run(context, values) {
      const { printToFile, printOnPaper } = await printing();
      const { output } = values;
      await (output ? printToFile(context, output, values) : printOnPaper(context, values));
    },
  }),
  command({
    title: 'Print One Copy',
    summary: 'Print the document as the preferences say, without a dialog.',
    menu: 'file.print',
    run: async (context) =>
      (await printing()).printOnPaper(context, preferredPrinting(context.editor.settings)),
  }),
  command({
    title: 'Print All',
    summary: 'Print every open document as the preferences say.',
    menu: 'file.print',
    async run({ editor }) {
      const { printOnPaper } = await printing();
      for (const document of [...editor.documents]) {
        await printOnPaper({ editor, document }, preferredPrinting(editor.settings));
      }
    },
  }),
  command({
    title: 'Save as PDF',
    summary: 'Write the pages that Print would print to a file.',
    menu: 'file.print',
    verb: 'Save',
    parameters: { path: text({ label: 'File', role: 'path', required: true }), ...PAGE_PARAMETERS },
    suggest: ({ editor, document }) => ({
      ...preferredPage(editor.settings),
      path: `${folderPrefix(document)}${document.name}.pdf`,
    }),
    run: async (context, values) => (await printing()).printToFile(context, values.path, values),
  }),
];
