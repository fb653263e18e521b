import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Text } from '../../../src/buffer/text.ts';
import { convertLineEndings } from '../../../src/editor/files/line-endings.ts';
import { UNWATCHED } from '../../../src/runtime/job.ts';
import { startApp } from '../../support/app.ts';
import { run } from '../../support/commands.ts';
import { bytesOf } from '../../support/formats.ts';

test.each([
  ['lf', 'a\nb|\nc\n'],
  ['crlf', 'a\r\nb|\r\nc\r\n'],
  ['cr', 'a\rb|\rc\r'],
])('Change Line Endings to %s', async (to, after) => {
  expect(await run('change-line-endings', 'a\r\nb|\rc\n', { to })).toBe(after);
});

test('a large text is converted across its blocks, and the cursor keeps its place', async () => {
  const edit = await convertLineEndings(Text.of('a\r\n'.repeat(2e6)), 'lf', 30, UNWATCHED);
  expect([edit.after.equals(Text.of('a\n'.repeat(2e6))), edit.map(30)]).toEqual([true, 20]);
  expect((await convertLineEndings(edit.after, 'lf', 20, UNWATCHED)).size).toBe(0);
});

test('the status bar offers every encoding, with and without its mark', async () => {
  const app = await startApp({ files: { f: 'é' }, open: ['f'] });
  await (await (await app.click('UTF-8')).type('utf-16be-bom')).press('enter ctrl+s');
  expect(readFileSync(app.path('f'))).toEqual(bytesOf('\xfe\xff\x00\xe9'));
});

test('changing the encoding and back is no change', async () => {
  const app = await startApp({ files: { f: 'é' }, open: ['f'] });
  for (const to of ['latin1', 'utf-8']) await app.run('change-encoding', { to });
  expect(app.editor.document.isModified).toBe(false);
});

test('Reopen Using Encoding asks before it discards edits', async () => {
  const app = await (await startApp({ files: { f: 'é' }, open: ['f'] })).type('x');
  await app.run('reopen-using-encoding', { encoding: 'latin1' });
  expect(app.text).toBe('xé');
  await app.press('r');
  expect([app.text, app.editor.document.isModified]).toEqual(['Ã©', false]);
});

test('Undo after Reopen Using Encoding brings back the encoding with the text', async () => {
  const app = await startApp({ files: { f: 'é' }, open: ['f'] });
  await (await app.run('reopen-using-encoding', { encoding: 'latin1' })).press('ctrl+z x ctrl+s');
  expect(app.read('f').replace('x', '')).toBe('é');
});

test.each([
  ['|<?xml version="1.0" encoding="%"?><!-- <meta charset=koi8-r> --><meta charset=%>'],
  ['|@charset "%";'],
  ['|#!/bin/python\n# é -*- coding: %-*-\nopen(f, encoding="utf-8")'],
  ['|<meta charset="CHARSET">'],
])('Change Encoding updates the declaration of %j only if asked', async (template) => {
  const [before, to] = [template.replaceAll('%', 'UTF-8'), 'windows-1252'];
  expect(await run('change-encoding', before, { to })).toBe(before);
  expect(await run('change-encoding', before, { to, updateDeclaration: true })).toBe(
    template.replaceAll('%', to),
  );
});

test('a preference has the declaration follow the encoding', async () => {
  const files = { f: '<?xml version="1.0" encoding="UTF-8"?>' };
  const app = await startApp({ files, open: ['f'], settings: { updateDeclaredEncoding: true } });
  await app.run('change-encoding', { to: 'utf-16be-bom' });
  expect(app.text).toContain('encoding="utf-16"');
});
