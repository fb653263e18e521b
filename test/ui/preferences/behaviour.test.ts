import { expect, test } from 'vitest';
import { noteRecent, recentFiles } from '../../../src/editor/files/recent.ts';
import { SETTINGS } from '../../../src/editor/settings/declarations.ts';
import { startApp } from '../../support/app.ts';

test.each([
  [{}, 'a\n  b|c', 'home', 'a\n|  bc'],
  [{ homeAndEnd: 'indentation' }, 'a\n  b|c', 'home', 'a\n  |bc'],
  [{ homeAndEnd: 'indentation' }, 'a\n  b|c', 'home home', 'a\n|  bc'],
  [{ homeAndEnd: 'document' }, 'a|\nb', 'shift+end', 'a[\nb|'],
  [{ homeAndEnd: 'progressive' }, '|a\nb', 'end', 'a|\nb'],
  [{ homeAndEnd: 'progressive' }, `|${'a\n'.repeat(50)}`, 'end end end', `${'a\n'.repeat(50)}|`],
  [{ tabShiftsLines: false }, '[a\nb|', 'tab', '\t|'],
  [{ autoIndentReplacesBlanks: true }, ' a|  b', 'enter', ' a\n |b'],
])('with %j, %j after %s is %j', async (settings, text, keys, expected) => {
  const app = await startApp({ text, settings });
  expect((await app.press(keys)).marked).toBe(expected);
});

test('Balance can take the brackets too, and still goes outwards', async () => {
  const app = await startApp({ text: 'x((a|)) ', settings: { balanceIncludesDelimiters: true } });
  expect((await app.run('balance')).marked).toBe('x([(a)|) ');
  expect((await app.run('balance')).marked).toBe('x[((a))| ');
});

test.each([
  ['opened', 'b'],
  ['name', 'a10'],
])('in the order "%s", the next document is %s', async (documentOrder, next) => {
  const files = { b: '', a10: '', a9: '' };
  const app = await startApp({ files, open: Object.keys(files), settings: { documentOrder } });
  expect((await app.run('next-document')).editor.document.name).toBe(next);
});

test('the gutter can leave lines unselected, and the status bar can leave items out', async () => {
  const settings = { gutterSelectsLines: false, showEncoding: false, showStatistics: false };
  const app = await startApp({ text: '|one\ntwo\n', settings });
  await app.click('2 two');
  expect(app.marked).toBe('one\n|two\n');
  await app.see('Ln 2');
  expect(app.output).not.toMatch(/UTF-8|words/);
});

test.each(Object.keys(SETTINGS.defaultEncoding.choices))(
  'new documents can be %s',
  async (name) => {
    const app = await startApp({ settings: { defaultEncoding: name } });
    const form = { encoding: name.replace('-bom', ''), bom: /bom|utf-16/.test(name) };
    expect(app.editor.document).toMatchObject({ form, isModified: false });
    expect((await app.run('new')).editor.document.form).toMatchObject(form);
  },
);

test('a change in Text Options is recorded, and the screen is not', async () => {
  const app = await startApp({ text: '|a' });
  await app.run('start-recording');
  await app.choose('Text Options');
  await app.type('invisibles\r \r');
  await app.run('stop-recording', { name: 'Mine', open: true });
  expect(app.text.match(/text-options.*/g)).toEqual([
    expect.stringContaining('showInvisibles: true'),
  ]);
});

test('only a file that is missing takes the encoding of new documents', async () => {
  const settings = { defaultEncoding: 'utf-16le' };
  const app = await startApp({ files: { empty: '' }, open: ['empty', 'missing'], settings });
  expect(app.editor.documents.map(({ form }) => form.encoding)).toEqual(['utf-8', 'utf-16le']);
});

test.each([true, false])(
  'files on servers are recent if listRemoteFiles is (%s)',
  async (listRemoteFiles) => {
    const { editor } = await startApp({ settings: { listRemoteFiles } });
    const remote = { location: { id: 'sftp://host/a', name: 'a' }, entry: {} };
    noteRecent(editor, [remote as never]);
    expect(recentFiles(editor).read().recent).toHaveLength(Number(listRemoteFiles));
  },
);
