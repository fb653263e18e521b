import { expect, test, vi } from 'vitest';
import { noteRecent, recentFiles } from '../../../src/editor/files/recent.ts';
import { configPath } from '../../../src/runtime/folders.ts';
import { runFirstCommand } from '../../../src/ui/preferences/first-command.ts';
import { SETTINGS } from '../../../src/editor/settings/declarations.ts';
import { startApp } from '../../support/app.ts';
import { inTerminal } from '../../support/programs.ts';
import { writeFiles } from '../../support/scratch.ts';

test.each([
  [{}, 'a\n  b|c', 'home', 'a\n|  bc'],
  [{ homeAndEnd: 'indentation' }, 'a\n  b|c', 'home', 'a\n  |bc'],
  [{ homeAndEnd: 'indentation' }, 'a\n  b|c', 'home home', 'a\n|  bc'],
  [{ homeAndEnd: 'document' }, 'a|\nb', 'shift+end', 'a[\nb|'],
  [{ homeAndEnd: 'progressive' }, '|a\nb', 'end', 'a|\nb'],
  [{ homeAndEnd: 'progressive' }, `|${'a\n'.repeat(50)}`, 'end end end', `${'a\n'.repeat(50)}|`],
  [{ tabShiftsLines: false }, '[a\nb|', 'tab', '\t|'],
  [{ autoIndentReplacesBlanks: true }, ' a|  b', 'enter', ' a\n |b'],
])('with %j, %j after %s is %j', async (settings, text, keys, expected) => {
  const app = await startApp({ text, settings });
  expect((await app.press(keys)).marked).toBe(expected);
});

test('Balance can take the brackets too, and still goes outwards', async () => {
  const app = await startApp({ text: 'x((a|)) ', settings: { balanceIncludesDelimiters: true } });
  expect((await app.run('balance')).marked).toBe('x([(a)|) ');
  expect((await app.run('balance')).marked).toBe('x[((a))| ');
});

test.each([
  ['opened', 'b'],
  ['name', 'a10'],
])('in the order "%s", the next document is %s', async (documentOrder, next) => {
  const files = { b: '', a10: '', a9: '' };
  const app = await startApp({ files, open: Object.keys(files), settings: { documentOrder } });
  expect((await app.run('next-document')).editor.document.name).toBe(next);
});

test('the gutter can leave lines unselected, and the status bar can leave items out', async () => {
  const settings = { gutterSelectsLines: false, showEncoding: false, showStatistics: false };
  const app = await startApp({ text: '|one\ntwo\n', settings });
  await app.click('2 two');
  expect(app.marked).toBe('one\n|two\n');
  await app.see('Ln 2');
  expect(app.output).not.toMatch(/UTF-8|words/);
});

test.each(Object.keys(SETTINGS.defaultEncoding.choices))(
  'new documents can be %s',
  async (name) => {
    const app = await startApp({ settings: { defaultEncoding: name } });
    const form = { encoding: name.replace('-bom', ''), bom: /bom|utf-16/.test(name) };
    expect(app.editor.document).toMatchObject({ form, isModified: false });
    expect((await app.run('new')).editor.document.form).toMatchObject(form);
  },
);

test('a change in Text Options is recorded, and the screen is not', async () => {
  const app = await startApp({ text: '|a' });
  await app.run('start-recording');
  await app.choose('Text Options');
  await app.type('invisibles\r \r');
  await app.run('stop-recording', { name: 'Mine', open: true });
  expect(app.text.match(/text-options.*/g)).toEqual([
    expect.stringContaining('showInvisibles: true'),
  ]);
});

test('only a file that is missing takes the encoding of new documents', async () => {
  const settings = { defaultEncoding: 'utf-16le' };
  const app = await startApp({ files: { empty: '' }, open: ['empty', 'missing'], settings });
  expect(app.editor.documents.map(({ form }) => form.encoding)).toEqual(['utf-8', 'utf-16le']);
});

