import { existsSync, statSync, writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { moveItem } from '../../../src/editor/files/moving.ts';
import { changeOn } from '../../../src/editor/files/waiting.ts';
import { locate } from '../../../src/io/locate.ts';
import { Task } from '../../../src/editor/tasks.ts';
import { runScript } from '../../../src/scripting/scripts.ts';
import { isLoggingIn } from '../../../src/ui/remote/questions.ts';
import { startApp } from '../../support/app.ts';
import { hangUp, restart } from '../../support/crashes.ts';
import { encodeKey } from '../../support/keys.ts';
import { startSftpServer } from '../../support/sftp-server.ts';
import { stalled, withSlowServer } from '../../support/stalled.ts';

test('typing goes on during Revert, which then leaves the text alone', async () => {
  const { app, resume, start, type } = await stalled();
  start('revert');
  await type('typed');
  resume();
  await app.see('was edited while');
  expect(app.text).toBe('typedfar');
});

test('a file that is slow to insert goes where it was asked for', async () => {
  const { app, url, resume, start, type } = await stalled();
  start('insert-file-contents', { path: `${url}g` });
  app.send(encodeKey('end'));
  await type('typed');
  resume();
  await app.see('otherfartyped');
  expect(app.marked).toBe('otherfartyped|');
});

test('a hex dump that comes late does not take the pane', async () => {
  const { app, url, resume, start, type } = await stalled();
  start('hex-dump-file', { path: `${url}g` });
  await type('typed');
  resume();
  await app.see('g (hex dump) has arrived');
  expect(app.text).toBe('typedfar');
});

test('a slow Save As asks nothing of a user who has typed on', async () => {
  const { app, url, resume, start, type } = await stalled();
  start('save-as', { path: `${url}g` });
  await type('typed');
  resume();
  await app.see('Not saved');
  expect([app.read('g'), app.shell.overlay]).toEqual(['other', undefined]);
});

test('each Save writes the text as it was, and none holds keys while the first is stalled', async () => {
  const { app, resume, type } = await stalled();
  app.send('x', encodeKey('ctrl+s'), 'y', encodeKey('ctrl+s'));
  await type('typed');
  resume();
  await app.settle();
  expect([app.read('f'), app.editor.document.isModified]).toEqual(['xyfar', true]);
});

test('so does Save As', async () => {
  const { app, url, resume, start, type } = await stalled();
  start('save-as', { path: `${url}new` });
  await type('typed');
  resume();
  await app.see('Saved new');
  expect([app.read('new'), app.editor.document.isModified]).toEqual(['far', true]);
});

test('Esc takes back a Quit that waits for a stalled save', async () => {
  const { app, resume, type } = await stalled();
  app.send('x', encodeKey('ctrl+s'), encodeKey('ctrl+q'));
  await app.see('Waiting for f');
  app.send(encodeKey('escape'));
  await type('typed');
  resume();
  await app.see('Saved');
  expect(app.exitStatus).toBeUndefined();
});

test.each([
  ['Quit', 'ctrl+q'],
  ['Close', 'ctrl+w'],
])('typing goes on while %s waits for a save, and calls it off', async (_name, key) => {
  const { app, resume, type } = await stalled();
  app.send('x', encodeKey('ctrl+s'), encodeKey(key));
  await type('typed');
  resume();
  await app.see('f was edited during the save');
  expect([app.text, app.read('f'), app.exitStatus]).toEqual(['xtypedfar', 'xfar', undefined]);
});

test('Quit, however often pressed, ends the program once the save is confirmed', async () => {
  const { app, resume } = await stalled();
  app.send('x', encodeKey('ctrl+s'), encodeKey('ctrl+q'), encodeKey('ctrl+q'));
  await app.see('Quit is under way');
  expect(app.exitStatus).toBeUndefined();
  resume();
  await vi.waitFor(() => expect(app.exitStatus).toBe(0), 15_000);
  expect(app.read('f')).toBe('xfar');
});

test('Quit waits for a copy that is being uploaded', async () => {
  const { app, url, resume, start } = await stalled();
  start('save-a-copy', { path: `${url}copy` });
  await app.send(encodeKey('ctrl+q')).see('Waiting for writing to finish');
  resume();
  await vi.waitFor(() => expect(app.exitStatus).toBe(0), 15_000);
  expect(app.read('copy')).toBe('far');
});

test('Quit is called off if the copy that it waits for fails', async () => {
  const { app, url, resume, start } = await stalled();
  start('save-a-copy', { path: `${url}sub` });
  await app.send(encodeKey('ctrl+q')).see('Waiting for writing to finish');
  resume();
  await app.see('is a folder');
  expect((await app.settle()).exitStatus).toBeUndefined();
});

test('what is typed while Revert waits for a save is not reverted', async () => {
  const { app, resume, start, type } = await stalled();
  await app.send('x', encodeKey('ctrl+s')).see('Checking f');
  start('revert');
  await type('typed');
  resume();
  await app.see('was edited while');
  expect(app.text).toBe('xtypedfar');
});

test('no command that is given a path on a server holds keys while that is silent', async () => {
  const { app, url, start } = await stalled();
  const { editor, shell } = app;
  const takers = shell.commands.all.flatMap(({ id, parameters }) => {
    const paths = Object.keys(parameters).filter((name) => parameters[name].role === 'path');
    return paths.length > 0 ? [{ id, paths }] : [];
  });
  expect(takers.length).toBeGreaterThan(15);
  const holders: string[] = [];
  for (const { id, paths } of takers) {
    start(id, Object.fromEntries(paths.map((name) => [name, url + name])));
    await vi
      .waitFor(() => expect(editor.tasks.holdsInput).toBe(false), { timeout: 10_000, interval: 10 })
      .catch(() => holders.push(id));
    for (const task of editor.tasks.running) task.cancel();
    await app.settle();
  }
  expect(holders).toEqual([]);
}, 120_000);

test('a comparison that comes late waits for Compare Again', async () => {
  const { app, url, resume, start, type } = await stalled();
  start('find-differences', { old: `${url}g`, new: `${url}f` });
  await type('typed');
  resume();
  await app.see('The comparison is ready');
  expect(app.editor.panes.all).toHaveLength(1);
  await app.run('compare-again');
  expect(app.editor.panes.all.map(({ view }) => view.text.string())).toEqual(['other', 'typedfar']);
});

test('so does a comparison of folders', async () => {
  const { app, url, resume, start, type } = await stalled();
  start('find-differences', { old: `${url}sub`, new: url });
  await type('typed');
  resume();
  await app.see('The comparison is ready');
  expect(app.shell.focused).toBeUndefined();
  await app.run('compare-again');
  await app.see('Only in New');
});

test('typing goes on during a replacement in many files, whose review is then offered', async () => {
  const { app, url, resume, start, type } = await stalled();
  start('multi-file-replace', { find: 'other', replace: 'changed', paths: [url] });
  await type('yes, typed');
  resume();
  await app.see('nothing has been changed yet');
  await app.send('\r').see('1 change in 1 file');
  await app.press('enter');
  await app.send('\r').see('Made 1 change');
  expect([app.read('g'), app.editor.documents[0].text.string()]).toEqual([
    'changed',
    'yes, typedfar',
  ]);
});

test('Tab completes a path when the listing comes, and a Return meanwhile takes that', async () => {
  const { app, url, resume } = await stalled('f', { 'sub/long-name': 'near' });
  await app.press('ctrl+o');
  await app.send(`${url}sub/lo\t\r`).see('Listing the folder');
  resume();
  await app.see('near');
});

test('typing goes on in a path field while Tab waits, and stands as typed', async () => {
  const { app, url, resume } = await stalled('f', { 'sub/long-name': 'near' });
  await app.press('ctrl+o');
  await app.send(`${url}sub/lo\tw`).see('sub/low');
  resume();
  await app.settle();
  expect(app.shell.overlay.field.text.string()).toMatch(/sub\/low$/);
});

test("a browser's question before deleting is not answered by keys from before it", async () => {
  const { app, resume } = await stalled('');
  await app.send('d').see('Looking into sub');
  app.send('y');
  resume();
  await app.see('Delete sub and the 1 item in it?');
  expect(app.read('sub/h')).toBe('');
});

test('Quit does not drop what was typed elsewhere during its save', async () => {
  const { app, resume, start, type } = await stalled();
  await app.send('x', encodeKey('ctrl+q'), '\r').see('Checking f');
  start('new');
  await app.see('untitled');
  await type('typed');
  resume();
  await app.see('untitled was edited during the save');
  expect([app.read('f'), app.exitStatus]).toEqual(['xfar', undefined]);
});

test('keys work during a slow listing, and none acts on the folder that was left', async () => {
  const { app, resume } = await stalled('');
  app.send('\r', 'dd');
  await app.see('Listing…');
  await vi.waitFor(() => expect(app.shell.input.isIdle).toBe(true));
  expect(app.shell.overlay).toBeUndefined();
  resume();
  await app.see('1 item');
  expect(app.read('sub/h')).toBe('');
});

test('keys count as part of a login only while its question is open', async () => {
  const { url } = await startSftpServer({ f: 'far away' }, { steps: ['password'] });
  const app = await startApp();
  app.shell.perform(() => app.shell.commands.run('open', { path: `${url}f` }));
  await app.see('Password:');
  expect(isLoggingIn(app.editor)).toBe(true);
  await app.send('sesame\r').see('far away');
  expect(isLoggingIn(app.editor)).toBe(false);
});

test('saveRemoteInPlace keeps the very file', async () => {
  const { url, folder } = await startSftpServer({ f: 'far' });
  const app = await startApp({ folder, settings: { saveRemoteInPlace: true } });
  const { ino } = statSync(app.path('f'));
  await app.run('open', { path: `${url}f` });
  await app.see('far');
  await app.send('x', encodeKey('ctrl+s')).see('Saved');
  expect([app.read('f'), statSync(app.path('f')).ino]).toEqual(['xfar', ino]);
});

test.each(['save-as', 'save-to-ftp-sftp-server'])(
  'a Save during a slow %s goes to the new file',
  async (id) => {
    const { app, url, resume, start, type } = await stalled();
    start(id, { path: `${url}new` });
    app.send('x', encodeKey('ctrl+s'));
    await type('typed');
    resume();
    await vi.waitFor(() => expect(app.read('new')).toBe('xfar'), 15_000);
    await app.settle();
    expect([app.read('f'), app.editor.document.name]).toEqual(['far', 'new']);
  },
);

test('and nowhere, if that fails', async () => {
  const { app, url, resume, start } = await stalled();
  start('save-as', { path: `${url}sub` });
  await app.send('x', encodeKey('ctrl+s')).see('Waiting for f');
  resume();
  await app.see('is a folder');
  expect((await app.settle()).read('f')).toBe('far');
});

test('a Save takes back what a stalled one is writing, if that has been undone', async () => {
  const { app, resume } = await stalled();
  await app.send('x', ...['ctrl+s', 'ctrl+z', 'ctrl+s'].map(encodeKey)).see('Waiting for f');
  resume();
  await app.settle();
  expect([app.read('f'), app.editor.document.isModified]).toEqual(['far', false]);
});

test('Save All asks for names and saves local files before it waits for a server', async () => {
  const { app, resume, start, type } = await stalled();
  await app.type('x');
  await app.run('open', { path: app.path('g') });
  await app.type('y');
  await app.run('new');
  await app.type('z');
  start('save-all');
  await app.see('Save as');
  await app.send(`${app.path('named')}\r`).see('Checking f');
  expect([app.read('g'), app.read('named')]).toEqual(['yother', 'z']);
  await type('typed');
  resume();
  await app.see('Saved 3 documents');
  expect([app.read('f'), app.text]).toEqual(['xfar', 'ztyped']);
});

test('a letter that the encoding lacks does not call back a user who left during the checks', async () => {
  const { app, resume, start, type } = await stalled('f', { f: Buffer.from('far café', 'latin1') });
  await app.send('日', encodeKey('ctrl+s')).see('Checking f');
  start('new');
  await app.see('untitled');
  await type('typed');
  resume();
  await app.settle();
  expect([app.text, app.shell.overlay]).toEqual(['typed', undefined]);
  await app.see('日');
});

test('a save that is cancelled says so', async () => {
  const { app } = await stalled();
  await app.send('x', encodeKey('ctrl+s')).see('Checking f');
  await app.send(encodeKey('escape')).see('f was not saved');
});

test('Esc closes Find, and leaves a slow save alone', async () => {
  const { app, resume } = await stalled();
  await app.send('x', encodeKey('ctrl+s'), encodeKey('ctrl+f')).see('Find All');
  await app.send(encodeKey('escape'), 'y').see('xyfar');
  resume();
  await app.see('Saved f');
});

test("Esc cancels a browser's listing, and leaves the browser", async () => {
  const { app } = await stalled('');
  await app.send('\r').see('Listing…');
  await app.send(encodeKey('escape')).see('3 items');
});

test('a download shows how much of it has come', async () => {
  const { app, url } = await withSlowServer({ big: 'x'.repeat(300_000) });
  const progress = vi.spyOn(Task.prototype, 'progress');
  await app.run('open', { path: `${url}big` });
  expect(new Set(progress.mock.calls.map(([, total]) => total))).toEqual(new Set([300_000]));
  progress.mockRestore();
});

test('a failure is not swept away by the letters that the user is typing', async () => {
  const { app, url, resume, start, type } = await stalled();
  start('save-as', { path: `${url}sub` });
  await type('typed');
  resume();
  await app.see('is a folder');
  expect((await app.type('on')).screen.find('is a folder')).toBeDefined();
});

test.each([
  ['s', 0, 'yother'],
  [encodeKey('escape'), undefined, 'other'],
])('Quit takes all its answers before it waits for a server: %j', async (second, status, g) => {
  const { app, url, stall, resume } = await withSlowServer();
  for (const [name, letter] of ['fx', 'gy']) {
    await app.run('open', { path: url + name });
    await app.type(letter);
  }
  stall();
  await app.send(encodeKey('ctrl+q'), 's', second).see('Checking');
  resume();
  await app.settle();
  expect([app.read('f'), app.read('g'), app.exitStatus]).toEqual(['xfar', g, status]);
});

async function scriptOpening() {
  const setting = await stalled();
  const { app, url } = setting;
  const steps = `await tw.run('open', { path: '${url}g' }); await tw.run('insert-text', { text: '!' });`;
  writeFileSync(app.path('script.mjs'), `export default async (tw) => { ${steps} };`);
  app.shell.perform(() => runScript(app.shell.commands, app.path('script.mjs')));
  await app.see('Opening g');
  return setting;
}

test('keys wait for a script that opens a slow file, so that it edits no other', async () => {
  const { app, resume } = await scriptOpening();
  app.send('typed');
  resume();
  await app.settle();
  expect(app.editor.documents.map(({ text }) => text.string())).toEqual(['far', '!typedother']);
});

test('Esc stops such a script', async () => {
  const { app } = await scriptOpening();
  await app.press('escape');
  expect((await app.type('x')).text).toBe('xfar');
});

test('a Save during a slow renaming goes to the new name', async () => {
  const { app, url, resume } = await stalled();
  const { editor, shell } = app;
  shell.perform(() =>
    changeOn(editor, locate(url), 'Renaming', (job) =>
      moveItem(editor, locate(`${url}f`), locate(`${url}new`), job),
    ),
  );
  await app.send('x', encodeKey('ctrl+s')).see('Waiting for f');
  resume();
  await app.see('Saved new');
  expect([app.read('new'), existsSync(app.path('f'))]).toEqual(['xfar', false]);
});

test('Close waits for a Save As, and asks nothing', async () => {
  const { app, url, resume, start } = await stalled();
  await app.type('x');
  start('save-as', { path: `${url}new` });
  await app.send(encodeKey('ctrl+w')).see('Waiting for f');
  resume();
  await app.see('untitled');
  expect(app.read('new')).toBe('xfar');
});

test('work is recovered without its server, and the message says why it stands apart', async () => {
  const { app } = await stalled();
  hangUp(await app.type('x'));
  const next = await restart(app);
  next.shell.choose('recover-documents');
  await next.see('Recover Documents');
  await next.send('\r').see('Opening f');
  await next.send(encodeKey('escape')).see('f could not be opened');
  expect(next.text).toBe('xfar');
});

test('after a slow save, a menu script gets the document that was saved', async () => {
  const script = 'export const after = (tw) => tw.document.insert("!");';
  const { app, resume, start, type } = await stalled('f', {}, { 'menu-scripts/save.mjs': script });
  const saved = app.editor.document;
  await app.send('x', encodeKey('ctrl+s')).see('Checking f');
  start('new');
  await app.see('untitled');
  await type('typed');
  resume();
  await app.see('Saved f');
  await app.settle();
  expect([saved.text.string(), app.text]).toEqual(['x!far', 'typed']);
});
