import * as fs from 'node:fs';
import { expect, test } from 'vitest';
import { keepsakes } from '../../../src/editor/files/keepsakes.ts';
import { resumeWork } from '../../../src/editor/files/resume.ts';
import { startApp } from '../../support/app.ts';
import { restart } from '../../support/crashes.ts';

const LINES = Array.from({ length: 300 }, (_, line) => `line ${line}\n`).join('');

async function leftAt(name = 'f') {
  const app = await startApp({ files: { [name]: LINES }, open: [name] });
  app.editor.view.jumpTo(1000, 1004);
  app.editor.document.options.tabWidth = 7;
  return app.press('ctrl+q');
}

test('a file comes back with its selection, scroll position and options', async () => {
  const first = await leftAt();
  const app = await restart(first, 'f');
  expect(app.marked).toBe(first.marked);
  expect(app.screen.rows.slice(2, -1)).toEqual(first.screen.rows.slice(2, -1));
  expect(app.editor.document.option('tabWidth')).toBe(7);
});

test('a line that is asked for wins', async () => {
  expect((await restart(await leftAt(), 'f:2')).editor.view.cursor).toBe(7);
});

test.each([
  ['appended to', `${LINES}more`, 1004, 7],
  ['changed further on', LINES.replace('line 290', 'x'), 1004, 7],
  ['changed further up', LINES.replace('line 20', 'x'), 0, 7],
  ['replaced', 'other words\n'.repeat(500), 0, 4],
])('of a file that was %s, what still fits is restored', async (_name, now, cursor, tabWidth) => {
  const first = await leftAt();
  fs.writeFileSync(first.path('f'), now);
  const { view, document } = (await restart(first, 'f')).editor;
  expect([view.cursor, document.option('tabWidth')]).toEqual([cursor, tabWidth]);
});

test("git's message files start afresh", async () => {
  const app = await restart(await leftAt('COMMIT_EDITMSG'), 'COMMIT_EDITMSG');
  expect(app.editor.view.cursor).toBe(0);
});

test('a chosen encoding holds until the file is rewritten', async () => {
  const first = await startApp({ files: { f: 'é' }, open: ['f'] });
  await (await first.run('reopen-using-encoding', { encoding: 'latin1' })).press('ctrl+q');
  expect((await restart(first, 'f')).text).toBe('Ã©');
  fs.writeFileSync(first.path('f'), 'naïve');
  expect((await restart(first, 'f')).text).toBe('naïve');
});

test("a feature's keepsake and the chosen language come back", async () => {
  const app = await startApp({ files: { f: 'text' }, open: ['f'] });
  const restored = [];
  keepsakes(app.editor).set('test', {
    store: () => [3],
    restore: (_, kept) => restored.push(kept),
  });
  app.editor.document.chosenLanguage = 'Perl';
  await (await app.run('close')).run('open', { path: app.path('f') });
  expect([restored, app.editor.document.chosenLanguage]).toEqual([[[3]], 'Perl']);
});

test('Open Recent lists favourites first, and clearing spares them', async () => {
  const first = await startApp({ files: { liked: 'a', later: 'b' }, open: ['liked'] });
  await (await first.run('favourite')).run('open', { path: first.path('later') });
  await first.press('ctrl+q');
  const app = await (await restart(first)).run('open-recent');
  expect(app.screen.text).toMatch(/liked.*★[^]*later/);
  await (await (await app.press('escape')).run('clear-recent-files')).run('open-recent');
  expect(app.screen.text).not.toContain('later');
  expect((await app.press('enter')).text).toBe('a');
});

test('the last documents are reopened if that is wanted', async () => {
  const settings = { reopenDocuments: true };
  const first = await startApp({ files: { a: '', b: '' }, open: ['a', 'b'], settings });
  const { editor } = await restart(await first.press('ctrl+q'));
  await resumeWork(editor, { isBare: true });
  expect([editor.documents.map(({ name }) => name), editor.document.name]).toEqual([
    ['a', 'b'],
    'b',
  ]);
});
