import { expect, test, vi } from 'vitest';
import { openAll, requestsFrom } from '../../../src/cli/tw-open.ts';
import { InputDecoder } from '../../../src/ui/terminal/input-decoder.ts';
import { type App, startApp } from '../../support/app.ts';
import { startFtpServer } from '../../support/ftp-server.ts';
import { encodeKey } from '../../support/keys.ts';
import { startSftpServer } from '../../support/sftp-server.ts';
import { stalled, withSlowServer } from '../../support/stalled.ts';

const startWith = ({ shell }: App, names: string[], options = {}) =>
  shell.perform(() => openAll(shell, requestsFrom(names), options));

const namesIn = ({ editor }: App) => editor.documents.map(({ name }) => name);

/** As `tw NAMES…`, where `/name` is on a server that is silent until `resume`. */
async function startSlowly(...names: string[]) {
  const setting = await withSlowServer({ local: 'near', lines: 'one\ntwo' });
  const { app, url } = setting;
  setting.stall();
  const placed = names.map((name) =>
    name[0] === '/' ? url + name.slice(1) : name[0] === '+' ? name : app.path(name),
  );
  startWith(app, placed);
  await app.see('Opening');
  return setting;
}

test('a local file can be edited while those on a server come, each into its place', async () => {
  const { app, resume, type } = await startSlowly('local', '/f', '/g');
  await type('typed');
  resume();
  await app.settle();
  expect(app.text).toBe('typednear');
  expect(app.editor.documents.map(({ text }) => text.string())).toEqual([
    'typednear',
    'far',
    'other',
  ]);
});

test('keys that are typed ahead of a file go into it, in order', async () => {
  const { app, resume } = await startSlowly('+2', '/lines');
  await app.send('xy', encodeKey('ctrl+s'), encodeKey('ctrl+q')).see('4 keys typed ahead');
  resume();
  await vi.waitFor(() => expect(app.exitStatus).toBe(0), 15_000);
  expect(app.read('lines')).toBe('one\nxytwo');
});

test('Esc takes back what was typed ahead, and the file still comes', async () => {
  const { app, resume } = await startSlowly('/f');
  await app.send('x').see('1 key typed ahead');
  await app.send(encodeKey('escape')).see('Esc cancels');
  resume();
  await app.see('far');
  expect(app.text).toBe('far');
});

test('Quit does not wait for a file that has not come', async () => {
  const { app } = await startSlowly('/f');
  app.send(encodeKey('ctrl+q'));
  await vi.waitFor(() => expect(app.exitStatus).toBe(0), 15_000);
});

test('a user can turn from a file that has not come to another', async () => {
  const { app, resume, type } = await startSlowly('/f', 'local');
  app.send(encodeKey('alt+2'));
  await type('typed');
  resume();
  await app.settle();
  expect([app.text, namesIn(app)]).toEqual(['typednear', ['f', 'local']]);
});

test('closing a file that has not come gives it up', async () => {
  const { app } = await startSlowly('/f', 'local');
  await app.press('ctrl+w');
  expect([namesIn(app), app.editor.tasks.running]).toEqual([['local'], []]);
});

test('keys meant for a file that never comes go nowhere else', async () => {
  const { app } = await startSlowly('/f', 'local');
  await app.send('x', encodeKey('ctrl+s')).see('2 keys typed ahead');
  app.editor.tasks.running[0].cancel();
  await app.see('near');
  await app.settle();
  expect([app.text, app.read('local')]).toEqual(['near', 'near']);
});

test('keys that are typed ahead of a folder go to its browser', async () => {
  const { app, resume } = await startSlowly('/');
  await app.send(encodeKey('down')).see('1 key typed ahead');
  resume();
  await app.see('far');
  await app.settle();
  expect(namesIn(app)).toEqual(['f']);
});

test("letters after a browser's Return are for the file, and no actions", async () => {
  const { app, resume } = await stalled('');
  await app.send(encodeKey('down'), '\r', 'rd').see('2 keys typed ahead');
  resume();
  await app.see('rdfar');
  await app.settle();
  expect([app.shell.focused, namesIn(app), app.editor.document.isPreview]).toEqual([
    undefined,
    ['f'],
    false,
  ]);
});

test('no key from before it answers the question about a host key', async () => {
  const { url } = await startSftpServer({ f: 'far' }, { isKnown: false });
  const app = await startApp();
  startWith(app, [`${url}f`]);
  await app.send('try ').see('SHA256:');
  await app.send('t').see('try far');
});

