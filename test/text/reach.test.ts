import { expect, test } from 'vitest';
import { Selection } from '../../src/editor/selection.ts';
import { LONGEST_EXPRESSION, LONGEST_RUN, MOST_LINES } from '../../src/text/reach.ts';
import { editorOn } from '../support/commands.ts';

const endless = {
  word: () => 'a'.repeat(LONGEST_RUN + 2),
  paragraph: () => 'a\n'.repeat(MOST_LINES + 2),
  list: () => `(${' '.repeat(LONGEST_EXPRESSION)} )`,
};

function editorWith(content: string) {
  const { editor, commands } = editorOn('|');
  editor.view.insert(content);
  editor.view.select(Selection.single(0));
  return { view: editor.view, commands };
}

test.each([
  ['delete-word-forward', 'word', /nowhere to stop within 1/],
  ['kill-sexp', 'list', /nowhere to stop within 1\d/],
  ['delete-to-paragraph-end', 'paragraph', /paragraph has more than 500,000 lines/],
  ['forward-paragraph', 'paragraph', /paragraph has more than 500,000 lines/],
])('%s gives up on an endless %s, and changes nothing', async (id, kind, message) => {
  const { view, commands } = editorWith(endless[kind]());
  const { text } = view;
  await expect(commands.run(id)).rejects.toThrow(message);
  expect([view.text === text, view.cursor]).toEqual([true, 0]);
});

test('a sentence in an endless paragraph is still found', async () => {
  const { view, commands } = editorWith(`One.  Two.\n${endless.paragraph()}`);
  await commands.run('forward-sentence');
  expect(view.cursor).toBe(4);
});

test('a rectangle cannot be stretched over an endless file', async () => {
  const { view, commands } = editorWith(endless.paragraph());
  await commands.run('extend-rectangle-down');
  await expect(commands.run('move-to-document-end', { extend: true })).rejects.toThrow(/rectangle/);
  expect(view.selection.ranges).toHaveLength(2);
});
