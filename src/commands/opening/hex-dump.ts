import { Text } from '../../buffer/text.ts';
import { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { arrivalNotice, watchUser, workOn } from '../../editor/files/waiting.ts';
import { flag, integer, text } from '../../editor/parameters.ts';
import { locate } from '../../io/locate.ts';
import type { Location } from '../../io/location.ts';
import { UserError } from '../../runtime/errors.ts';
import { type Command, command } from '../command.ts';
import { folderPrefix } from '../files/paths.ts';
import { type HexLayout, HexSource } from './hex-source.ts';
import { needsFile } from './open.ts';

const LAYOUT = {
  bytesPerRow: integer({ label: 'Bytes per row', initial: 16, min: 1, max: 256 }),
  blankLines: flag({ label: 'Blank line after every 16 rows', initial: true }),
};

/** Dumps the bytes of a file as stored, or those of a document's present text. */
async function showDump(
  editor: Editor,
  source: Location | Document,
  layout: HexLayout,
): Promise<void> {
  const { bytesOfDocument, bytesOfFile } = await import('./raw-bytes.ts');
  const title = `Reading ${source.name}`;
  const hasMovedOn = watchUser(editor);
  const bytes = await (source instanceof Document
    ? editor.tasks.run(title, (job) => bytesOfDocument(source, job))
    : workOn(editor, source, title, (job) => bytesOfFile(source, job)));
  if (bytes.length === 0) throw new UserError(`${source.name} is empty`);
  const dump = Text.over(new HexSource(bytes, layout));
  const document = new Document(editor.settings, `${source.name} (hex dump)`, dump);
  Object.assign(document.options, { softWrap: false, showLineNumbers: false });
  // Editing it would not change the bytes, and nobody should think that it did.
  document.isReadOnly = true;
  editor.add(document);
  if (hasMovedOn()) editor.notify(arrivalNotice(document.name));
  else editor.show(document);
}

export const hexDumpCommands: Command[] = [
  command({
    title: 'Hex Dump File',
    summary: "Show a file's bytes in a new document.",
    menu: 'file.inspect',
    verb: 'Dump',
    parameters: { path: text({ label: 'File', role: 'path', required: true }), ...LAYOUT },
    suggest: ({ document }) => ({ path: folderPrefix(document) }),
    run: ({ editor }, { path, ...layout }) => showDump(editor, locate(path), layout),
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
      const obstacle = fromDisk && needsFile(context);
      if (obstacle) throw new UserError(obstacle);
      await showDump(editor, fromDisk ? document.location! : document, layout);
    },
  }),
];
