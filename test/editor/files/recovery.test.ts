import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { fillFrom } from '../../../src/editor/files/piped.ts';
import { resumeWork } from '../../../src/editor/files/resume.ts';
import { startApp } from '../../support/app.ts';
import { hangUp, journalPaths, restart } from '../../support/crashes.ts';
import { bytesOf } from '../../support/formats.ts';
import { inTerminal } from '../../support/programs.ts';
import { startSftpServer } from '../../support/sftp-server.ts';

async function edited(content: string | Buffer = 'old\n', typed = 'new ') {
  const app = await startApp({ files: { 'f.txt': content }, open: ['f.txt'] });
  return app.paste(typed);
}

const texts = (app) =>
  Object.fromEntries(app.editor.documents.map((d) => [d.name, d.text.string()]));
const journalled = () => vi.waitFor(() => expect(journalPaths()).toHaveLength(1), 5000);
const LARGE = Buffer.alloc(9_000_000, 'a line of the large file\n');

test('edits come back with a notice, as one step that Undo takes back', async () => {
  const first = await edited();
  await first.press('enter ctrl+z');
  hangUp(first);
  const app = await restart(first, 'f.txt');
  expect([app.text, app.read('f.txt')]).toEqual([first.text, 'old\n']);
  app.screen.find('Recovered unsaved changes to f.txt');
  await app.press('ctrl+z');
  expect([app.text, app.editor.document.isModified]).toEqual(['old\n', false]);
});

test('the journal is private, and is written without waiting for the end', async () => {
  await edited();
  await journalled();
  const [path] = journalPaths();
  expect([path, dirname(path)].map((one) => fs.statSync(one).mode & 0o777)).toEqual([0o600, 0o700]);
});

test('a second crash loses nothing, through a link too', async () => {
  const first = await edited();
  hangUp(first);
  const second = await restart(first, 'f.txt');
  hangUp(await second.type('er '));
  fs.symlinkSync('f.txt', first.path('link'));
  expect(texts(await restart(first, 'link'))).toEqual({ link: 'new er old\n' });
  expect(journalPaths()).toHaveLength(1);
});

test.each([
  ['saving', (app) => app.press('ctrl+s')],
  ["Don't Save", (app) => app.press('ctrl+q d')],
  ['closing', (app) => app.press('ctrl+w d')],
  ['Abort', (app) => app.run('abort')],
  ['undoing everything', (app) => app.press('ctrl+z')],
])('%s removes the journal', async (_name, finish) => {
  const app = await edited();
  await journalled();
  await finish(app);
  hangUp(app);
  expect(journalPaths()).toEqual([]);
});

test('Abort asks before it discards recovered work', async () => {
  const first = await edited();
  hangUp(first);
  const app = await (await restart(first, 'f.txt')).run('abort');
  await app.press('enter');
  expect([app.exitStatus, journalPaths().length]).toEqual([undefined, 1]);
});

test('what is typed during a save, and undone past it, survives', async () => {
  const app = await edited();
  const { write } = app.editor.document.location;
  app.editor.document.location.write = function (...values) {
    app.editor.view.insert('late ');
    return write.apply(this, values);
  };
  hangUp(await app.press('ctrl+s'));
  const second = await restart(app, 'f.txt');
  expect([texts(second), app.read('f.txt')]).toEqual([{ 'f.txt': 'new late old\n' }, 'new old\n']);
  hangUp(await second.press('ctrl+s ctrl+z'));
  expect(texts(await restart(app, 'f.txt'))).toEqual({ 'f.txt': 'new old\n' });
});

test.each([
  ['changed', (path) => fs.writeFileSync(path, 'odd\n'), 'odd\n'],
  ['deleted', (path) => fs.rmSync(path), ''],
])('if the file was %s since, the work opens apart and stays safe', async (_name, change, now) => {
  const first = await edited();
  hangUp(first);
  change(first.path('f.txt'));
  const app = await restart(first, 'f.txt');
  expect(texts(app)).toEqual({ 'f.txt': now, 'f (recovered).txt': 'new old\n' });
  app.screen.find('new old');
  hangUp(app);
  const third = await restart(first);
  await resumeWork(third.editor, { isBare: true });
  expect(texts(third)).toEqual({ 'f (recovered).txt': 'new old\n' });
});

