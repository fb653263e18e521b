import { chmodSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Text } from '../../../src/buffer/text.ts';
import { startApp } from '../../support/app.ts';

const SOURCE = 'int one(void) {\n  return two(")");\n}\n\nint two(char *s) {\n  return 2;\n}\n';

const appOn = (name: string, content: string, more = {}) =>
  startApp({ open: [name], ...more, files: { [name]: content, ...more['files'] } });

const colourOf = (app, text: string) => app.screen.styleAt(app.screen.find(text)).foreground;
const seeColour = (app, text: string, colour: number) =>
  vi.waitFor(() => expect(colourOf(app, text)).toBe(colour), { timeout: 15_000 });

test('colours follow edits, and can be turned off', async () => {
  const app = await appOn('a.c', SOURCE);
  await seeColour(app, 'return 2', 183);
  await app.type('/*');
  await seeColour(app, 'return 2', 110);
  await app.run('syntax-colouring');
  expect(colourOf(app, 'return 2')).toBe(-1);
});

test('fenced code in Markdown has the colours and comments of its language', async () => {
  const app = await appOn('a.md', '```py\nwhile x: pass\n```\nreturn home\n');
  await seeColour(app, 'while', 183);
  expect(colourOf(app, 'return')).toBe(-1);
  await app.press('down ctrl+_');
  expect(app.text).toContain('\n# while');
});

test('the language follows typed or piped text, then the name that it is saved under', async () => {
  const app = await startApp();
  app.editor.document.append(Text.of('#!/usr/bin/env ruby\n'));
  await app.see('Ruby');
  await app.run('save-as', { path: app.path('a.py') });
  await app.see('Python');
});

test('a chosen language outlasts saving, until Automatic is chosen', async () => {
  const app = await appOn('a.c', SOURCE);
  await app.click('ANSI C');
  await app.type('lua\r');
  await app.run('save-as', { path: app.path('b.go') });
  expect(app.editor.document.language.name).toBe('Lua');
  await app.run('set-language', { language: 'auto' });
  expect(app.editor.document.language.name).toBe('Go');
});

test('a document made from a selection keeps the language as it is edited', async () => {
  const app = await appOn('a.c', SOURCE);
  await app.run('select-all');
  await app.choose('New with Selection');
  await app.type('x');
  expect([app.editor.document.location, app.editor.document.language.name]).toEqual([
    undefined,
    'ANSI C',
  ]);
});

test('settings map suffixes and give options, and their mistakes are told', async () => {
  const settings = {
    suffixMappings: { '*.inc?': 'python', '.x': 'Klingon' },
    languages: { py: { autoExpandTabs: true, tabWidth: 2, lineComment: '##', softWrap: 3 } },
  };
  const app = await appOn('a.inc1', 'x', { settings });
  await app.see('line 1: "Klingon" is not a language');
  await app.see('"softWrap" for py must be true or false');
  await app.press('tab ctrl+_');
  expect(app.text).toBe('  ## x');
});

test('Make keeps real tabs where spaces are the rule', async () => {
  const app = await appOn('Makefile', '', { settings: { autoExpandTabs: true } });
  expect((await app.press('tab')).text).toBe('\t');
});

test.each([
  ['Makefile', 'space', '\t'],
  ['a.yml', 'tab', '    '],
])('%s keeps its indentation where EditorConfig asks for %s', async (name, style, expected) => {
  const files = { '.editorconfig': `[*]\nindent_style = ${style}\ntab_width = 4`, [name]: '' };
  const app = await startApp({ files, open: [name] });
  expect((await app.press('tab')).text).toBe(expected);
});

test('a module that cannot be read is named', async () => {
  const app = await startApp({ config: { 'languages/Bad.plist': '\0\0' }, width: 160 });
  await app.see('Bad.plist');
});

test('the navigation bar names the function at the cursor, and opens the picker', async () => {
  const app = await appOn('a.c', SOURCE);
  await app.see('ƒ one');
  await app.click('ƒ one');
  await app.type('tw\r');
  expect(app.marked).toContain('int [two|(char');
  await app.see('ƒ two');
  await app.press('ctrl+home enter enter enter enter enter enter enter enter ctrl+end up up');
  expect(app.screen.text).toContain('ƒ two');
});

test('a double click on a bracket selects what it encloses', async () => {
  const app = await appOn('a.c', SOURCE);
  await app.click('(")")', { times: 2 });
  expect(app.marked).toContain('two([")"|)');
});

test('typing a bracket marks its partner, or says that it has none', async () => {
  const app = await appOn('a.c', '');
  await app.type('f(a[1])');
  const backgroundOf = (text) => app.screen.styleAt(app.screen.find(text)).background;
  expect([backgroundOf('(a'), backgroundOf('[1')]).toEqual([240, 235]);
  await app.type(']');
  await app.see('Unmatched ]');
});

test('a partner that is out of view is quoted', async () => {
  const app = await appOn('a.c', `while (busy) {${'\n'.repeat(60)}`);
  await app.press('ctrl+end');
  await app.type('}');
  await app.see('Closes while (busy) {');
});

test('the completion list narrows with typing, and takes keys and clicks', async () => {
  const app = await startApp({ text: 'carrot cargo cabin\nca|' });
  await app.press('f5');
  expect(app.screen.find('│ cabin').y).toBe(app.screen.cursor.y + 2);
  await app.type('r');
  expect(app.screen.text).not.toContain('│ cabin');
  await app.press('down enter');
  expect(app.marked).toMatch(/\ncarrot\|$/);
  await app.type(' ca');
  await app.press('f5');
  const { x, y } = app.screen.find('│ cabin');
  await app.click({ x: x + 2, y });
  expect(app.marked).toMatch(/\ncarrot cabin\|$/);
});

test.each(['escape', 'space', 'left'])('%s closes the completion list', async (key) => {
  const app = await startApp({ text: 'carrot cargo\nca|' });
  await app.press(`f5 ${key}`);
  expect(app.screen.text).not.toContain('│ cargo');
  expect((await app.press('enter')).text.split('\n')).toHaveLength(3);
});

test('Find Definition goes by the tags file, and by the document without one', async () => {
  const files = { tags: 'far\tb.c\t/^int far(void) {}$/;"\tf\n', 'b.c': '\nint far(void) {}\n' };
  const app = await appOn('a.c', SOURCE, { files });
  await app.click('two(")');
  await app.press('f12');
  expect(app.marked).toContain('int [two|(char');
  await app.run('find-definition', { symbol: 'far' });
  expect(app.marked).toBe('\nint [far|(void) {}\n');
  await app.run('find-definition', { symbol: 'lost' });
  await app.see('No definition of lost');
});

test('Find in Reference shows a manual page without its overstriking', async () => {
  const man = `#!/bin/sh\n[ "$1" = ls ] || { echo "No entry for $1" >&2; exit 1; }\nprintf 'N\\bNAME in %s' "$PWD"`;
  const app = await appOn('a.sh', 'ls', { files: { man } });
  chmodSync(app.path('man'), 0o755);
  vi.stubEnv('PATH', app.folder);
  onTestFinished(() => void vi.unstubAllEnvs());
  await app.run('find-in-reference', { symbol: 'nope' });
  await app.see('man: No entry for nope');
  await app.press('shift+f12');
  expect(app.text).toBe('NAME in /');
});
