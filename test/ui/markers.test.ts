import { expect, test } from 'vitest';
import { markersOf } from '../../src/editor/find/markers.ts';
import { startApp } from '../support/app.ts';

const lines = Array.from({ length: 200 }, (_, index) => `line ${index + 1}\n`).join('');
const namesIn = (app) => markersOf(app.editor.document).all.map(({ name }) => name);

test('a marker is named after its text, follows edits, and shows in the gutter', async () => {
  const app = await startApp({ text: 'one\n[two|\n' });
  await app.choose('Set Marker');
  await app.press('enter ctrl+home enter');
  expect(app.screen.text).toMatch(/▸ +3 two/);
  await app.click('▸ Markers');
  await app.press('enter');
  expect(app.marked).toBe('\none\n[two|\n');
});

test('Find & Mark All names markers by a replacement, and they can be cleared', async () => {
  const app = await startApp({ text: '# a\nx\n# b\n' });
  await app.run('find-and-mark-all', { find: '^# (.)', name: '\\u\\1', grep: true });
  expect(namesIn(app)).toEqual(['A', 'B']);
  await app.run('go-to-previous-marker');
  expect(app.marked).toBe('# a\nx\n[# b|\n');
  await app.run('go-to-next-marker');
  expect(app.marked).toBe('[# a|\nx\n# b\n');
  await app.run('clear-marker', { name: 'A' });
  expect(namesIn(app)).toEqual(['B']);
  await app.run('find-and-mark-all', { find: 'x', clearExisting: true });
  expect(namesIn(app)).toEqual(['x']);
  await app.run('clear-all-markers');
  expect(app.screen.text).not.toContain('▸');
});

test('markers come back with their file', async () => {
  const app = await startApp({ files: { a: 'one two' }, open: ['a'] });
  await app.run('find-and-mark-all', { find: 'two' });
  app.editor.quit(0);
  const next = await startApp({ folder: app.folder, open: ['a'] });
  await next.run('go-to-marker', { name: 'two' });
  expect(next.marked).toBe('one [two|');
});

test('Jump Back and Forward retrace far moves, but not near ones', async () => {
  const app = await startApp({ text: lines });
  const line = () => app.screen.text.match(/Ln (\d+)/)[1];
  await app.run('find-next', { find: 'line 3' });
  await app.run('find-next', { find: 'line 100' });
  await app.press('alt+j 1 8 0 enter f7');
  expect(line()).toBe('100');
  await app.press('f7');
  expect(line()).toBe('3');
  await app.press('shift+f7 shift+f7');
  expect(line()).toBe('180');
});

test('a jump mark follows edits, is reached from another document, and goes with its own', async () => {
  const app = await startApp({ text: 'one |two' });
  await app.run('set-jump-mark');
  await app.press('home x ctrl+n f7');
  expect(app.marked).toBe('xone |two');
  await app.press('shift+f7 f7');
  app.editor.close(app.editor.documents[1]);
  await app.press('shift+f7');
  expect(app.screen.text).toContain('You have not jumped back');
});

test('Jump Back returns to where Quick Search began', async () => {
  const app = await startApp({ text: `a|b\n${lines}` });
  await app.choose('Quick Search');
  await app.type('line 150');
  await app.press('escape f7');
  expect(app.editor.view.cursor).toBe(1);
});

test('Find & Mark All colours its pattern, and takes a saved one with its options', async () => {
  const patterns = { Heads: { find: '^(h)\\d', replace: '\\1!', grep: true, caseSensitive: true } };
  const config = { 'patterns.json': JSON.stringify({ version: 1, patterns }) };
  const app = await startApp({ text: 'h1\nH2\n', config });
  await app.choose('Find & Mark All');
  await app.press('alt+p');
  await app.see('Heads');
  await app.press('enter');
  const { x, y } = app.screen.find('(h)');
  expect(app.screen.styleAt({ x, y })).not.toEqual(app.screen.styleAt({ x: x + 1, y }));
  await app.press('enter');
  expect(namesIn(app)).toEqual(['h!']);
});

test('Jump Back returns from a result that the browser showed', async () => {
  const app = await startApp({ text: `line 1|5\n${lines}` });
  await app.run('find-all', { find: 'line 15' });
  await app.press('down down down enter');
  await app.see('Ln 152');
  await app.press('f7');
  await app.see('Ln 16,');
});
