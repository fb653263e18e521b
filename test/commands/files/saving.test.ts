import * as fs from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { safetyCopyPath } from '../../../src/io/local/interrupted-save.ts';
import { LocalLocation } from '../../../src/io/local/local-location.ts';
import { WriteDenied } from '../../../src/io/local/save-errors.ts';
import { writeBinary } from '../../../src/plist/write-binary.ts';
import { startApp } from '../../support/app.ts';
import { bytesOf } from '../../support/formats.ts';
import { fakeProgram } from '../../support/locations.ts';
import { scratchFolder } from '../../support/scratch.ts';

const opened = (content, { name = 'f', settings = {}, files = {} } = {}) =>
  startApp({ files: { [name]: content, ...files }, open: [name], settings });
const LATIN = bytesOf('-*- coding: latin-1 -*-\ncaf\xe9');

test('a letter that the encoding lacks is pointed at, and UTF-8 is offered', async () => {
  const app = await (await opened(LATIN)).type('ж');
  await app.press('ctrl+end ctrl+s escape');
  expect(app.marked).toMatch(/^\[ж\|/);
  app.screen.find('on line 1 cannot be saved in iso-8859-1');
  expect(fs.readFileSync(app.path('f'))).toEqual(LATIN);
  await app.press('ctrl+s enter');
  expect([app.read('f'), app.editor.document.isModified]).toEqual([app.text, false]);
  app.screen.find('still declares latin-1');
});

test('UTF-8 is not offered for a byte that is no letter', async () => {
  const app = await opened(bytesOf('\xef\xbb\xbfa\xff'));
  await (await app.run('change-encoding', { to: 'latin1' })).press('ctrl+s');
  app.screen.find('\\xFF on line 1');
  expect(app.shell.overlay).toBeUndefined();
});

test('a fault in a property list stops the save at its line', async () => {
  const plist = writeBinary({ type: 'array', value: [{ type: 'integer', value: 7n }] });
  const app = await opened(plist);
  app.editor.view.jumpTo(app.text.indexOf('7<'));
  await (await app.type('x')).press('ctrl+home ctrl+s');
  expect(app.marked).toMatch(/\|\s*<integer>x7/);
  expect(fs.readFileSync(app.path('f')).equals(plist)).toBe(true);
});

test('Save As compresses by suffix, keeps a private mode, and makes folders if asked', async () => {
  const folder = scratchFolder({ f: 'secret' });
  fs.chmodSync(`${folder}/f`, 0o600);
  const app = await startApp({ folder, open: ['f'] });
  await (await app.run('save-as', { path: app.path('a/b/f.gz') })).press('enter');
  expect(gunzipSync(fs.readFileSync(app.path('a/b/f.gz'))).toString()).toBe('secret');
  expect(fs.statSync(app.path('a/b/f.gz')).mode & 0o777).toBe(0o600);
  await app.run('save-as', { path: app.path('plain') });
  expect([app.read('plain'), app.editor.document.isModified]).toEqual(['secret', false]);
});

test('a damaged archive is locked, and unlocking is not enough to replace it', async () => {
  const damaged = gzipSync('some text').subarray(0, -6);
  const app = await opened(damaged);
  expect(app.editor.document.isReadOnly).toBe(true);
  await (await (await app.run('read-only')).type('x')).press('ctrl+s');
  app.screen.find('Damaged Archive');
  await app.press('enter');
  expect(fs.readFileSync(app.path('f'))).toEqual(damaged);
});

test('the expansion limit is a setting', async () => {
  const app = await opened(gzipSync(Buffer.alloc(2e6)), { settings: { expansionLimit: 1 } });
  await app.see('expansion limit of 1.0 MB');
});

test('a file whose lock was lifted is saved, and stays read-only', async () => {
  const folder = scratchFolder({ f: 'old' });
  fs.chmodSync(`${folder}/f`, 0o444);
  const app = await (await startApp({ folder, open: ['f'] })).type('refused');
  await (await (await app.run('read-only')).type('b')).press('ctrl+s');
  expect([app.read('f'), fs.statSync(app.path('f')).mode & 0o777]).toEqual(['bold', 0o444]);
});

test.each([
  ['agrees', 'shift; exec "$@"', 'bold', false],
  ['refuses', 'exit 1', 'old', true],
])('a denied save offers authentication, and sudo %s', async (_name, script, saved, modified) => {
  fakeProgram('sudo', script);
  const app = await (await opened('old')).type('b');
  vi.spyOn(LocalLocation.prototype, 'write').mockRejectedValueOnce(new WriteDenied('Denied'));
  await app.press('ctrl+s');
  app.screen.find('Save with Authentication');
  await app.press('enter');
  expect([app.read('f'), app.editor.document.isModified]).toEqual([saved, modified]);
});

test('Save a Copy and Save Selection leave the document as it is', async () => {
  const app = await (await opened('one two')).type('>');
  await app.run('save-a-copy', { path: app.path('copy') });
  app.editor.view.jumpTo(5, 8);
  await app.run('save-selection', { path: app.path('part') });
  await app.run('save-selection', { path: app.path('f') });
  expect(['copy', 'part', 'f'].map((name) => app.read(name))).toEqual([
    '>one two',
    'two',
    'one two',
  ]);
  expect(app.editor.document).toMatchObject({ name: 'f', isModified: true });
});

test('a backup holds what was there before', async () => {
  const app = await opened('old', { name: 'f.txt', settings: { backup: 'plain' } });
  await (await app.type('b')).press('ctrl+s');
  expect([app.read('f~.txt'), app.read('f.txt')]).toEqual(['old', 'bold']);
});

test.each([
  ['a \t\r\nb  ', 'xa\r\nb\r\n'],
  ['a\n  ', 'xa\n'],
  ['some data\0 \n ', 'xsome data\0 \n '],
])('EditorConfig can have %j tidied on saving', async (content, saved) => {
  const config = '[*]\ntrim_trailing_whitespace = true\ninsert_final_newline = true\n';
  const app = await opened(content, { files: { '.editorconfig': config } });
  await (await app.type('x')).press('ctrl+s');
  expect([app.read('f'), app.editor.document.isModified]).toEqual([saved, false]);
});

test("a file's valid variables outrank EditorConfig", async () => {
  const config = '[*.c]\nindent_style = space\nindent_size = 3\nmax_line_length = 66\n';
  const app = await opened(
    '/* -*- mode: perl; tab-width: 8; fill-column: -1; eval: (boom) -*- */',
    {
      name: 'in/f.c',
      files: { '.editorconfig': config },
    },
  );
  const { fileOptions, declaredMode } = app.editor.document;
  expect(fileOptions).toEqual({ tabWidth: 8, autoExpandTabs: true, pageGuideColumn: 66 });
  expect(declaredMode).toBe('perl');
});

test("a new file takes EditorConfig's character set and line end", async () => {
  const files = { '.editorconfig': '[*]\ncharset = utf-8-bom\nend_of_line = crlf\n' };
  const app = await (await startApp({ files, open: ['new'] })).press('a enter ctrl+s');
  expect(app.read('new')).toBe('\ufeffa\r\n');
});

test('the copy from an interrupted save is offered, and kept until the file is mended', async () => {
  const folder = scratchFolder({ f: 'the new te' });
  const copy = safetyCopyPath(`${folder}/f`, folder);
  fs.writeFileSync(copy, 'the new text');
  const app = await (await startApp({ folder, open: ['f'] })).press('enter');
  expect([app.text, fs.existsSync(copy)]).toEqual(['the new text', true]);
  await app.press('ctrl+s');
  expect([app.read('f'), fs.existsSync(copy)]).toEqual(['the new text', false]);
});

test('saving sweeps up old staging files only', async () => {
  const [old, fresh] = ['.tw-0123456789ab.tmp', '.tw-ba9876543210.tmp'];
  const app = await opened('', { files: { [old]: '', [fresh]: '' } });
  fs.utimesSync(app.path(old), 1, 1);
  await app.press('a ctrl+s');
  await vi.waitFor(() => expect(fs.readdirSync(app.folder).sort()).toEqual([fresh, 'f']));
});
