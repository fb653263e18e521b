import { symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { wildcardTest } from '../../../src/commands/opening/wildcards.ts';
import { editorOn, run } from '../../support/commands.ts';
import { scratchFolder } from '../../support/scratch.ts';

test("files are decoded, and take the document's line ends", async () => {
  const folder = scratchFolder({ 'a.txt': Buffer.from('\ufeffé\n1', 'utf16le'), 'b.txt': 'b' });
  const path = join(folder, '*.txt');
  expect(await run('insert-file-contents', 'x\r\n|', { path })).toBe('x\r\né\r\n1\r\nb|');
  expect(await run('insert-file-folder-paths', '|', { path })).toBe(
    `${folder}/a.txt\n${folder}/b.txt|`,
  );
});

test.each([
  ['gone', 'does not exist'],
  ['*.c', 'Nothing matches'],
  ['.', 'is a folder'],
])('inserting %s says that it %s', async (name, cause) => {
  const path = join(scratchFolder(), name);
  await expect(run('insert-file-contents', '|', { path })).rejects.toThrow(cause);
});

test('a folder listing is indented, and does not follow links', async () => {
  const path = scratchFolder({ 'sub/f10': '', 'sub/f9': '', '.hidden': '' });
  symlinkSync('.', join(path, 'loop'));
  expect(await run('insert-folder-listing', '|', { path })).toBe(
    `${basename(path)}/\n\tloop/\n\tsub/\n\t\tf9\n\t\tf10\n|`,
  );
});

test('page breaks, time stamps and variable blocks', async () => {
  expect(await run('insert-page-break', 'a|')).toBe('a\f|');
  expect(await run('insert-full-time-stamp', '|')).toContain(String(new Date().getFullYear()));
  expect(await run('insert-short-time-stamp', '|')).toMatch(/\d.\d\d/);
  expect(await run('insert-emacs-variable-block', '|', {}, { tabWidth: 3 })).toMatch(
    /-\*- .*coding: utf-8; tab-width: 3; .* -\*-/,
  );
});

test.each([
  ['*.TXT', 'a.txt', true],
  ['a#?', 'a1😀', true],
  ['a#', 'ab', false],
  ['a\\*', 'ab', false],
  ['a\\*', 'a*', true],
  ['*b*bc', 'abbbc', true],
  [`${'*a'.repeat(30)}*b`, 'a'.repeat(200), false],
])('the wildcards %j against %j give %j', (pattern, name, fits) => {
  expect(wildcardTest(pattern)(name)).toBe(fits);
});

test('new documents from the selection and the clipboard are unsaved', async () => {
  const { editor, commands } = editorOn('a[bc|d');
  await commands.run('copy');
  for (const id of ['new-with-selection', 'new-with-clipboard']) {
    const before = editor.document;
    await commands.run(id);
    expect(editor.document).not.toBe(before);
    expect([editor.view.text.string(), editor.document.isModified]).toEqual(['bc', true]);
  }
});

test('stationery makes untitled documents in its language, and stays in its folder', async () => {
  const { editor, commands } = editorOn('pass|');
  await commands.run('save-as-stationery', { name: 'code/blank.py' });
  await commands.run('new-with-stationery', { name: 'code/blank.py' });
  const { text, location, language } = editor.document;
  expect([text.string(), location, language?.name]).toEqual(['pass', undefined, 'Python']);
  await expect(commands.run('save-as-stationery', { name: '../settings.json' })).rejects.toThrow(
    'no name within',
  );
});
