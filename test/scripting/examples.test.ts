import { cpSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { beforeEach, expect, test } from 'vitest';
import { Text } from '../../src/buffer/text.ts';
import { detectLanguage } from '../../src/languages/detect.ts';
import { UNWATCHED } from '../../src/runtime/job.ts';
import { configPath } from '../../src/runtime/folders.ts';
import { markersOf } from '../../src/editor/find/markers.ts';
import { packagePath } from '../../src/runtime/loading.ts';
import { extensionsOf } from '../../src/scripting/extensions.ts';
import { startApp } from '../support/app.ts';
import { runProgram } from '../support/programs.ts';
import { extended } from './support.ts';

const EXAMPLES = packagePath('examples');
const CONFLICT = 'a\n<<<<<<< ours\n';

beforeEach(() => cpSync(EXAMPLES, configPath(), { recursive: true }));

test('the examples agree with the declarations', () => {
  const files = readdirSync(EXAMPLES, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.mjs') && !name.startsWith('filters'))
    .map((name) => join(EXAMPLES, name));
  const program = ts.createProgram(files, {
    checkJs: true,
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: ['node'],
    lib: ['lib.es2023.d.ts'],
    module: ts.ModuleKind.NodeNext,
    paths: { 'tw-editor': [packagePath('types/tw.d.ts')] },
  });
  const problems = ts.getPreEmitDiagnostics(program);
  expect(problems.map(({ messageText }) => messageText)).toEqual([]);
});

test.each([
  [
    'filter:format-json',
    '{"a":[1.0,{}],"b c":"\\", "}',
    '{\n  "a": [\n    1.0,\n    {}\n  ],\n  "b c": "\\", "\n}\n',
  ],
  ['filter:count-repeated-lines', 'a\nb\nb\n', '2 b\n1 a\n'],
  ['filter:add-total', 'tea 1.5\ncake 3\n', 'tea 1.5\ncake 3\nTotal 4.5\n'],
  ['align-columns', 'a = 1\nnone\nlong=2\n', 'a    = 1\nnone\nlong =2\n'],
  ['encode-for-url', 'é &', '%C3%A9%20%26'],
  ['decode-from-url', '%C3%A9', 'é'],
])('twtext %s turns %j into %j', (id, input, stdout) => {
  expect(runProgram(['twtext', id], { input })).toMatchObject({ status: 0, stdout, stderr: '' });
});

test('the Graphviz plug-in lists graphs', async () => {
  const { editor } = await extended('|');
  const text = Text.of('// graph no\nDigraph yes {\n}\n');
  const language = detectLanguage({ name: 'a.gv', text });
  expect(extensionsOf(editor).plugIns.flatMap(({ languages }) => languages)).toEqual([language]);
  expect(await language.scanFunctions(text, UNWATCHED)).toMatchObject([{ name: 'yes' }]);
});

test('the scripts wrap, mark and list', async () => {
  const app = await startApp({ text: '# One\n[two|\nFIXME: three\n' });
  await app.choose('wrap-in-tag');
  await app.press('enter');
  expect(app.text).toBe('# One\n<em>two</em>\nFIXME: three\n');
  await app.choose('mark-headings');
  expect(markersOf(app.editor.document).all).toEqual([{ name: 'One', from: 0, to: 5 }]);
  await app.choose('list-to-dos');
  await app.see('To do in test');
  await app.see('1 match');
});

test('the menu scripts guard Save, and make scripts executable', async () => {
  const app = await startApp({ files: { a: `#!/bin/sh\n${CONFLICT}` }, open: ['a'] });
  await app.press('ctrl+end x ctrl+s');
  await app.see('Save anyway?');
  await app.press('n');
  expect([app.read('a').endsWith('x'), app.marked.includes('[<<<<<<< |')]).toEqual([false, true]);
  await app.run('save-as', { path: app.path('b') });
  expect(statSync(app.path('b')).mode & 0o100).toBeTruthy();
});

test('the startup item finds conflicts, and the shutdown item keeps a log', async () => {
  const app = await startApp({ files: { a: CONFLICT }, open: ['a'] });
  await extensionsOf(app.editor).runItems('startup');
  expect(app.marked).toBe('a\n|<<<<<<< ours\n');
  await app.run('quit');
  expect(readFileSync(join(process.env.HOME, 'tw-work.log'), 'utf8')).toContain(app.path('a'));
  expect(app.exitStatus).toBe(0);
});
