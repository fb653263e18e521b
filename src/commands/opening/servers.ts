import { text } from '../../editor/parameters.ts';
import { parseTarget } from '../../editor/files/targets.ts';
import { workOn } from '../../editor/files/waiting.ts';
import { gather } from '../../io/chunks.ts';
import { locate } from '../../io/locate.ts';
import { isRemote } from '../../io/location.ts';
import type { Bookmark } from '../../io/remote/bookmarks.ts';
import { UserError } from '../../runtime/errors.ts';
import { counted } from '../../runtime/wording.ts';
import { type Command, type Context, command } from '../command.ts';
import { folderPrefix } from '../files/paths.ts';
import { isOnServer, needsText, saveACopy, saveAs } from '../files/saving.ts';
import { openTarget } from './open.ts';

const bookmarks = () => import('../../io/remote/bookmarks.ts');

const url = text({
  label: 'URL',
  role: 'path',
  required: true,
  help: 'sftp://user@host/path, ftp:// or ftps://. Tab lists a folder.',
});

function requireServer({ path }: { path: string }): void {
  if (!isRemote(locate(path)))
    throw new UserError('That is no place on a server: start with sftp://, ftp:// or ftps://');
}

/** The folder of the latest document from a server. */
function latestFolder({ editor }: Context): string {
  const latest = editor.recentDocuments.find(isOnServer);
  return latest ? folderPrefix(latest) : 'sftp://';
}

const ON_A_SERVER = {
  menu: 'file.remote',
  parameters: { path: url },
  suggest: (context: Context) => ({ path: latestFolder(context) }),
  validate: requireServer,
} as const;

/** A command that hands a URL to `saver`. In a folder, the document keeps its name. */
function saving(title: string, summary: string, saver: typeof saveAs): Command {
  return command({
    ...ON_A_SERVER,
    title,
    summary,
    verb: 'Save',
    whyNot: needsText,
    run: (context, { path }) => saver(context, path, context.document.name),
  });
}

/** Asks which, if `name` is empty. */
async function bookmarkCalled({ editor }: Context, name: string, title: string): Promise<Bookmark> {
  const all = (await bookmarks()).serverBookmarks();
  if (name) {
    const found = all.find((bookmark) => bookmark.name === name);
    if (!found) throw new UserError(`There is no server bookmark "${name}"`);
    return found;
  }
  if (all.length === 0) throw new UserError('There are no server bookmarks yet');
  const items = all.map((value) => ({ value, title: value.name, detail: value.url }));
  return editor.host.pick({ title, items });
}

const ON_A_BOOKMARK = {
  menu: 'file.remote',
  asks: true,
  parameters: { name: text({ label: 'Bookmark', hidden: true }) },
} as const;

export const serverCommands: Command[] = [
  command({
    ...ON_A_SERVER,
    title: 'Open from FTP/SFTP Server',
    summary: 'Open a file on a server, or browse a folder there.',
    verb: 'Open',
    run: (context, { path }) => openTarget(context, parseTarget(path)),
  }),
  saving(
    'Save to FTP/SFTP Server',
    'Write the document to a file on a server, which becomes its own.',
    saveAs,
  ),
  saving(
    'Save a Copy to FTP/SFTP Server',
    'Upload a copy of the document, and go on editing the present file.',
    saveACopy,
  ),
  command({
    ...ON_A_BOOKMARK,
    title: 'Open Server Bookmark',
    summary: 'Open a bookmarked file or folder.',
    async run(context, { name }) {
      const bookmark = await bookmarkCalled(context, name, 'Open Server Bookmark');
      await openTarget(context, { location: locate(bookmark.url), position: undefined });
    },
  }),
  command({
    ...ON_A_SERVER,
    title: 'Add Server Bookmark',
    summary: 'Remember a file or folder on a server, without its password.',
    verb: 'Add',
    parameters: { name: text({ label: 'Name', help: "The host's, if left empty." }), path: url },
    suggest: (context) => ({ name: '', path: latestFolder(context) }),
    async run({ editor }, { name, path }) {
      (await bookmarks()).addServerBookmark(name, path);
      editor.notify(`Bookmarked ${locate(path).id}`);
    },
  }),
  command({
    ...ON_A_BOOKMARK,
    title: 'Remove Server Bookmark',
    summary: 'Forget a bookmark.',
    async run(context, { name }) {
      const bookmark = await bookmarkCalled(context, name, 'Remove Server Bookmark');
      (await bookmarks()).removeServerBookmark(bookmark.name);
      context.editor.notify(`Removed the bookmark ${bookmark.name} (${bookmark.url})`);
    },
  }),
  command({
    title: 'Import Server Bookmarks',
    summary: "Add the bookmarks in TextWrangler's FTP Bookmarks.xml.",
    menu: 'file.remote',
    verb: 'Import',
    parameters: { path: text({ label: 'File', role: 'path', required: true }) },
    async run({ editor }, { path }) {
      const file = locate(path);
      const source = await workOn(editor, file, 'Reading bookmarks', (job) =>
        gather(file.read(job)),
      );
      const { added, problems } = (await bookmarks()).importServerBookmarks(source);
      editor.notify(`Imported ${counted(added, 'bookmark')}`);
      for (const problem of problems) editor.notify(problem, 'warning');
    },
  }),
];
