import { expect, test } from 'vitest';
import { showResults } from '../../../src/commands/search/results.ts';
import { locate } from '../../../src/io/locate.ts';
import { startApp } from '../../support/app.ts';

async function browse(settings?: object) {
  const app = await startApp({
    settings,
    files: { a: 'one cat\ntwo cats\n', b: 'dog\ncat\n', c: 'x = ;\n' },
  });
  const [a, b, c] = ['a', 'b', 'c'].map((name) => locate(app.path(name)));
  const list = await showResults(app.editor, 'Cats', [
    { source: a, span: { from: 4, to: 7 }, line: 1 },
    { source: a, span: { from: 12, to: 15 }, line: 2 },
    { source: b, span: { from: 4, to: 7 }, line: 2, message: 'cat' },
    { source: c, line: 1, column: 5, message: 'expected a value', kind: 'error' },
  ]);
  await app.settle();
  return { app, list };
}

const names = (app) => app.editor.documents.map(({ name }) => name);

test('Return moves to the text with the match selected', async () => {
  const { app } = await browse();
  await app.see('3 matches, 1 error in 3 files');
  await app.press('down enter x');
  expect(app.text).toBe('one cat\ntwo xs\n');
  await app.see('2  two xs');
});

test('previews do not pile up, and edited documents stay', async () => {
  const { app } = await browse();
  await app.press('tab x');
  for (let step = 0; step < 3; step++) await app.run('next-result');
  expect(names(app)).toEqual(['a', 'c']);
  expect(app.marked).toBe('x = |;\n');
});

test('positions follow edits, and forget those that were not saved', async () => {
  const { app } = await browse();
  await app.press('tab ctrl+home enter enter');
  await app.see('4  two cats');
  await app.run('next-result');
  expect(app.marked).toBe('\n\none cat\ntwo [cat|s\n');
  app.editor.close(app.editor.document);
  await app.run('previous-result');
  expect(app.marked).toBe('one [cat|\ntwo cats\n');
});

test('Next Error skips matches and says the message', async () => {
  const { app } = await browse();
  await app.run('next-error');
  expect(app.editor.document.name).toBe('c');
  await app.run('next-error');
  await app.see('There is no next error or warning');
});

test('results can be removed, flattened and folded', async () => {
  const { app, list } = await browse();
  await app.press('delete');
  expect(list.tally.match).toBe(2);
  await app.press('left');
  await app.see('▸');
  await app.press('g');
  await app.see('b:2: cat');
});

test('Esc closes the list, and Go to List brings it back', async () => {
  const { app } = await browse();
  await app.press('escape');
  expect(app.shell.panels).toEqual([]);
  await app.run('go-to-list');
  await app.see('Cats');
  for (const size of [1, 2, 3, 5, 9]) await app.resize(size * 2, size);
  await app.resize(80, 24);
  await app.see('Cats');
});

test('kinds can be hidden and shown again', async () => {
  const { app, list } = await browse();
  await app.press('m');
  expect([list.groups.length, app.editor.document.name]).toEqual([1, 'c']);
  await app.press('m');
  expect(list.groups).toHaveLength(3);
});

test('the lower edge is dragged to resize, and a double click opens', async () => {
  const { app } = await browse();
  const edge = app.screen.find('────');
  await app.drag(edge, { x: edge.x, y: edge.y + 3 });
  expect(app.screen.find('────').y).toBe(edge.y + 3);
  await app.click('expected a value', { times: 2 });
  expect([app.shell.focusedPanel, app.marked]).toEqual([undefined, 'x = |;\n']);
});

test('with Emacs keys, C-s searches the text below the list, and C-x 0 closes the list', async () => {
  const { app } = await browse({ keymap: 'emacs' });
  await app.press('ctrl+s t w enter');
  expect(app.marked).toBe('one cat\ntw|o cats\n');
  await app.press('alt+g l ctrl+x 0');
  expect(app.shell.panels).toEqual([]);
});
