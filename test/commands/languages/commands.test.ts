import { expect, test } from 'vitest';
import { editorOn, run } from '../../support/commands.ts';
import { marked } from '../../support/marked-text.ts';

async function runIn(language: string, ids: string, before: string) {
  const { editor, commands } = editorOn(before);
  // As with a user present, so that Un/Comment keeps to the cursor's line.
  editor.host = { ...editor.host, isInteractive: true };
  await commands.run('set-language', { language });
  for (const id of ids.split(' ')) await commands.run(id);
  return marked(editor.view);
}

test.each([
  ['c', 'balance', 'f(a, ")", |b)', 'f([a, ")", b|)'],
  ['c', 'balance balance', '{ f(|a) }', '{[ f(a) |}'],
  ['c', 'un-comment', 'a|b\nc', '// a|b\nc'],
  ['c', 'un-comment', '[a\nb\n|c', '[// a\n// b\n|c'],
  ['css', 'un-comment', 'x [a| y', 'x [/* a */| y'],
  ['css', 'un-comment un-comment', 'x [a| y', 'x [a| y'],
  [
    'js',
    'go-to-next-function',
    'function a() {|}\nfunction b() {}',
    'function a() {}\nfunction [b|() {}',
  ],
  [
    'js',
    'go-to-previous-function',
    'function a() {}\nfunction [b|() {}',
    'function [a|() {}\nfunction b() {}',
  ],
  ['js', 'go-to-function-start', 'x;\nfunction a() { |y }', 'x;\n|function a() { y }'],
  ['js', 'go-to-function-end', 'function a() { |y }\nx', 'function a() { y }|\nx'],
])('in %s, %s turns %j into %j', async (language, ids, before, after) => {
  expect(await runIn(language, ids, before)).toBe(after);
});

test('with nobody at the keyboard, Un/Comment takes the whole text in the language given', async () => {
  expect(await run('un-comment', '|a\nb\n', { language: 'lua' })).toBe('-- |a\n-- b\n');
});

test.each([
  ['c', 'balance', 'no balanced pair'],
  ['text', 'un-comment', 'Text File has no comment markers'],
  ['text', 'go-to-next-function', 'Text File has no function list'],
  ['klingon', 'balance', 'no language called "klingon"'],
])('in %s, %s says why it cannot', async (language, id, reason) => {
  await expect(runIn(language, id, '(|a')).rejects.toThrow(reason);
});
