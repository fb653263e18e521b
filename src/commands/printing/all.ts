import { text } from '../../editor/parameters.ts';
import { type Command, command } from '../command.ts';
import { folderPrefix } from '../files/paths.ts';
import {
  PAGE_PARAMETERS,
  PRINTER_PARAMETERS,
  pdfName,
  preferredPage,
  preferredPrinting,
} from './parameters.ts';

const printing = () => import('./printing.ts');

const output = text({
  label: 'PDF file to write instead of printing',
  help: 'A folder gets NAME.pdf for each file, and - is standard output.',
  role: 'path',
  hidden: true,
});

export const PRINTING_COMMANDS: readonly Command[] = [
  command({
    title: 'Print',
    summary: 'Print the document through lp, or to a PDF file.',
    menu: 'file.print',
    verb: 'Print',
    parameters: { output, ...PRINTER_PARAMETERS, ...PAGE_PARAMETERS },
    suggest: ({ document }) => preferredPrinting(document),
    batch: {
      examples: ['--output notes.pdf notes.txt', '--line-numbers --rubber-stamp DRAFT main.c'],
      fixed: () => ({ selectionOnly: false }),
      report: async (context, values) => (await printing()).printInBatch(context, values),
    },
    run: async (context, values) => (await printing()).print(context, values),
  }),
  command({
    title: 'Print One Copy',
    summary: 'Print the document as its printing options and the preferences say.',
    menu: 'file.print',
    parameters: { output },
    batch: {
      examples: ['notes.txt', '--output notes.pdf notes.txt'],
      report: async (context, values) =>
        (await printing()).printInBatch(context, {
          ...preferredPrinting(context.document),
          ...values,
        }),
    },
    run: async (context, values) =>
      (await printing()).print(context, { ...preferredPrinting(context.document), ...values }),
  }),
  command({
    title: 'Print All',
    summary: 'Print one copy of every open document that is not empty.',
    menu: 'file.print',
    run: async ({ editor }) => (await printing()).printAll(editor),
  }),
  command({
    title: 'Save as PDF',
    summary: 'Write the pages that Print would print to a file.',
    menu: 'file.print',
    verb: 'Save',
    parameters: { path: text({ label: 'File', role: 'path', required: true }), ...PAGE_PARAMETERS },
    suggest: ({ document }) => ({
      ...preferredPage(document),
      path: `${folderPrefix(document)}${pdfName(document)}`,
    }),
    run: async (context, values) => (await printing()).printToFile(context, values.path, values),
  }),
  command({
    title: 'Paginate',
    summary: 'Count the pages that the document would be printed on.',
    menu: 'file.print',
    async run({ editor, document }) {
      const { describePages } = await import('./paginating.ts');
      const pages = await editor.tasks.runInBackground(`Paginating ${document.name}`, (job) =>
        describePages(document, job),
      );
      editor.notify(`${document.name} takes ${pages}`);
    },
  }),
];
