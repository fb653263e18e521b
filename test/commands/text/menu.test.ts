import { expect, test } from 'vitest';
import { editorOn, run } from '../../support/commands.ts';

test.each([
  ['exchange-characters', 'a|b', 'ba|'],
  ['exchange-characters', 'ab|\nc', 'ba|\nc'],
  ['exchange-characters', 'x\r\n|ab', 'x\r\n|ba'],
  ['exchange-characters', '[abc|', '[cba|'],
  ['exchange-characters', 'e\u0301|x a|b', 'xe\u0301| ba|'],
  ['exchange-words', 'one, |two', 'two, one|'],
  ['exchange-words', '|one two three', '|two one three'],
  ['exchange-words', 'one two three|\nfour', 'one three two|\nfour'],
  ['exchange-words', 'o|ne two', 'two one|'],
  ['exchange-words', '[a and été|', '[été and a|'],
])('%s turns %j into %j', async (id, before, after) => {
  expect(await run(id, before)).toBe(after);
});

test('a line with one character has nothing to exchange', async () => {
  await expect(run('exchange-characters', 'a|\nb')).rejects.toThrow('not two characters');
});

test.each([
  ['add-line-breaks', { width: 8 }, '  one two six\r\n', '  one\r\n  two\r\n  six\r\n'],
  ['hard-wrap', { width: 5 }, 'aa bb\r\ncc dd ee', 'aa bb\r\ncc dd\r\nee'],
  ['normalize-line-endings', {}, 'a\r\nb\nc\r\n', 'a\r\nb\r\nc\r\n'],
  ['sort-lines', { pattern: '\\d' }, 'none\nb2\nc1\n', 'c1\nb2\nnone\n'],
  ['sort-lines', { pattern: '.(.).(.)', allGroups: true }, 'a1a2\nb1b1\n', 'b1b1\na1a2\n'],
  ['process-duplicate-lines', { pattern: '^.' }, 'ab\nac\nb\n', 'ab\nb\n'],
  ['process-lines-containing', { find: 'b', deleteOthers: true }, 'a\nb\n', 'b\n'],
  ['change-case', {}, 'caf\udce9\r', 'CAF\udce9\r'],
])('%s with %j turns %j into %j', async (id, values, before, after) => {
  expect((await run(id, before, values)).replace('|', '')).toBe(after);
});

test('matching lines go to the clipboard, and finding none spares it', async () => {
  const { editor, commands } = editorOn('ab\ncd\nae\n');
  await commands.run('process-lines-containing', { find: 'a' });
  await commands.run('process-lines-containing', { find: 'z' });
  expect(editor.clipboards.current.parts[0].string()).toBe('ab\nae\n');
  expect(editor.document.isModified).toBe(false);
});

test('duplicates and unique lines can each open as a document, even from a read-only one', async () => {
  const { editor, commands } = editorOn('a\nb\na\n');
  editor.document.isReadOnly = true;
  const values = { delete: false, duplicatesToNewDocument: true, uniqueToNewDocument: true };
  await commands.run('process-duplicate-lines', values);
  expect(editor.documents.map(({ text }) => text.string())).toEqual(['a\nb\na\n', 'a\n', 'a\nb\n']);
});

test('smart quotes curl as they are typed, and Undo straightens the last', async () => {
  const { editor, commands } = editorOn('|', { smartQuotes: true });
  for (const text of `"it's"`) await commands.run('insert-text', { text });
  expect(editor.view.text.string()).toBe('“it’s”');
  await commands.run('undo');
  expect(editor.view.text.string()).toBe('“it’s"');
});

test.each(['sort-lines', 'process-duplicate-lines'])(
  '%s refuses a key with a group that the pattern lacks',
  async (id) => {
    await expect(run(id, 'b\na\n', { pattern: '(.)', key: '\\1\\3' })).rejects.toThrow(
      'no group 3',
    );
  },
);
