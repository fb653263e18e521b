import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startApp } from '../../support/app.ts';

async function comparing(old: string, fresh: string, { values = {}, ...options } = {}) {
  const app = await startApp({ files: { left: old, right: fresh }, ...options });
  await app.run('find-differences', { old: app.path('left'), new: app.path('right'), ...values });
  const textOf = (name) => app.editor.documents.find((each) => each.name === name).text.string();
  return Object.assign(app, { textOf });
}

const numbered = (count: number, word = 'line') =>
  Array.from({ length: count }, (_, index) => `${word} ${index + 1}.\n`).join('');
const isLevel = (app, word) => app.screen.rows.some((row) => row.split(word).length === 3);

test('fillers stand opposite inserted lines, under labels', async () => {
  const app = await comparing('one\nfour\n', 'one\ntwo\nthree\nfour\n');
  expect(app.screen.rows[1]).toMatch(/Old .*left.*New .*right/);
  expect(app.screen.rows[3]).toMatch(/╱+ │.*2\+two/);
  expect(app.screen.rows[5]).toMatch(/2 four.*4 four/);
  await app.see('Difference 1 of 1');
});

test('a wrapped line is padded on the other side', async () => {
  const app = await comparing('short\nafter\n', `${'long '.repeat(30)}\nafter\n`, {
    settings: { softWrap: true },
  });
  expect(isLevel(app, 'after')).toBe(true);
  expect(app.screen.find('after').y).toBeGreaterThan(5);
});

test('the sides scroll together, through more fillers than the window holds', async () => {
  const app = await comparing(
    `top\n${numbered(40)}`,
    `top\n${numbered(60, 'added')}${numbered(40)}`,
  );
  for (let turn = 0; turn < 8; turn++) await app.wheel({ x: 10, y: 5 }, 'down');
  expect(app.screen.rows[2]).toMatch(/╱ *┃?│.*added 24\./);
  await app.press('ctrl+end');
  expect(isLevel(app, 'line 40.')).toBe(true);
  await app.press('ctrl+home');
  expect(isLevel(app, 'top')).toBe(true);
});

test('the first difference is brought into view, and Next goes round', async () => {
  const app = await comparing(
    `${numbered(90)}a\n${numbered(90)}b\n`,
    `${numbered(90)}c\n${numbered(90)}`,
  );
  await app.see('Difference 1 of 2');
  await app.see('91+c');
  await app.press('f9');
  await app.see('182−b');
  await app.press('f9');
  await app.see('Difference 1 of 2');
  await app.press('shift+f9');
  await app.see('Difference 2 of 2');
});

test('applying goes on to the next difference, and Undo brings it back', async () => {
  const app = await comparing('a\n=\nb\n', 'x\n=\ny\n');
  await app.press('alt+shift+o');
  expect(app.textOf('left')).toBe('x\n=\nb\n');
  await app.see('Difference 1 of 1');
  await app.press('ctrl+z');
  expect(app.textOf('left')).toBe('a\n=\nb\n');
  await app.see('Difference 1 of 2');
});

test('one part of a line is applied by itself', async () => {
  const app = await comparing('red and green\n', 'blue and pink\n');
  await app.run('next-part-of-difference');
  await app.run('apply-part-to-new');
  expect(app.textOf('right')).toBe('blue and green\n');
});

test('the mouse applies a part with a button, and a difference with its arrow', async () => {
  const app = await comparing('red and green\n=\ngone\n', 'blue and pink\n=\n');
  await app.click('pink');
  await app.click('‹ Part');
  expect(app.textOf('left')).toBe('red and pink\n=\ngone\n');
  await app.click({ x: 0, y: 4 });
  expect(app.textOf('right')).toBe('blue and pink\n=\ngone\n');
});

