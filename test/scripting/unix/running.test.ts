import { writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { startApp } from '../../support/app.ts';
import { inTerminal } from '../../support/programs.ts';

const outputOf = ({ editor }) =>
  editor.documents.filter(({ name }) => /output/i.test(name)).map(({ text }) => text.string());

const finished = (app) => vi.waitUntil(() => app.editor.tasks.running.length === 0, 15_000);

async function run(app, id = 'run', values = {}) {
  await app.run(id, values);
  await finished(app);
  await app.settle();
}

test('Run runs unsaved text in its folder, and replaces the last output', async () => {
  const app = await startApp({ files: { 'a.sh': 'cat data', data: 'one\n' }, open: ['a.sh'] });
  await run(app);
  await app.type('echo $BB_DOC_NAME;');
  await run(app);
  expect(outputOf(app)).toEqual(['a.sh\none\n']);
  expect([app.editor.document.name, app.read('a.sh')]).toEqual(['a.sh', 'cat data']);
});

test('output that the user has edited is never cleared', async () => {
  const app = await startApp({ text: '#!/bin/sh\necho one|' });
  await run(app);
  app.editor.documents.at(-1).apply([{ from: 0, to: 0, insert: 'mine ' }]);
  await run(app);
  expect(outputOf(app)).toEqual(['mine one\n', 'one\n']);
});

test('options choose the selection and arguments, and save first', async () => {
  const app = await startApp({ files: { 'a.sh': 'echo no\n' }, open: ['a.sh'] });
  await app.press('ctrl+end');
  await app.paste('printf "<%s>" "$@"');
  await app.press('shift+home');
  await run(app, 'run-with-options', {
    selectionOnly: true,
    saveFirst: true,
    arguments: `'a b' $c`,
  });
  expect([outputOf(app), app.editor.document.isModified]).toEqual([['<a b><$c>'], false]);
});

test('output streams while typing goes on, and Esc stops the program', async () => {
  const app = await startApp({ text: '#!/bin/sh\necho $((6*7)); sleep 100\n|' });
  app.waitsForTasks = false;
  await app.run('run');
  await app.see('42');
  await app.type('#typed');
  expect([app.text.endsWith('#typed'), app.editor.tasks.running.length]).toEqual([true, 1]);
  await app.press('escape');
  await finished(app);
});

test("a failure in the selection is listed at the document's line", async () => {
  const app = await startApp({ text: '#!/usr/bin/env node\n\n[null.x;|\n' });
  await run(app, 'run-with-options', { selectionOnly: true });
  await app.see('Errors from test');
  expect(app.screen.text).toMatch(/3 +error: TypeError/);
});

test('Run File runs a script with a byte order mark, CRLF and no execute bit', async () => {
  const app = await startApp();
  writeFileSync(app.path('a b'), '\ufeff#!/bin/sh\r\necho é\r\n');
  await run(app, 'run-file', { path: app.path('a b') });
  expect(outputOf(app)).toEqual(['é\n']);
});

test.each([
  ['Run in Terminal', 'got Ann'],
  ['Run in Debugger', '+ echo got Ann'],
])('%s lends the terminal to the script', async (title, shown) => {
  const files = { 'a.sh': 'echo $((1111*1111)); read name; echo got $name\n' };
  const terminal = inTerminal('tw a.sh', { files });
  await terminal.see('read name');
  terminal.type(`\x10${title}\r`);
  await terminal.see('1234321');
  terminal.type('Ann\r');
  await terminal.see(shown);
  await terminal.see('Press Return');
  terminal.type('\r');
  await terminal.see('Window');
  terminal.press('ctrl+q');
  expect(await terminal.status).toBe(0);
});
