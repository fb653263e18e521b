import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { statePath } from '../../../src/runtime/folders.ts';
import { packagePath } from '../../../src/runtime/loading.ts';
import { savedFilters } from '../../../src/search/filters/store.ts';
import { startApp } from '../../support/app.ts';
import { startSftpServer } from '../../support/sftp-server.ts';

const files = { 'a.c': 'cat cat\n', 'b.txt': 'dog\ncat\n', 'c.txt': 'dog\n' };

async function start(open: string[] = []) {
  const app = await startApp({ files, open });
  const search = (values = {}) => app.run('multi-file-search', { paths: [app.folder], ...values });
  const replace = (values = {}) =>
    app.run('multi-file-replace', { find: 'cat', replace: 'fox', paths: [app.folder], ...values });
  return { app, search, replace };
}

test('the dialog searches a folder, with unsaved text in place of its file', async () => {
  const { app, search } = await start(['c.txt']);
  await app.type('cat ');
  await search();
  await app.type('cat\r');
  await app.see('4 matches in 3 files');
});

test('open documents and earlier results can be searched, and matches excluded', async () => {
  const { app, search } = await start();
  await search({ find: 'dog' });
  await app.see('2 matches in 2 files');
  await search({ find: 'cat', paths: [], results: [1], excludeMatches: true });
  await app.see('c.txt');
  await app.see('has no match');
  await app.run('new');
  await app.press('tab');
  await app.type('emu');
  await search({ find: 'emu', paths: [], openDocuments: true });
  await app.see('1  emu');
});

test('a filter is made, saved and used from the dialog', async () => {
  const { app, search } = await start();
  await search();
  await app.type('cat');
  await app.press('alt+l');
  for (const answer of ['New', 'Add', 'Suffix', '', 'txt', 'Save…', 'Prose'])
    await app.type(`${answer}\r`);
  await app.see('Filter: Prose');
  expect(savedFilters()).toMatchObject([{ criteria: [{ attribute: 'suffix', value: 'txt' }] }]);
  await app.press('enter');
  await app.see('1 match ');
});

test('the dialog offers the places that version 1 stored, at any size', async () => {
  cpSync(packagePath('test/fixtures/search/search-places-1.json'), statePath('search-places.json'));
  const { app, search } = await start();
  await search();
  for (const size of [1, 3, 6, 12]) await app.resize(size * 3, size);
  await app.resize(80, 24);
  await app.see('[ ] /srv/site');
});

test('the review leaves changes out, skips what has changed, and can be undone', async () => {
  const { app, replace } = await start(['a.c']);
  await replace();
  await app.see('+fox fox');
  await app.press('space');
  await app.see('+cat fox');
  writeFileSync(app.path('b.txt'), 'my cat\n');
  await app.press('enter enter');
  await app.see('Made 1 change in 1 file; 1 skipped');
  await app.see('changed since it was searched');
  const [document] = app.editor.documents;
  expect([app.read('a.c'), document.text.string(), document.isModified]).toEqual([
    'cat fox\n',
    'cat fox\n',
    false,
  ]);
  await app.run('undo-multi-file-replace', { confirm: false });
  expect([app.read('a.c'), document.text.string(), app.read('b.txt')]).toEqual([
    'cat cat\n',
    'cat cat\n',
    'my cat\n',
  ]);
});

test("a diff that is saved from the review is the user's own from then on", async () => {
  const { app, replace } = await start();
  await replace();
  await app.see('+fox fox');
  await app.run('save-as', { path: app.path('kept.diff') });
  await app.press('end');
  await app.see('changes.diff');
  await app.press('escape');
  expect(app.editor.documents.map(({ text }) => text.string())).toEqual([app.read('kept.diff')]);
});

test('closing the review changes nothing', async () => {
  const { app, replace } = await start();
  await replace();
  await app.see('3 changes in 2 files');
  await app.press('escape');
  expect([app.read('a.c'), app.editor.documents.map(({ name }) => name)]).toEqual([
    files['a.c'],
    ['untitled'],
  ]);
});

test('unsaved work is changed but never saved', async () => {
  const { app, replace } = await start(['a.c']);
  await app.type('my ');
  await replace({ saving: 'save' });
  await app.see('1 left open unsaved');
  expect([app.text, app.read('a.c'), app.read('b.txt')]).toEqual([
    'my fox fox\n',
    'cat cat\n',
    'dog\nfox\n',
  ]);
  await app.run('undo-multi-file-replace', { confirm: false });
  expect([app.text, app.read('b.txt')]).toEqual(['my cat cat\n', 'dog\ncat\n']);
});

test('each file can be confirmed', async () => {
  const { app, replace } = await start();
  await replace({ saving: 'confirm' });
  await app.see('Save 2 changes');
  await app.press('l');
  await app.see('Save 1 change');
  await app.press('s');
  await app.see('Made 3 changes in 2 files; 1 left open');
  expect([app.read('a.c'), app.read('b.txt')]).toEqual(['cat cat\n', 'dog\nfox\n']);
  expect(app.editor.documents.map(({ text }) => text.string())).toEqual([
    'fox fox\n',
    'dog\nfox\n',
  ]);
});

test('a closed file is searched in the encoding that was chosen for it', async () => {
  const app = await startApp({ files: { 'a.txt': 'é\n', 'b.txt': 'é\n' }, open: ['a.txt'] });
  await app.run('reopen-using-encoding', { encoding: 'koi8-r' });
  const find = app.editor.document.text.string().trim();
  await app.run('close');
  await app.run('multi-file-search', { find, paths: [app.folder] });
  await app.see('1 match ');
});

test('a language filter follows the suffix mappings', async () => {
  const { app, search } = await start();
  app.editor.settings.override('suffixMappings', { '.txt': 'Python' });
  const criteria = [{ attribute: 'language', relation: 'is', value: 'Python' }];
  await search({ find: 'dog', filter: { name: '', match: 'every', criteria } });
  await app.see('2 matches in 2 files');
});

test('a folder on an SFTP server is searched, changed and put back', async () => {
  const server = await startSftpServer({ ...files, 'in/d': 'cat\r\n', '.gitignore': 'b.txt' });
  const { app, search, replace } = await start();
  const onServer = () => readFileSync(`${server.folder}/in/d`, 'utf8');
  await search({ find: 'cat', paths: [server.url] });
  await app.see('3 matches in 2 files');
  await replace({ paths: [server.url], saving: 'save' });
  await app.see('Made 3 changes in 2 files');
  expect(onServer()).toBe('fox\r\n');
  await app.run('undo-multi-file-replace', { confirm: false });
  await app.see('Restored 2 files');
  expect(onServer()).toBe('cat\r\n');
});

test('Jump Back returns from a result', async () => {
  const { app, search } = await start(['c.txt']);
  await search({ find: 'cat' });
  await app.see('3 matches in 2 files');
  await app.press('enter');
  expect(app.editor.document.name).toBe('a.c');
  await app.run('jump-back');
  expect(app.editor.document.name).toBe('c.txt');
});