test.each([true, false])(
  'files on servers are recent if listRemoteFiles is (%s)',
  async (listRemoteFiles) => {
    const { editor } = await startApp({ settings: { listRemoteFiles } });
    const remote = { location: { id: 'sftp://host/a', name: 'a' }, entry: {} };
    noteRecent(editor, [remote as never]);
    expect(recentFiles(editor).read().recent).toHaveLength(Number(listRemoteFiles));
  },
);

const PROGRAM = 'int zed(void);\n#pragma mark Tools\nint b10() {}\nint B9() {}\nint abc() {}\n';

test.each([
  ['showDocumentButtons', /‹|2\/2/],
  ['showFolder', /inner\//],
  ['showFunctionMenu', /ƒ/],
  ['showMarkerMenu', /▸ here/],
  ['showCounterpartButton', /⇄/],
] as const)('%s takes its item off the navigation bar', async (name, item) => {
  const files = { 'inner/a.c': PROGRAM, b: '' };
  const app = await startApp({ files, open: ['b', 'inner/a.c'], width: 140 });
  await app.run('set-marker', { name: 'here' });
  const bar = () => app.screen.text.split('\n')[1];
  expect(bar()).toMatch(item);
  app.editor.settings.override(name, false);
  await app.settle();
  expect(bar()).not.toMatch(item);
});

test('the Counterpart button opens the header, and plain text has none', async () => {
  const app = await startApp({ files: { 'a.c': '', 'a.h': '', 'a.txt': '' }, open: ['a.c'] });
  expect((await app.click('⇄')).editor.document.name).toBe('a.h');
  await app.run('open', { path: app.path('a.txt') });
  expect(app.screen.text).not.toContain('⇄');
});

test.each([
  [{}, 'zed Tools b10 B9 abc'],
  [{ functionOrder: 'name' }, 'abc B9 b10 Tools zed'],
  [{ listPrototypes: false }, 'Tools b10 B9 abc'],
  [{ languages: { C: { listMarks: false } } }, 'zed b10 B9 abc'],
])('with %j the function menu is %s', async (settings, expected) => {
  const app = await startApp({ files: { 'a.c': PROGRAM }, open: ['a.c'], settings });
  const pick = vi.spyOn(app.editor.host, 'pick');
  await app.run('go-to-function');
  await app.see('Go to Function');
  expect(pick.mock.calls[0][0].items.map(({ title }) => title).join(' ')).toBe(expected);
});

test.each([true, false])('colourGrepPatterns can be %s', async (colourGrepPatterns) => {
  const app = await startApp({ settings: { colourGrepPatterns } });
  await app.press('ctrl+f alt+g');
  await app.type('zq\\d');
  const [plain, escape] = ['zq', '\\d'].map((text) => app.screen.styleAt(app.screen.find(text)));
  expect(plain.foreground !== escape.foreground).toBe(colourGrepPatterns);
});

test.each([
  ['none', 20],
  ['half', 10],
  ['full', 1],
])('with extraSpace %s, the last %i rows stay in view', async (extraSpace, rows) => {
  const app = await startApp({ text: `|${'a\n'.repeat(99)}`, settings: { extraSpace } });
  app.editor.view.viewport.scrollBy(1000);
  expect(app.editor.view.viewport.rows).toHaveLength(rows);
});

test('documents can be listed and numbered by name', async () => {
  const files = { b: '', a10: '', a9: '' };
  const settings = { sortDocumentsByName: true, documentsDrawer: 'always' };
  const app = await startApp({ files, open: Object.keys(files), settings });
  await app.press('alt+3');
  await app.see('b 3/3');
  expect(app.screen.text).toMatch(/a9 +×[^]*a10 +×[^]*b +×/);
});

test('Quit can ask when several documents are open', async () => {
  const files = { a: '', b: '' };
  const app = await startApp({ files, open: ['a', 'b'], settings: { confirmQuit: true } });
  await app.press('ctrl+q escape');
  expect(app.exitStatus).toBeUndefined();
  await app.press('ctrl+q enter');
  expect(app.exitStatus).toBe(0);
});

test.each([
  ['open', 'Open'],
  ['server', 'Open from FTP/SFTP Server'],
  ['disk-browser', 'New Disk Browser'],
  ['new-document', undefined],
])('atStartup %s chooses %s', async (atStartup, title) => {
  const { shell } = await startApp({ settings: { atStartup } });
  const chosen = [];
  shell.choose = (id) => void chosen.push(shell.commands.get(id).title);
  runFirstCommand(shell);
  expect(chosen[0]).toBe(title);
});

test.each([
  ['tw', {}, 'File: x'],
  ['tw -l', {}, '1 x'],
  ['tw', { 'startup/notes.txt': 'notes' }, '1 xnotes'],
])('with atStartup, after %s and %j a letter makes "%s"', async (command, items, expected) => {
  writeFiles(configPath(), { 'settings.json': '{ "atStartup": "open" }', ...items });
  const terminal = inTerminal(command);
  await terminal.see('Ln 1');
  terminal.type('x');
  await vi.waitFor(() => expect(terminal.screen.text.replace(/ +/g, ' ')).toContain(expected), {
    timeout: 15_000,
  });
});

test.each([
  [{}, [150, true, true]],
  [{ restoreSelection: false }, [0, true, true]],
  [{ restoreSelection: false, restoreScrollPosition: false }, [0, false, true]],
  [{ restoreOptions: false }, [150, true, false]],
])('with %j a file comes back as %j', async (settings, expected) => {
  const app = await startApp({ files: { a: 'a\n'.repeat(99) }, open: ['a'], settings });
  app.editor.view.jumpTo(150);
  await app.run('soft-wrap-text');
  await app.run('close');
  await app.run('open', { path: app.path('a') });
  const { cursor, viewport, document } = app.editor.view;
  expect([cursor, viewport.topRow.from > 0, document.option('softWrap')]).toEqual(expected);
});

test('the switch for EditorConfig reaches the documents that are open', async () => {
  const files = { '.editorconfig': '[*]\ntab_width = 7', a: '' };
  const { editor } = await startApp({ files, open: ['a'] });
  for (const isOn of [false, true]) {
    editor.settings.override('useEditorConfig', isOn);
    await vi.waitFor(() => expect(editor.document.option('tabWidth')).toBe(isOn ? 7 : 4));
  }
});

test('Open Recent obeys its settings before another file is noted', async () => {
  const settings = { recentFiles: 1, listRemoteFiles: false };
  const app = await startApp({ files: { first: '', second: '' }, settings });
  const recent = ['sftp://host/far', app.path('first'), app.path('second')];
  recentFiles(app.editor).update((files) => ({ ...files, recent }));
  await app.run('open-recent');
  expect(app.screen.text.match(/\b(far|first|second)\b/g)).toEqual(['first']);
});

test.each([
  ['showFileSizes', /a\.txt.* 5 bytes/],
  ['showFileTimes', /a\.txt.*\d\d:\d\d/],
] as const)('%s is a column of the disk browser', async (name, row) => {
  const app = await startApp({ files: { 'a.txt': 'first' } });
  await app.run('open', { path: app.folder });
  expect(app.screen.rows.join('\n')).toMatch(row);
  app.editor.settings.override(name, false);
  expect((await app.settle()).screen.rows.join('\n')).not.toMatch(row);
});

test.each([
  ['offerOpenDocuments', 'Open documents'],
  ['offerEarlierResults', 'results in 1 file'],
  ['offerRecentPlaces', '/lately'],
] as const)('%s is a kind of search source', async (name, label) => {
  const app = await startApp({ files: { 'lately/a.txt': 'cat' }, width: 120 });
  await app.run('multi-file-search', { paths: [app.path('lately')] });
  await app.type('cat\r');
  await app.press('escape');
  await app.run('new');
  const search = () => app.run('multi-file-search', { paths: [app.folder] });
  await search();
  await app.see(label);
  await app.press('escape');
  app.editor.settings.override(name, false);
  await search();
  await app.see('working folder');
  expect(() => app.screen.find(label)).toThrow();
});
