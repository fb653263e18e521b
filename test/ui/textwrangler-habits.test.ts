import { existsSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { UserError } from '../../src/runtime/errors.ts';
import { startApp } from '../support/app.ts';
import { startSftpServer } from '../support/sftp-server.ts';

const files = {
  '.hidden': 'dot',
  'a.txt': 'see sub/z.txt',
  'b.txt': 'bee',
  'sub/y.txt': '',
  'sub/z.txt': 'zed',
};

describe('Close & Delete', () => {
  test('asks first, and Return alone deletes nothing', async () => {
    const app = await startApp({ files, open: ['a.txt', 'b.txt'] });
    await app.type('x');
    await app.choose('Close & Delete');
    await app.see('unsaved');
    await app.press('enter');
    expect([app.read('b.txt'), app.text]).toEqual(['bee', 'xbee']);
    await app.choose('Close & Delete');
    await app.type('d');
    await app.see('Deleted b.txt');
    expect(existsSync(app.path('b.txt'))).toBe(false);
    expect(app.editor.documents.map(({ name }) => name)).toEqual(['a.txt']);
  });

  test('keeps the document if its file cannot be deleted', async () => {
    const app = await startApp({ files, open: ['b.txt'] });
    const { document } = app.editor;
    vi.spyOn(document.location, 'remove').mockRejectedValue(new UserError('the disk is locked'));
    await app.choose('Close & Delete');
    await app.type('d');
    await app.see('the disk is locked');
    expect(app.editor.documents).toContain(document);
  });

  test('works on a server', async () => {
    const { folder, url } = await startSftpServer(files);
    const app = await startApp({ folder });
    await app.run('open', { path: `${url.replace(/\/$/, '')}/b.txt` });
    await app.see('bee');
    await app.choose('Close & Delete');
    await app.type('d');
    await app.see('Deleted b.txt');
    expect(existsSync(app.path('b.txt'))).toBe(false);
  });
});

test('Save As Selection offers the selection as a name in the same folder', async () => {
  const app = await startApp({ files, open: ['a.txt'] });
  await app.press('ctrl+a');
  await app.choose('Save As Selection');
  await app.press('enter');
  await vi.waitFor(() => expect(app.read('see sub-z.txt')).toBe('see sub/z.txt'));
});

describe('revealing', () => {
  test.each(['b.txt', '.hidden'])('selects the file %s in a disk browser', async (name) => {
    const app = await startApp({ files, open: [name] });
    await app.choose('Reveal in Disk Browser');
    await app.see('sub/');
    await app.press('enter');
    expect([app.editor.document.name, app.text]).toEqual([name, files[name]]);
  });

  test('goes to the file whose name is at the cursor', async () => {
    const app = await startApp({ files, open: ['a.txt'] });
    await app.press('ctrl+alt+r');
    await app.see('No file is called see');
    await app.press('end ctrl+alt+r');
    await app.see('y.txt');
    await app.see('zed');
  });
});

test('placeholders are selected in turn, both ways and round the ends', async () => {
  const app = await startApp({ text: '|Dear <#name#>, <# <#é#>' });
  await app.press('alt+`');
  await app.type('Ann');
  await app.press('alt+` alt+` alt+~');
  expect(app.marked).toBe('Dear Ann, <# [<#é#>|');
  await app.press('backspace alt+`');
  await app.see('There is no placeholder');
});

describe('the forms with no dialog', () => {
  test('Apply Again repeats the latest Text dialog, and no other', async () => {
    const app = await startApp({ text: '|b\na\n' });
    await app.press('alt+a');
    await app.see('No Text command');
    for (const [title, typed] of [
      ['Sort Lines', ''],
      ['Change Case', ''],
      ['Sort Lines', ''],
      ['Go to Line', '1'],
    ]) {
      await app.choose(title);
      await app.type(`${typed}\r`);
    }
    await app.type('z\r');
    await app.press('alt+a');
    expect(app.text).toBe('A\nB\nz\n');
  });

  test("Hard Wrap's own key uses its last options", async () => {
    const app = await startApp({ text: '|one two three four' });
    app.shell.commands.lastValues.set('hard-wrap', { width: 10 });
    await app.press('ctrl+alt+\\');
    expect(app.text).toBe('one two\nthree four');
  });
});

test('Alt and a digit shows that document', async () => {
  const app = await startApp({ files, open: ['a.txt', 'b.txt'] });
  await app.press('alt+1');
  expect(app.editor.document.name).toBe('a.txt');
  await app.press('alt+3');
  await app.see('There is no document 3');
});

test('Alt-Return breaks a line without indenting', async () => {
  const app = await startApp({ text: '  a|' });
  expect((await app.press('alt+enter')).marked).toBe('  a\n|');
});

test('the Emacs keymap has the main Command keys too', async () => {
  const app = await startApp({
    text: 'ab|',
    settings: { keymap: 'emacs', systemClipboard: false },
  });
  expect((await app.press('cmd+a cmd+x cmd+v cmd+v')).text).toBe('abab');
});

describe('clicks with a modifier', () => {
  test('Ctrl-click opens a URL, and elsewhere adds a cursor', async () => {
    const app = await startApp({ files, text: '|to go to' });
    await app.run('insert-text', { text: `file://${app.path('b.txt')}\n` });
    await app.click('go to', { ctrl: true });
    expect(app.editor.view.selection.ranges).toHaveLength(2);
    await app.click('://', { ctrl: true });
    await app.see('bee');
  });

  test('Ctrl-Alt-double-click finds the word again', async () => {
    const app = await startApp({ text: '|one two one' });
    await app.click('ne two', { ctrl: true, alt: true, times: 2 });
    expect(app.marked).toBe('one two [one|');
  });

  test('Alt-double-click looks the word up', async () => {
    const app = await startApp({ text: '|one two' });
    const asked = [];
    app.shell.commands.interceptors.push(async ({ command }) => void asked.push(command.id));
    await app.click('wo', { alt: true, times: 2 });
    expect([asked, app.marked]).toEqual([['find-in-reference'], 'one t|wo']);
  });
});

test('a copy that is too large for the system clipboard says so', async () => {
  for (const name of ['DISPLAY', 'WAYLAND_DISPLAY']) vi.stubEnv(name, '');
  vi.stubEnv('SSH_CONNECTION', 'elsewhere');
  const app = await startApp({ text: `[${'a line\n'.repeat(110_000)}|` });
  await app.press('ctrl+c');
  await app.see('too large for the system clipboard');
  expect(app.output).not.toContain('\x1b]52');
});
