import { expect, test } from 'vitest';
import { startApp } from '../support/app.ts';

const TEXT = 'one two three\nfour five six\n\nseven\n';
const numbered = (count) => Array.from({ length: count }, (_, n) => `row ${n + 1}.\n`).join('');

test.each([
  [1, 'one |two three\n'],
  [2, 'one [two| three\n'],
  [3, '[one two three\n|'],
])('%i clicks select %j', async (times, start) => {
  const app = await startApp({ text: TEXT });
  expect((await app.click('two', { times })).marked.startsWith(start)).toBe(true);
});

test('a drag selects, and a Shift-click extends', async () => {
  const app = await startApp({ text: TEXT });
  expect((await app.drag('two', 'five')).marked).toBe('one [two three\nfour |five six\n\nseven\n');
  expect((await app.click('six', { shift: true })).marked).toBe(
    'one [two three\nfour five |six\n\nseven\n',
  );
});

test('an Alt-drag selects a rectangle, and a Ctrl-click adds a cursor', async () => {
  const app = await startApp({ text: TEXT });
  expect((await app.drag('ne', 'five', { alt: true })).marked).toBe(
    'o[ne t|wo three\nf[our |five six\n\nseven\n',
  );
  await app.click('seven');
  await app.click('one', { ctrl: true });
  expect((await app.type('-')).text).toBe('-one two three\nfour five six\n\n-seven\n');
});

test('selected text can be dragged elsewhere, as one step to undo', async () => {
  const app = await startApp({ text: '[one |two three' });
  expect((await app.drag('one', 'three')).marked).toBe('two [one |three');
  expect((await app.press('ctrl+z')).marked).toBe('[one |two three');
});

test('the gutter selects lines, and on a double click, the paragraph', async () => {
  const app = await startApp({ text: TEXT });
  expect((await app.click({ x: 2, y: 3 })).marked).toBe(
    'one two three\n[four five six\n|\nseven\n',
  );
  expect((await app.click({ x: 2, y: 2 }, { times: 2 })).marked).toBe(
    '[one two three\nfour five six\n|\nseven\n',
  );
});

test('a click on either half of a wide letter goes before it', async () => {
  const app = await startApp({ text: '日本語' });
  expect((await app.click({ x: 8, y: 2 })).marked).toBe('日|本語');
});

test('the wheel and the scroll bar scroll without moving the cursor', async () => {
  const app = await startApp({ text: numbered(200) });
  expect((await app.wheel('row 1.', 'down')).screen.rows[2]).toContain('row 4.');
  await app.drag({ x: 79, y: 2 }, { x: 79, y: 21 });
  expect(app.screen.text).toContain('row 200.');
  expect(app.editor.view.cursor).toBe(0);
});

test('a right click opens the context menu for the selection', async () => {
  const app = await startApp({ text: 'one [two| three' });
  await app.click('two', { button: 2 });
  expect((await app.click('Cut')).marked).toBe('one | three');
});
