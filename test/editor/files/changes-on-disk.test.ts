import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { startApp } from '../../support/app.ts';
import { startSftpServer } from '../../support/sftp-server.ts';

const LARGE = Buffer.alloc(9_000_000, 'an early line\n');

async function watching(content: string | Buffer = 'one\ntwo\nthree\n') {
  const app = await startApp({ files: { f: content }, open: ['f'] });
  return { app, path: app.path('f') };
}

test('an unmodified document follows one replacement after another, keeping its line', async () => {
  const { app, path } = await watching();
  await app.press('down right');
  for (const word of ['first', 'second']) {
    fs.writeFileSync(`${path}.new`, `${word}\nTWO\n${word}!\n`);
    fs.renameSync(`${path}.new`, path);
    await app.see(`${word}!`);
  }
  expect([app.marked, app.editor.document.isModified]).toEqual(['second\nT|WO\nsecond!\n', false]);
});

test.each([
  ['small', 'an early line\n'],
  ['paged', LARGE],
])('a cursor at the end follows a %s log, and there is nothing to undo', async (_name, content) => {
  const { app, path } = await watching(content);
  await app.press('ctrl+end');
  for (const line of ['later', 'latest']) {
    fs.appendFileSync(path, `${line}\n`.repeat(40));
    await app.see(line);
  }
  const { cursor, document } = app.editor.view;
  expect([cursor, document.history.canUndo]).toEqual([fs.statSync(path).size, false]);
});

test('a modified document asks without taking the keyboard, and Save asks again', async () => {
  const { app, path } = await watching();
  await app.type('mine ');
  fs.writeFileSync(path, 'theirs\n');
  await app.see('Changed on disk');
  await app.type('rok ');
  expect(app.text).toBe('mine rok one\ntwo\nthree\n');
  await app.press('escape');
  expect(app.screen.text).not.toContain('Changed on disk');
  await app.press('ctrl+s enter');
  expect(app.read('f')).toBe('theirs\n');
  await app.press('ctrl+s o');
  expect(app.read('f')).toBe(app.text);
});

test("the banner's Revert takes the other program's text", async () => {
  const { app, path } = await watching();
  await app.type('mine ');
  fs.writeFileSync(path, 'theirs\n');
  await app.click(await app.see('  Revert  ').then(({ x, y }) => ({ x: x + 2, y })));
  expect(app.text).toBe('theirs\n');
  expect(app.screen.text).not.toContain('Changed on disk');
});

test('Save can reload instead, and Undo brings the edits back', async () => {
  const { app, path } = await watching('old');
  await app.type('b');
  fs.writeFileSync(path, 'theirs');
  expect((await app.press('ctrl+s r')).text).toBe('theirs');
  expect((await app.press('ctrl+z')).text).toBe('bold');
});

test('a file that was only touched is no conflict', async () => {
  const { app, path } = await watching('old');
  await app.type('b');
  fs.utimesSync(path, 1, 1);
  await app.press('ctrl+s');
  expect(app.read('f')).toBe('bold');
});

test('a deleted file leaves its document unsaved, until it comes back', async () => {
  const { app, path } = await watching();
  fs.rmSync(path);
  await app.see('deleted or moved');
  expect(app.editor.document.isModified).toBe(true);
  fs.writeFileSync(path, 'back again');
  await app.see('back again');
  expect(app.editor.document.isModified).toBe(false);
});

test('Save asks before it brings a deleted file back', async () => {
  const { app, path } = await watching('old');
  await app.type('b');
  fs.rmSync(path);
  await app.press('ctrl+s');
  expect(fs.existsSync(path)).toBe(false);
  await app.press('enter');
  expect(app.read('f')).toBe('bold');
});

test('edits to a paged file that was cut short are not saved unasked', async () => {
  const { app, path } = await watching(LARGE);
  await app.type('x');
  fs.truncateSync(path, 100);
  await app.press('ctrl+s o');
  await app.see('Save Anyway');
  await app.press('enter');
  expect(fs.statSync(path).size).toBe(100);
});

test('a file is open once, whatever it is called', async () => {
  const { app, path } = await watching();
  fs.symlinkSync('f', app.path('soft'));
  fs.linkSync(path, app.path('hard'));
  for (const name of ['soft', 'hard']) await app.run('open', { path: app.path(name) });
  expect(app.editor.documents).toHaveLength(1);
  app.screen.find('hard is the same file as');
});

test('a remote file is checked when the terminal gets the focus', async () => {
  const { url, folder } = await startSftpServer({ f: 'far' });
  const app = await (await startApp()).run('open', { path: `${url}f` });
  await app.see('far');
  fs.writeFileSync(join(folder, 'f'), 'nearer');
  app.shell.refocused.emit();
  await vi.waitFor(() => expect(app.text).toBe('nearer'), 10_000);
});
