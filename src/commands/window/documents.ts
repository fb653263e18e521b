import type { Editor } from '../../editor/editor.ts';
import { integer } from '../../editor/parameters.ts';
import { UserError } from '../../runtime/errors.ts';
import { wrapAround } from '../../runtime/numbers.ts';
import { type Command, type Context, command } from '../command.ts';
import { folderPrefix } from '../files/paths.ts';

const needsOthers = ({ editor }: Context): string | false =>
  editor.documents.length === 1 && 'No other document is open';

/** Going back sends this document to the far end, so that repeating visits them all. */
function showPrevious(editor: Editor): void {
  const [current, ...others] = editor.recentDocuments;
  editor.show(others[0] ?? current!);
  for (const document of others.toReversed()) editor.markUsed(document);
}

function showNeighbour(editor: Editor, step: 1 | -1): void {
  const order = editor.settings.get('documentOrder');
  if (order === 'recent') {
    return step < 0 ? showPrevious(editor) : void editor.show(editor.recentDocuments.at(-1)!);
  }
  const documents = [...editor.documents];
  if (order === 'name')
    documents.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  editor.show(documents[wrapAround(documents.indexOf(editor.document) + step, documents.length)]!);
}

export const documentCommands: Command[] = [
  command({
    title: 'Previous Document',
    summary: 'Show the document that was used before this one.',
    menu: 'view.documents',
    repeats: true,
    whyNot: needsOthers,
    run: ({ editor }) => showNeighbour(editor, -1),
  }),
  command({
    title: 'Next Document',
    summary: 'Go through the documents the other way round.',
    menu: 'view.documents',
    repeats: true,
    whyNot: needsOthers,
    run: ({ editor }) => showNeighbour(editor, 1),
  }),
  command({
    title: 'Switch Document',
    summary: 'Choose among the open documents, the most recently used first.',
    menu: 'view.documents',
    asks: true,
    parameters: {
      number: integer({
        label: 'Number',
        help: 'As in the navigation bar. 0 asks.',
        initial: 0,
        hidden: true,
      }),
    },
    async run({ editor, document: current }, { number }) {
      if (number > editor.documents.length) throw new UserError(`There is no document ${number}`);
      if (number > 0) return void editor.show(editor.documents[number - 1]!);
      const others = editor.recentDocuments.filter((document) => document !== current);
      const items = [...others, current].map((document) => ({
        value: document,
        title: document.name,
        detail: folderPrefix(document),
        note: document.isModified ? 'modified' : '',
      }));
      editor.show(await editor.host.pick({ title: 'Switch Document', items }));
    },
  }),
];
