import { statSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { isLoggingIn } from '../../../src/ui/remote/questions.ts';
import { startApp } from '../../support/app.ts';
import { startFtpServer } from '../../support/ftp-server.ts';
import { encodeKey } from '../../support/keys.ts';
import { startSftpServer } from '../../support/sftp-server.ts';

/** An application with a remote file open, on a server that answers nothing more until `resume`. */
async function stalled(path = 'f') {
  const { url, faults, folder } = await startFtpServer({ f: 'far', g: 'other', 'sub/h': '' });
  const app = await startApp({ folder });
  await app.run('open', { path: url + path });
  await app.see(path ? 'far' : 'About sub');
  let resume!: () => void;
  faults.stall = new Promise<void>((resolve) => (resume = resolve));
  const start = (id: string, values = {}) =>
    app.shell.perform(() => app.shell.commands.run(id, values));
  const type = (text: string) => app.send(text).see(text);
  return { app, url, resume, start, type };
}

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

test('a second Save does not hold keys while the first is stalled', async () => {
  const { app, resume, type } = await stalled();
  app.send('x', encodeKey('ctrl+s'), encodeKey('ctrl+s'));
  await type('typed');
  resume();
  await vi.waitFor(() => expect(app.read('f')).toBe('xtypedfar'), 15_000);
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
