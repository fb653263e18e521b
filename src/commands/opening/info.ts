import { pathToFileURL } from 'node:url';
import { clipOf } from '../../editor/clipboards.ts';
import type { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { countUpTo } from '../../editor/go-to.ts';
import { choice } from '../../editor/parameters.ts';
import { copyToClipboard } from '../../editor/system-clipboard.ts';
import { type Command, command } from '../command.ts';

const LONGEST_PAGINATED_UNASKED = 256 * 1024;

async function pagesOf(editor: Editor, document: Document): Promise<string> {
  if (document.text.length > LONGEST_PAGINATED_UNASKED) {
    return 'many pages: File ▸ Print ▸ Paginate counts them';
  }
  const { describePages } = await import('../printing/paginating.ts');
  return editor.tasks.run('Paginating', (job) => describePages(document, job));
}

export const infoCommands: Command[] = [
  command({
    title: 'Get Info',
    summary: "Show the file's path, size and form, and count lines, words, characters and pages.",
    menu: 'file.inspect',
    async run({ editor, view, document }) {
      const { fileFacts, tabulate, textFacts } = await import('./facts.ts');
      await editor.tasks.run('Counting', (job) => countUpTo(view.text, Infinity, job));
      const file = document.location ? fileFacts(document.location, document.entry) : [];
      const pages = await pagesOf(editor, document);
      const facts = tabulate([...file, ...textFacts(view), ['Prints on', pages]]);
      await editor.host.show(document.name, facts);
    },
  }),
  command({
    title: 'Copy Path',
    summary: "Put the file's full path, or its URL on a server, on the clipboard.",
    menu: 'file.inspect',
    parameters: {
      as: choice({
        label: 'Copy',
        choices: { path: 'Full path', name: 'Name', url: 'URL' },
        initial: 'path',
        hidden: true,
      }),
    },
    whyNot: ({ document }) => !document.location && `${document.name} has no file yet`,
    async run({ editor, document }, { as }) {
      const { id, name, localPath } = document.location!;
      const copied = { path: id, name, url: localPath ? pathToFileURL(localPath).href : id }[as];
      await copyToClipboard(editor, clipOf(copied));
      editor.notify(`Copied ${copied}`);
    },
  }),
];
