import type { Text } from '../../buffer/text.ts';
import { clipOf } from '../../editor/clipboards.ts';
import { withSettings } from '../../editor/files/reading.ts';
import { workOn } from '../../editor/files/waiting.ts';
import { flag, text } from '../../editor/parameters.ts';
import { paste } from '../../editor/pasting.ts';
import { Selection } from '../../editor/selection.ts';
import { View } from '../../editor/view.ts';
import { locate } from '../../io/locate.ts';
import type { Job } from '../../runtime/job.ts';
import { type Command, type Context, command } from '../command.ts';
import { folderPrefix } from '../files/paths.ts';
import type * as Insertions from './insertions.ts';
import { readAs, readOptionsFor } from './open.ts';

const pattern = text({
  label: 'Path',
  role: 'path',
  required: true,
  help: 'Wildcards in the name take several: *.txt',
});

const needsWritable = ({ document }: Context): string | false =>
  document.isReadOnly && `${document.name} is read-only`;

/** Inserts as Paste does, so line breaks take the document's form. */
async function insert(
  { view }: Context,
  make: (insertions: typeof Insertions) => string,
): Promise<void> {
  paste(view, clipOf(make(await import('./insertions.ts'))));
}

/** If the user goes on working while a server is slow, the text goes where they asked for it. */
async function insertFrom(
  { editor, view, document }: Context,
  path: string,
  read: (insertions: typeof Insertions, job: Job) => Promise<string | Text>,
): Promise<void> {
  const insertions = await import('./insertions.ts');
  const { text, selection } = view;
  const place = new View(document);
  place.select(Selection.single(view.cursor));
  try {
    const content = await workOn(editor, locate(path), 'Inserting', (job) => read(insertions, job));
    paste(view.text === text && view.selection === selection ? view : place, clipOf(content));
  } finally {
    place.close();
  }
}

const FROM_A_PATH = {
  menu: 'edit.insert',
  verb: 'Insert',
  whyNot: needsWritable,
  suggest: ({ document }: Context) => ({ path: folderPrefix(document) }),
} as const;

export const insertCommands: Command[] = [
  command({
    ...FROM_A_PATH,
    title: 'Insert File Contents',
    summary: 'Insert the text of one file or of several.',
    parameters: { path: pattern, encoding: readAs },
    suggest: ({ document }) => ({ path: folderPrefix(document), encoding: readAs.initial }),
    run: (context, { path, encoding }) =>
      insertFrom(context, path, ({ contentsOf }, job) =>
        contentsOf(path, withSettings(context.editor.settings, readOptionsFor(encoding)), job),
      ),
  }),
  command({
    ...FROM_A_PATH,
    title: 'Insert File/Folder Paths',
    summary: 'Insert the full paths of files or folders, one to a line.',
    parameters: { path: pattern },
    run: (context, { path }) => insertFrom(context, path, ({ pathsOf }, job) => pathsOf(path, job)),
  }),
  command({
    ...FROM_A_PATH,
    title: 'Insert Folder Listing',
    summary: 'Insert an indented list of what is in a folder.',
    parameters: {
      path: text({ label: 'Folder', role: 'path' }),
      nested: flag({ label: 'List the folders within it too', initial: true }),
      hidden: flag({ label: 'List hidden items' }),
    },
    run: (context, { path, ...options }) =>
      insertFrom(context, path || '.', ({ listingOf }, job) =>
        listingOf(locate(path || '.'), options, job),
      ),
  }),
  command({
    title: 'Insert Page Break',
    summary: 'Insert a form feed, at which printing starts a new page.',
    menu: 'edit.insert',
    run: ({ view }) => view.insert('\f'),
  }),
  command({
    title: 'Insert Short Time Stamp',
    summary: 'Insert the date and time in figures.',
    menu: 'edit.insert',
    run: (context) => insert(context, ({ timeStamp }) => timeStamp('short')),
  }),
  command({
    title: 'Insert Full Time Stamp',
    summary: 'Insert the date and time, with the day and month in words.',
    menu: 'edit.insert',
    run: (context) => insert(context, ({ timeStamp }) => timeStamp('full')),
  }),
  command({
    title: 'Insert Emacs Variable Block',
    summary: "Insert a comment that records the document's language, encoding and tabs.",
    menu: 'edit.insert',
    run: (context) => insert(context, ({ variableBlock }) => variableBlock(context.document)),
  }),
];
