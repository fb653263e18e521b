import { Text } from '../../buffer/text.ts';
import type { Editor } from '../../editor/editor.ts';
import { flag, integer, text } from '../../editor/parameters.ts';
import { locate } from '../../io/locate.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import { type Command, command } from '../command.ts';
import { folderPrefix } from '../files/paths.ts';
import { type HexLayout, HexSource } from './hex-source.ts';
import { needsFile } from './open.ts';

const LAYOUT = {
  bytesPerRow: integer({ label: 'Bytes per row', initial: 16, min: 1, max: 256 }),
  blankLines: flag({ label: 'Blank line after every 16 rows', initial: true }),
};

async function showDump(
  editor: Editor,
  name: string,
  layout: HexLayout,
  read: (job: Job) => Promise<Text>,
): Promise<void> {
  const bytes = await editor.tasks.run(`Reading ${name}`, read);
  if (bytes.length === 0) throw new UserError(`${name} is empty`);
  const dump = Text.over(new HexSource(bytes, layout));
  const document = editor.newDocument(`${name} (hex dump)`, dump);
  Object.assign(document.options, { softWrap: false, showLineNumbers: false });
  // Editing it would not change the bytes, and nobody should think that it did.
  document.isReadOnly = true;
}

export const hexDumpCommands: Command[] = [
  command({
    title: 'Hex Dump File',
    summary: "Show a file's bytes in a new document.",
    menu: 'file.inspect',
    verb: 'Dump',
    parameters: { path: text({ label: 'File', role: 'path', required: true }), ...LAYOUT },
    suggest: ({ document }) => ({ path: folderPrefix(document) }),
    async run({ editor }, { path, ...layout }) {
      const { bytesOfFile } = await import('./raw-bytes.ts');
      const location = locate(path);
      await showDump(editor, location.name, layout, (job) => bytesOfFile(location, job));
    },
  }),
  command({
    title: 'Hex Dump Front Document',
    summary: "Show this document's bytes in a new one.",
    menu: 'file.inspect',
    verb: 'Dump',
    parameters: {
      ...LAYOUT,
      fromDisk: flag({
        label: 'Dump the saved file',
        help: 'Otherwise the present text is dumped, in its encoding and uncompressed.',
      }),
    },
    async run(context, { fromDisk, ...layout }) {
      const { editor, document } = context;
      const { bytesOfDocument, bytesOfFile } = await import('./raw-bytes.ts');
      const obstacle = fromDisk && needsFile(context);
      if (obstacle) throw new UserError(obstacle);
      await showDump(editor, document.name, layout, (job) =>
        fromDisk ? bytesOfFile(document.location!, job) : bytesOfDocument(document, job),
      );
    },
  }),
];
