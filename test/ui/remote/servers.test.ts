import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { expect, test, vi } from 'vitest';
import { serverBookmarks } from '../../../src/io/remote/bookmarks.ts';
import { startApp } from '../../support/app.ts';
import { startFtpServer } from '../../support/ftp-server.ts';
import { startSftpServer } from '../../support/sftp-server.ts';

test('an unknown key and a password are asked about in dialogs', async () => {
  const { url } = await startSftpServer({ f: 'far away' }, { isKnown: false, steps: ['password'] });
  const app = await startApp();
  await app.run('open', { path: `${url}f` });
  await app.see('SHA256:');
  await app.press('t');
  await app.see('Password:');
  await app.type('sesame\r');
  await app.see('far away');
  expect(app.output).not.toContain('sesame');
});

test('Tab completes a path on a server', async () => {
  const { url } = await startSftpServer({ 'folder/file': 'far away' });
  const app = await startApp();
  await app.choose('Open from FTP/SFTP Server');
  await app.type(`${url}fo\tf\t\r`);
  await app.see('far away');
  expect(app.editor.document.location?.id).toBe(`${url}folder/file`);
});

test('typing goes on while a server is silent, and Esc gives up', async () => {
  const { url, faults } = await startFtpServer({ f: '' });
  faults.isSilent = true;
  const app = await startApp({ text: '|' });
  app.waitsForTasks = false;
  await app.run('open', { path: `${url}f` });
  await app.type('typed');
  expect([app.text, app.editor.tasks.running.length]).toEqual(['typed', 1]);
  await app.press('escape');
  await vi.waitFor(() => expect(app.editor.tasks.running).toEqual([]));
});

test('a document goes to a folder on a server under its own name', async () => {
  const { url, folder } = await startSftpServer({ 'copies/x': '' });
  const app = await startApp({ files: { 'a.txt': 'near' }, open: ['a.txt'] });
  await app.run('save-a-copy-to-ftp-sftp-server', { path: `${url}copies/` });
  await vi.waitFor(() => expect(existsSync(`${folder}/copies/a.txt`)).toBe(true), 10_000);
  expect(app.editor.document.location?.id).toBe(app.path('a.txt'));
  await app.run('save-to-ftp-sftp-server', { path: url });
  await vi.waitFor(() => expect(app.editor.document.location?.id).toBe(`${url}a.txt`), 10_000);
});

test('a bookmark is offered in the dialog, until it is removed', async () => {
  const { url } = await startFtpServer({ f: 'far away' });
  const app = await startApp();
  await app.run('add-server-bookmark', { name: 'Attic', path: `${url}f` });
  await app.choose('Open from FTP/SFTP Server');
  await app.see('Attic');
  await app.press('down enter');
  await app.see('far away');
  await app.run('remove-server-bookmark', { name: 'Attic' });
  expect(serverBookmarks()).toEqual([]);
});

test('a password in a URL logs in, and is then nowhere to be found', async () => {
  const { host } = await startSftpServer({ f: 'far away' }, { steps: ['password'] });
  const app = await startApp();
  const told: unknown[] = [];
  app.shell.commands.finished.on(({ values }) => told.push(values));
  await app.press('ctrl+o');
  await app.type(`sftp://me:sesame@${host}/f\r`);
  await app.see('far away');
  app.output = '';
  await app.choose('Add Server Bookmark');
  await app.press('enter ctrl+o');
  app.editor.quit(0);
  const stored = execFileSync('find', [homedir(), '-type', 'f', '-exec', 'cat', '{}', '+']);
  expect(app.output + JSON.stringify(told) + stored).not.toContain('sesame');
});

test('imported bookmarks open from their list', async () => {
  const { url } = await startFtpServer({ f: 'far away' });
  const plist = `<plist><dict><key>BookmarkList</key><array><dict>
    <key>BookmarkName</key><string>Attic</string>
    <key>BookmarkURLString</key><string>${url}f</string>
  </dict></array></dict></plist>`;
  const app = await startApp({ files: { 'marks.xml': plist } });
  await app.run('import-server-bookmarks', { path: app.path('marks.xml') });
  await app.see('Imported 1 bookmark');
  await app.choose('Open Server Bookmark');
  await app.type('att\r');
  expect(await app.see('far away')).toBeTruthy();
});

test('getting the focus does not log in again to a server that asks for a code', async () => {
  const asking = await startSftpServer({ f: 'far away' }, { steps: ['keyboard-interactive'] });
  const silent = await startSftpServer({ g: 'old' });
  const app = await startApp();
  await app.run('open', { path: `sftp://me:sesame@${asking.host}/f` });
  await app.see('Code:');
  await app.send('1234\r').see('far away');
  await app.run('open', { path: `${silent.url}g` });
  await app.see('old');
  asking.dropConnections();
  writeFileSync(`${silent.folder}/g`, 'refreshed');
  app.shell.refocused.emit();
  await app.see('refreshed');
  expect([asking.connectionCount(), app.shell.overlay]).toEqual([1, undefined]);
});

test('Open Recent has the file that Save As left', async () => {
  const { url } = await startSftpServer({ first: 'far' });
  const app = await startApp();
  await app.run('open', { path: `${url}first` });
  await app.run('save-as', { path: `${url}second` });
  await app.choose('Open Recent');
  await app.type('first\r');
  expect(app.editor.document.name).toBe('first');
});