test("a password's question waits for a pause in typing", async () => {
  const { url } = await startSftpServer({ f: 'far' }, { steps: ['password'] });
  const app = await startApp({ files: { local: '' } });
  startWith(app, [app.path('local'), `${url}f`]);
  await vi.waitFor(
    () => {
      if (app.editor.tasks.running.length > 0) app.send('.');
      app.screen.find('A question is waiting');
    },
    { timeout: 15_000, interval: 5 },
  );
  await app.see('Password:');
  await app.send('sesame\r').settle();
  expect(app.editor.documents.map(({ text }) => text.string().replace(/\.+/, '…'))).toEqual([
    '…',
    'far',
  ]);
});

test('a stand-in says that its file is on the way', async () => {
  const { app } = await startSlowly('/f');
  await app.see('f  opening…');
});

test('text that was typed for a file that cannot be opened is kept, with all that follows', async () => {
  const { url, faults, dropConnections } = await startSftpServer({ f: 'far' });
  const app = await startApp({ files: { local: 'near' } });
  faults.isSilent = true;
  startWith(app, [`${url}f`, app.path('local')]);
  app.send('\x1b[200~pasted\x1b[201~', '\rox', encodeKey('backspace'), encodeKey('ctrl+s'));
  await app.see('typed ahead');
  await vi.waitFor(() => (dropConnections(), app.screen.find('Could not connect')), 15_000);
  await app.type('n');
  expect([app.text, namesIn(app)]).toEqual(['pasted\non', ['f (not opened)', 'local']]);
});

test('a silent server keeps no other waiting, and +LINE holds in every pane', async () => {
  const { app, url, stall } = await withSlowServer();
  const quick = await startFtpServer({ lines: 'one\ntwo' });
  stall();
  startWith(app, [`${url}f`, '+2', `${quick.url}lines`], { separateWindows: true });
  await app.see('two');
  expect(app.editor.panes.all.map(({ view }) => view.cursor)).toEqual([0, 4]);
});

test('keys that were typed ahead of one file do not wait for the next', async () => {
  const { app, url, stall, resume } = await withSlowServer({ lines: 'one\ntwo' });
  const silent = await startFtpServer({ f: '' });
  silent.faults.stall = new Promise(() => {});
  stall();
  startWith(app, ['+2', `${url}lines`, `${silent.url}f`]);
  await app.send('x').see('1 key typed ahead');
  resume();
  await app.see('xtwo');
});

test('under the Emacs keys Esc can be typed ahead as Meta, and C-g takes back a whole chord', async () => {
  const { app, resume } = await startSlowly('/f');
  app.editor.settings.override('keymap', 'emacs');
  await app.send(encodeKey('ctrl+x'), encodeKey('ctrl+s')).see('1 key typed ahead');
  await app.send(encodeKey('ctrl+g'), 'a', encodeKey('escape'), 'fz').see('4 keys typed ahead');
  resume();
  await app.see('afarz');
});

function replayOpening({ shell }: App, url: string): void {
  const inputs = new InputDecoder().feed(Buffer.from(`${encodeKey('ctrl+o')}${url}\rtry `));
  shell.input.startReplay(inputs.values());
}

test("a macro's keys wait for the file that it opens", async () => {
  const { app, url, resume } = await stalled();
  replayOpening(app, `${url}g`);
  await app.see('Opening g');
  resume();
  await app.see('try other');
});

test('Esc stops a macro that waits for a server', async () => {
  const { app, url } = await stalled();
  replayOpening(app, `${url}g`);
  await app.see('Opening g');
  await app.press('escape');
  expect((await app.type('x')).text).toBe('xfar');
});

test.each([
  ['goes on after the answer', 't', 'try far'],
  ['ends with a refusal', encodeKey('escape'), ''],
])('a macro does not answer for a host key, and %s', async (_name, answer, text) => {
  const { url } = await startSftpServer({ f: 'far' }, { isKnown: false });
  const app = await startApp();
  replayOpening(app, `${url}f`);
  await app.see('SHA256:');
  expect((await app.type(answer)).text).toBe(text);
});

test('a stand-in cannot be saved over a file', async () => {
  const { app } = await startSlowly('/f');
  const saving = app.shell.commands.run('save-as', { path: app.path('local') });
  await expect(saving).rejects.toThrow('f has not come yet');
});