test('a large file is not copied, and its edits come back', async () => {
  const first = await edited(LARGE);
  hangUp(first);
  expect(fs.statSync(journalPaths()[0]).size).toBeLessThan(1000);
  const { editor } = await restart(first, 'f.txt');
  expect([editor.documents.length, editor.view.text.string(0, 10)]).toEqual([1, 'new a line']);
});

test('of edits to a large file that was replaced, what was added is kept', async () => {
  const first = await edited(LARGE, 'top');
  await first.press('ctrl+end');
  hangUp(await first.type('end'));
  fs.writeFileSync(first.path('f.txt'), 'other');
  expect(texts(await restart(first, 'f.txt'))['f (recovered).txt']).toBe(
    'top\n[9,000,000 bytes of the old file]\nend',
  );
});

test('undecodable bytes and a changed encoding survive', async () => {
  const first = await edited(bytesOf('\xff\xfea\x00\x00\xd8'));
  hangUp(await first.run('change-encoding', { to: 'utf-16le' }));
  const app = await (await restart(first, 'f.txt')).press('ctrl+s');
  expect(fs.readFileSync(app.path('f.txt'), 'utf16le')).toBe('new a\ud800');
  expect(first.editor.document.form).toEqual(app.editor.document.form);
});

test('untitled and piped documents come back at a bare start, and are mentioned at others', async () => {
  const first = await (await startApp()).type('a thought');
  const piped = first.editor.newDocument('piped');
  piped.markUnsaved();
  await fillFrom(first.editor, piped, [Buffer.from('output')], {});
  hangUp(await first.type('>'));
  const app = await restart(first);
  await resumeWork(app.editor, { isBare: false });
  await app.see('2 documents have unsaved work');
  await resumeWork(app.editor, { isBare: true });
  expect(Object.values(texts(app)).sort()).toEqual(['>output', 'a thought']);
});

test('edits to a remote file come back', async () => {
  const { url } = await startSftpServer({ f: 'far\n' });
  const first = await (await startApp()).run('open', { path: `${url}f` });
  await first.see('far');
  hangUp(await first.type('so '));
  const app = await (await startApp()).run('open', { path: `${url}f` });
  await app.see('so far');
});

test("a running tw's journal is left alone", async () => {
  const first = await edited();
  await journalled();
  expect((await restart(first, 'f.txt')).text).toBe('old\n');
});

test("another machine's journal is recovered only when asked for", async () => {
  const first = await edited();
  hangUp(first, 'elsewhere.1.t1');
  const app = await restart(first, 'f.txt');
  app.screen.find('has unsaved changes waiting');
  await (await app.run('recover-documents')).press('enter r');
  expect(app.text).toBe('new old\n');
});

test('a journal from a newer tw is kept, and the file still opens', async () => {
  const first = await edited();
  hangUp(first);
  fs.writeFileSync(journalPaths()[0], 'tw journal 2\n');
  const app = await restart(first, 'f.txt');
  expect(app.shell.messages.log.at(-1).text).toContain('a newer tw wrote it');
  expect([app.text, journalPaths().length]).toEqual(['old\n', 1]);
});

test('with nowhere to keep state, editing and saving go on after one warning', async () => {
  fs.writeFileSync(join(process.env.HOME, '.local'), '');
  const app = await edited();
  await app.see('would not survive a crash');
  await app.press('ctrl+s ctrl+q');
  expect([app.read('f.txt'), app.exitStatus]).toEqual(['new old\n', 0]);
});

test('the real program warns of its twin, and recovers after a kill', async () => {
  const first = inTerminal('exec tw f.txt', { files: { 'f.txt': 'old\n' } });
  const { folder } = first;
  await first.see('old');
  first.type('new ');
  await journalled();
  fs.linkSync(join(folder, 'f.txt'), join(folder, 'twin'));
  await inTerminal('exec tw twin', { folder }).see(`Another tw (process ${first.pty.pid})`);
  first.pty.kill('SIGKILL');
  await first.status;
  await inTerminal('exec tw f.txt', { folder }).see('new old');
});
