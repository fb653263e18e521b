import { parse } from 'jsonc-parser';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { configPath } from '../../../src/runtime/folders.ts';
import { startApp } from '../../support/app.ts';

const source = () => readFileSync(configPath('keys.json'), 'utf8');

async function editing(query: string, keys = '{}') {
  const app = await startApp({ text: '|abc', config: { 'keys.json': keys } });
  await app.choose('Edit Keys');
  return app.type(query);
}

test('a key is taken by pressing it, after a warning, and works at once', async () => {
  const app = await editing('select all', '{\n  // mine\n}');
  await app.press('enter ctrl+s');
  await app.see('This takes Ctrl-S from Save.');
  await app.press('enter escape ctrl+s');
  expect(app.marked).toBe('[abc|');
  expect(source()).toBe('{\n  // mine\n  "ctrl+s": "select-all"\n}');
});

test('a chord replaces the binding of its first key, however that is spelt', async () => {
  const app = await editing('select all', '{ "Control+T": "undo" }');
  await app.press('enter ctrl+t x backspace a enter escape ctrl+t a');
  expect([app.marked, parse(source())]).toEqual(['[abc|', { 'ctrl+t a': 'select-all' }]);
});

test('it warns of a key that types, and of one that a plain terminal cannot send', async () => {
  const app = await editing('select all');
  await app.press('enter q');
  await app.see('Q would no longer type anything');
  await app.press('backspace');
  await app.type('\x1b[106;9u');
  await app.see('A plain terminal cannot send Cmd-J');
  await app.press('escape escape');
  expect([source(), app.text]).toEqual(['{}', 'abc']);
});

test('a command is found by its key, which is removed and reset', async () => {
  const app = await editing('ctrl+a', '{ "f5": "undo" }');
  await app.press('alt+m enter');
  expect(parse(source())).toEqual({ f5: 'undo', 'ctrl+a': null });
  await app.press('alt+r');
  expect(parse(source())).toEqual({ f5: 'undo' });
});

test('Reset All asks first, and keeps the comments', async () => {
  const app = await editing('', '{\n  "version": 1,\n  // mine\n  "f5": "undo"\n}');
  await app.click('Reset All');
  await app.press('enter');
  expect(source()).toContain('f5');
  await app.click('Reset All');
  await app.press('r');
  expect(source()).toBe('{\n  "version": 1\n  // mine\n}');
});

test('a broken file is left alone', async () => {
  const app = await editing('select all', '{ "f5" }');
  await app.press('enter f6 enter');
  await app.see('left as it is');
  expect(source()).toBe('{ "f5" }');
});

test('a command that does not exist is reported, once plug-ins have added theirs', async () => {
  const app = await startApp({
    config: {
      'keys.json': '{ "f5": "mirror",\n"f6": "mirrror" }',
      'plugins/mirror.mjs': `export default (tw) => tw.addCommand({ id: 'mirror', title: 'Mirror', transform: (text) => text });`,
    },
  });
  await app.see('keys.json, line 2: There is no command "mirrror"');
  expect(app.shell.messages.log).toHaveLength(1);
});

test('saving keys.json applies it', async () => {
  const app = await editing('');
  await app.click('Open File');
  await app.press('right');
  await app.paste('"f5": "select-all"');
  await app.press('ctrl+s f5');
  expect(app.marked).toBe('[{"f5": "select-all"}|');
});

const SORTING = { command: 'sort-lines', values: { descending: true } };

test('a binding with values has a row, whose key is removed and given anew', async () => {
  const app = await editing('f5', JSON.stringify({ f5: SORTING }));
  await app.see('Sort Lines (descending: true)');
  await app.press('alt+m');
  expect(parse(source())).toEqual({});
  await app.press('enter f6 enter');
  expect(parse(source())).toEqual({ f6: SORTING });
  await app.press('alt+r');
  expect(parse(source())).toEqual({});
});

test('it outlasts a reset of its command, and is a conflict for that command too', async () => {
  const app = await editing('sort lines', JSON.stringify({ f5: SORTING, f6: 'sort-lines' }));
  await app.press('alt+r');
  expect(parse(source())).toEqual({ f5: SORTING });
  await app.press('enter f5');
  await app.see('This takes F5 from Sort Lines (descending: true).');
});

test("a reset asks before it takes back a key of the user's", async () => {
  const app = await editing('select all', JSON.stringify({ 'ctrl+a': SORTING }));
  await app.press('alt+r');
  await app.see('This takes Ctrl-A from Sort Lines');
  await app.press('escape');
  expect(parse(source())).toEqual({ 'ctrl+a': SORTING });
  await app.press('alt+r enter');
  expect(parse(source())).toEqual({});
});

test("the keymap's own bindings with values are freed and reset", async () => {
  const app = await editing('alt+3');
  await app.press('alt+m enter');
  expect(parse(source())).toEqual({ 'alt+3': null });
  await app.press('alt+r');
  expect(parse(source())).toEqual({});
});

test('a key for a command that does not exist can be removed', async () => {
  const app = await editing('nonesuch', '{ "f5": "nonesuch" }');
  await app.press('alt+m');
  expect(parse(source())).toEqual({});
});
