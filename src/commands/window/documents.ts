import type { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { integer } from '../../editor/parameters.ts';
import { UserError } from '../../runtime/errors.ts';
import { wrapAround } from '../../runtime/numbers.ts';
import { compareNames } from '../../text/name-order.ts';
import { type Command, type Context, command } from '../command.ts';
import { folderPrefix } from '../files/paths.ts';

const needsOthers = ({ editor }: Context): string | false =>
  editor.documents.length === 1 && 'No other document is open';

const byName = ({ documents }: Editor): Document[] =>
  documents.toSorted((a, b) => compareNames(a.name, b.name));

/** In the order in which they are numbered, and stand in the drawer. */
export function listedDocuments(editor: Editor): readonly Document[] {
  return editor.settings.get('sortDocumentsByName') ? byName(editor) : editor.documents;
}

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
  const documents = order === 'name' ? byName(editor) : editor.documents;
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
      if (number > 0) return void editor.show(listedDocuments(editor)[number - 1]!);
      const others = editor.recentDocuments.filter((document) => document !== current);
      const listed = editor.settings.get('sortDocumentsByName')
        ? byName(editor)
        : [...others, current];
      const items = listed.map((document) => ({
        value: document,
        title: document.name,
        detail: folderPrefix(document),
        note: document.isModified ? 'modified' : '',
      }));
      editor.show(await editor.host.pick({ title: 'Switch Document', items, initial: others[0] }));
    },
  }),
];