test('differences follow typing', async () => {
  const app = await comparing('cat\nsame\n', 'at\nsame\n');
  await app.type('c');
  await app.see('No differences');
  await app.type('\r');
  await app.see('of 1');
  expect(isLevel(app, 'same')).toBe(true);
});

test('only the words that differ stand out, even with no colour', async () => {
  const app = await comparing('keep this\n', 'keep that\n', { appearance: { colours: 0 } });
  await app.see('this');
  expect(app.screen.styleAt(app.screen.find('this')).isUnderlined).toBe(true);
  expect(app.screen.styleAt(app.screen.find('keep')).isUnderlined).toBe(false);
});

test('the list takes the arrow keys, to choose and to apply', async () => {
  const app = await comparing('a\n=\nb\n', 'x\n=\ny\n');
  await app.run('differences-list');
  await app.press('down right');
  expect(app.textOf('right')).toBe('x\n=\nb\n');
});

test('options are honoured, and changing them compares again', async () => {
  const app = await comparing('Word\r\n', 'word\n', { values: { ignoreCase: true } });
  await app.see('No differences in the text; line endings differ: CRLF and LF');
  await app.run('compare-options', {});
  await app.see('Difference 1 of 1');
});

test('Esc or closing a side ends the comparison, and Compare Again brings it back', async () => {
  const app = await comparing('a\n', 'b\n');
  await app.press('escape');
  expect(app.editor.panes.all).toHaveLength(1);
  await app.run('compare-again');
  await app.run('close');
  expect(app.editor.panes.all.map(({ view }) => view.document.name)).toEqual(['left']);
  await app.run('compare-again');
  await app.see('Difference 1 of 1');
});

test('the file on disk is the old side, and its copy goes with the comparison', async () => {
  const app = await startApp({ files: { note: 'first\n' }, open: ['note'] });
  await app.type('my ');
  writeFileSync(app.path('note'), 'theirs\n');
  await app.run('compare-against-disk-file');
  await app.see('note (on disk)');
  await app.run('apply-to-new');
  await app.run('close-comparison');
  expect(app.editor.documents.map(({ text }) => text.string())).toEqual(['theirs\n']);
});

test('two untitled documents are compared, the front one as new', async () => {
  const app = await startApp({ text: 'behind|' });
  await app.run('new');
  await app.type('front');
  await app.run('compare-two-front-documents');
  expect(app.screen.rows[2]).toMatch(/behind.*front/);
});

test('any window size will do', async () => {
  const app = await comparing(numbered(30), numbered(50, 'other'));
  for (const [width, height] of [
    [1, 1],
    [5, 3],
    [20, 6],
    [200, 60],
    [80, 24],
  ]) {
    await app.resize(width, height);
    await app.press('pagedown f9');
  }
  await app.see('Difference 1 of 1');
});

test('a decorator that throws is dropped with one message', async () => {
  const app = await startApp({ text: 'still here|' });
  const { length } = app.shell.decorators;
  app.shell.decorators.push(() => {
    throw new Error('broken');
  });
  await app.type('!');
  await app.see('now off: broken');
  expect(app.shell.decorators).toHaveLength(length);
  await app.see('still here!');
});

test('turning Soft Wrap on wraps both sides', async () => {
  const line = `${'long '.repeat(12)}tail\n`;
  const app = await comparing(`${line}a\n`, `${line}b\n`);
  await app.choose('soft wrap');
  expect(isLevel(app, 'tail')).toBe(true);
});

test('Compare Again takes in what another program has written', async () => {
  const app = await comparing('a\n', 'b\n');
  writeFileSync(app.path('left'), 'b\n');
  await app.run('compare-again');
  await app.see('No differences');
});

test('a click below fillers lands on the row under the mouse', async () => {
  const app = await comparing('top\nalpha\nbeta\ngamma\n', 'top\n1\n2\nalpha\nbeta\ngamma\n');
  await app.click('beta');
  expect(app.marked).toBe('top\nalpha\n|beta\ngamma\n');
});
