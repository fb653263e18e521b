import { languageOf } from '../../commands/languages/detection.ts';
import { text } from '../../editor/parameters.ts';
import type { View } from '../../editor/view.ts';
import { type Completions, completionsAt, symbolAt } from '../../languages/completion.ts';
import { UserError } from '../../runtime/errors.ts';
import { screenCommand } from '../shell.ts';

function finishWord(view: View, word: string): void {
  view.editEach(({ from, to }) => ({ from: symbolAt(view.text, from).from, to, insert: word }));
}

export const complete = screenCommand({
  title: 'Complete',
  summary: "Finish the word at the cursor, from open documents and the language's keywords.",
  menu: 'edit.complete',
  parameters: { word: text({ label: 'The whole word', hidden: true }) },
  whyNot: ({ document }) => document.isReadOnly && `${document.name} is read-only`,
  async run({ shell, editor, view, document }, { word }) {
    if (word) return finishWord(view, word);
    const keywords = languageOf(document).keywords();
    const others = editor.recentDocuments.filter((other) => other !== document);
    const texts = others.map((other) => other.text);
    const search = (): Completions => completionsAt(view.text, view.cursor, keywords, texts);
    const found = search();
    const start = view.text.string(found.from, view.cursor);
    if (!start) throw new UserError('Type the start of a word first');
    if (found.words.length === 0) throw new UserError(`No word starts with “${start}”`);
    if (found.words.length === 1) return finishWord(view, found.words[0]!);
    const { CompletionPopup } = await import('./completion-popup.ts');
    view.viewport.reveal(view.cursor);
    new CompletionPopup(shell, view, found, search).open();
  },
});
