import { expect, test } from 'vitest';
import { startApp } from '../support/app.ts';

test('the first screen tells a newcomer how to open the menus, save and quit', async () => {
  const app = await startApp({ files: { 'notes.txt': 'one two\n' }, open: ['notes.txt'] });
  const { rows } = app.screen;
  expect(rows[0]).toMatch(/File +Edit +Text +View +Search +Window/);
  expect(rows[1]).toContain('notes.txt');
  expect(rows[2]).toBe('   1 one two');
  expect(rows[22]).toMatch(/Ln 1, Col 1 .* UTF-8 +LF +8 chars +2 words +1 line/);
  expect(rows[23]).toMatch(/F10 Menus +Ctrl-S Save +Ctrl-Q Quit/);
});

test('control characters, tags and undecodable bytes are shown as text', async () => {
  const content = Buffer.concat([Buffer.from('\x1b]2;x\x07{bold}é é '), Buffer.of(0xff, 10)]);
  const app = await startApp({ files: { '{red-fg}\x1b[2J': content }, open: ['{red-fg}\x1b[2J'] });
  expect(app.screen.rows[1]).toContain('{red-fg}^[[2J');
  expect(app.screen.rows[2]).toBe('   1 ^[]2;x^G{bold}é é \\xFF');
});

test('wide letters line up, and leave nothing behind when they move', async () => {
  const app = await startApp({ text: '|日本😀x' });
  await app.type('a');
  expect(app.screen.rows[2]).toBe('   1 a日本😀x');
  await app.press('backspace delete end');
  expect(app.screen.rows[2]).toBe('   1 本😀x');
  expect(app.screen.cursor).toEqual({ x: 10, y: 2 });
});

test('invisibles, the page guide and tab stops can be shown', async () => {
  const settings = {
    showInvisibles: true,
    showPageGuide: true,
    pageGuideColumn: 12,
    showTabStops: true,
  };
  const app = await startApp({ text: '    a\tb\n', settings });
  expect(app.screen.rows[2]).toBe('   1 ┊   a→  b¬  │');
  await app.choose('Show Spaces');
  expect(app.screen.rows[2]).toBe('   1 ····a→  b¬  │');
});

test('a long line scrolls sideways with the cursor, or wraps', async () => {
  const app = await startApp({ text: `  ${'word '.repeat(30)}last` });
  expect(app.screen.rows[2]).toMatch(/^ {3}1 {3}word.*›$/);
  await app.press('end');
  expect(app.screen.rows[2]).toMatch(/word last$/);
  await app.choose('Soft Wrap Text');
  expect(app.screen.rows[2]).toMatch(/^ {3}1 {3}word/);
  expect(app.screen.rows[4]).toBe('       word word last');
});

test('the status bar counts the selection', async () => {
  const app = await startApp({ text: 'a [日本 b\r\nc|d\n', width: 100 });
  expect(app.screen.rows[22]).toMatch(/Ln 2, Col 2 .*Mixed.*Selected: 6 chars +3 words +2 lines/);
});

test('the end of a large file shows before its lines are counted', async () => {
  const app = await startApp({ files: { big: `${'some line\n'.repeat(2_000_000)}last` } });
  app.shell.perform(() => app.shell.commands.run('open', { path: app.path('big') }));
  await app.press('ctrl+end');
  expect(app.screen.text).toContain('· last');
  await app.see('2000001 last');
});

test('a typed letter sends little to the terminal', async () => {
  const app = await startApp({ text: 'some text|\n'.padEnd(3000, 'more text\n') });
  await app.type('a');
  app.output = '';
  await app.type('b');
  expect(app.output.length).toBeLessThan(200);
});

test('any size of window can be drawn, with a dialog open too', async () => {
  const app = await startApp({ text: 'one\ntwo' });
  await app.choose('Split Right');
  await app.press('ctrl+o');
  for (const [width, height] of [
    [2, 1],
    [3, 2],
    [9, 5],
    [20, 8],
    [200, 3],
    [80, 24],
  ])
    await app.resize(width, height);
  await app.press('escape');
  expect(app.screen.rows[2]).toMatch(/1 one +│ +1 one/);
});

test('without colour the selection is inverse, and no colour is sent', async () => {
  const app = await startApp({ text: '[one| two', appearance: { colours: 0 } });
  expect(app.screen.styleAt(app.screen.find('one')).isInverse).toBe(true);
  expect(app.output).not.toMatch(/\x1b\[(\d+;)*[349]\d[;m]/);
});

test('the theme follows the background that the terminal reports', async () => {
  const app = await startApp();
  const dark = app.screen.styleAt({ x: 1, y: 0 });
  await app.type('\x1b]11;rgb:ffff/ffff/ffff\x1b\\');
  expect(app.screen.styleAt({ x: 1, y: 0 }).background).toBeGreaterThan(dark.background);
});

test('a failing command gives one message, and editing goes on', async () => {
  const app = await startApp({ text: 'a|' });
  await app.press('ctrl+z');
  expect(app.screen.rows[23]).toBe(' Nothing to undo');
  expect((await app.type('b')).marked).toBe('ab|');
  expect(app.screen.rows[23]).toContain('Menus');
});

test('a long message leaves the status bar in view', async () => {
  const app = await startApp();
  app.editor.notify('trouble '.repeat(15), 'error');
  const { rows } = (await app.settle()).screen;
  expect(rows[21]).toContain('Ln 1, Col 1');
  expect(rows[22]).toContain('trouble');
});
