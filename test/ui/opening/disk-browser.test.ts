import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readHeader } from '../../../src/io/journal/reader.ts';
import { type App, startApp } from '../../support/app.ts';
import { journalPaths } from '../../support/crashes.ts';
import { startFtpServer } from '../../support/ftp-server.ts';
import { inTerminal } from '../../support/programs.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { startSftpServer } from '../../support/sftp-server.ts';

const files = { '.dot': '', 'sub/inner.txt': 'within', 'a.md': 'first', 'z.txt': 'last' };
const lacks = (app: App, text: string) => expect(() => app.screen.find(text)).toThrow();

async function onDisk(contents: Parameters<typeof scratchFolder>[0]) {
  const folder = scratchFolder(contents);
  return { folder, url: folder };
}

describe.each([
  ['this machine', onDisk],
  ['SFTP', startSftpServer],
  ['FTP', startFtpServer],
])('on %s', (_place, serve) => {
  async function browse() {
    const { folder, url } = await serve(files);
    const app = await startApp({ folder });
    await app.run('open', { path: url });
    await app.see('z.txt');
    await app.see('About sub');
    return app;
  }

  test('a selected file is shown, and can be edited and saved', async () => {
    const app = await browse();
    await app.press('end');
    await app.see('last');
    await app.press('enter x ctrl+s');
    await app.see('Saved');
    expect([app.read('z.txt'), app.editor.documents.length]).toEqual(['xlast', 1]);
  });

  test('it goes into folders and back, and shows hidden items when asked', async () => {
    const app = await browse();
    await app.press('enter');
    await app.see('within');
    await app.press('p enter');
    await app.see('z.txt');
    lacks(app, '.dot');
    await app.press('h');
    await app.see('.dot');
  });

  test('items are made, renamed, and deleted only after a yes', async () => {
    const app = await browse();
    await app.press('d');
    await app.see('Delete sub and the 1 item in it?');
    await app.press('enter');
    expect(app.read('sub/inner.txt')).toBe('within');
    await app.type('ddmmade\rna.md\r');
    await app.see('a.md already exists');
    await app.type('nnew\rrrenamed\r');
    expect(readdirSync(app.folder).sort()).toEqual(['.dot', 'a.md', 'made', 'renamed', 'z.txt']);
    expect(app.read('a.md')).toBe('first');
  });
});

test('FIFOs, devices and binary files are described rather than read', async () => {
  const app = await startApp({ files: { a: Buffer.from('7f454c46020100000000000000', 'hex') } });
  execFileSync('mkfifo', [app.path('b')]);
  symlinkSync('/dev/zero', app.path('c'));
  await app.run('new-disk-browser', { path: app.folder });
  expect(app.text).toContain('7F 45 4C 46');
  for (const name of ['b', 'c']) {
    await app.press('down');
    await app.see(`About ${name}`);
  }
  await app.press('escape');
  expect(app.editor.document.name).toBe('untitled');
});

test('names, saved filters and Text Files Only narrow the list', async () => {
  const criteria = [{ attribute: 'contents', relation: 'contains', value: 'last' }];
  const filters = [{ name: 'Ends', match: 'every', criteria }];
  const app = await startApp({
    files: { ...files, 'b.bin': Buffer.alloc(99) },
    config: { 'file-filters.json': JSON.stringify({ version: 1, filters }) },
  });
  await app.run('new-disk-browser', { path: app.folder, textOnly: true });
  await app.see('text only, 3 items');
  await app.type('f*.md\r');
  await app.see('a.md');
  lacks(app, 'z.txt');
  await app.run('new-disk-browser', { path: app.folder, filter: 'Ends' });
  await app.see('z.txt');
  lacks(app, 'a.md');
});

test('deleting a link to a folder leaves the folder', async () => {
  const app = await startApp({ files });
  symlinkSync('sub', app.path('link'));
  await app.run('open', { path: app.folder });
  await app.type('dd');
  expect([existsSync(app.path('link')), app.read('sub/inner.txt')]).toEqual([false, 'within']);
});

test('a document follows a rename, with its unsaved changes and its history', async () => {
  const app = await startApp({ files, open: ['sub/inner.txt'] });
  await app.type('x');
  const { document } = app.editor;
  await app.run('open', { path: app.folder });
  await app.type('rmoved\r');
  expect(journalPaths().map((path) => readHeader(path)?.location)).toEqual([
    app.path('moved/inner.txt'),
  ]);
  await app.press('escape');
  app.editor.show(document);
  await app.press('ctrl+s');
  await app.see('Saved');
  await app.press('ctrl+z');
  expect([app.read('moved/inner.txt'), app.text]).toEqual(['xwithin', 'within']);
});

test('with --read-only, what a folder shows is locked', async () => {
  const terminal = inTerminal('tw --read-only .', { files });
  await terminal.see('z.txt');
  terminal.press('end enter x');
  expect(await terminal.see('z.txt is read-only')).toBeTruthy();
});
