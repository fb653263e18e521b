import { expect, test } from 'vitest';
import { startApp } from '../support/app.ts';

const FILES = { 'a.txt': 'alpha\n', 'b.txt': 'beta\n', 'c.txt': 'gamma\n' };
const withFiles = (options = {}) =>
  startApp({ files: FILES, open: Object.keys(FILES), ...options });

test('two panes on one document show the same edits and keep their own cursors', async () => {
  const app = await startApp({ text: 'one two|' });
  await app.choose('Split Right');
  await app.press('home');
  await app.type('X');
  await app.press('f6');
  await app.type('Y');
  expect(app.screen.rows[2]).toMatch(/Xone twoY +│ +1 Xone twoY/);
});

test('dividers move by key and by mouse, and can be evened out', async () => {
  const app = await startApp({ text: 'text' });
  const divider = () => app.screen.rows[5].indexOf('│');
  await app.choose('Split Right');
  await app.drag({ x: divider(), y: 5 }, { x: 20, y: 5 });
  expect(divider()).toBe(20);
  await app.choose('Narrow Pane');
  expect(divider()).toBe(24);
  await app.choose('Split Right');
  await app.choose('Arrange Evenly');
  expect(divider()).toBe(26);
});

test('a pane below is resized by dragging its bar', async () => {
  const app = await startApp({ text: 'text' });
  await app.choose('Split Down');
  await app.drag({ x: 50, y: 12 }, { x: 50, y: 6 });
  expect(app.screen.rows[6]).toContain('test');
});

test('panes can be exchanged, zoomed and closed', async () => {
  const app = await withFiles();
  await app.choose('Split Right');
  await app.choose('Previous Document');
  expect(app.screen.rows[2]).toMatch(/gamma.*beta/);
  expect((await app.choose('Exchange with Next')).screen.rows[2]).toMatch(/beta.*gamma/);
  expect((await app.choose('Zoom Pane')).screen.rows[2]).toBe('   1 beta');
  expect((await app.choose('Close Pane')).screen.rows[2]).toBe('   1 gamma');
});

test('with synchro scrolling, panes move together', async () => {
  const app = await startApp({
    text: Array.from({ length: 99 }, (_, n) => `row ${n + 1}.`).join('\n'),
  });
  await app.choose('Split Right');
  await app.wheel({ x: 60, y: 5 }, 'down');
  await app.choose('Synchro Scrolling');
  await app.wheel({ x: 10, y: 5 }, 'down');
  expect(app.screen.rows[2]).toMatch(/row 4\..*row 7\./);
});

test('Previous Document goes by recent use, and Next comes back', async () => {
  const app = await withFiles();
  const names = [];
  for (const key of ['pageup', 'pageup', 'pagedown', 'pagedown']) {
    names.push((await app.press(`ctrl+${key}`)).editor.document.name);
  }
  expect(names).toEqual(['b.txt', 'a.txt', 'b.txt', 'c.txt']);
});

test('the drawer lists the documents, marks the modified, and switches and closes them', async () => {
  const app = await withFiles({ width: 120 });
  await app.type('x');
  expect(app.screen.rows[4]).toMatch(/◆ c\.txt +×$/);
  expect((await app.click('a.txt')).text).toBe('alpha\n');
  await app.click({ x: 118, y: 3 });
  expect(app.editor.documents.map(({ name }) => name)).toEqual(['a.txt', 'c.txt']);
});

test('the drawer takes the keyboard, and shows for as long as it has it', async () => {
  const app = await withFiles();
  await app.press('alt+shift+y up');
  await app.see('Documents');
  expect(app.editor.document.name).toBe('b.txt');
  await app.press('delete a backspace enter x');
  expect(app.editor.documents.map(({ name }) => name)).toEqual(['a.txt', 'c.txt']);
  expect(app.text).toBe('xalpha\n');
  expect(() => app.screen.find('Documents')).toThrow();
});

test.each(['escape', 'alt+shift+y', 'alt+0', 'ctrl+n'])('%s leaves the drawer', async (key) => {
  const app = await withFiles();
  await app.press(`alt+shift+y ${key} x`);
  expect(app.text).toMatch(/^x/);
});

test('Close Others asks about unsaved work, and Cancel closes nothing', async () => {
  const app = await withFiles();
  await app.type('x');
  await app.press('ctrl+pageup');
  await app.choose('Close Others');
  await app.press('escape');
  expect(app.editor.documents).toHaveLength(3);
  await app.press('ctrl+pageup');
  await app.choose('Close Others');
  await app.press('enter');
  expect(app.editor.documents.map(({ name }) => name)).toEqual(['b.txt']);
  expect(app.read('c.txt')).toBe('xgamma\n');
});
