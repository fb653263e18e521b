import { parse } from 'jsonc-parser';
import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { configPath } from '../../../src/runtime/folders.ts';
import { startApp } from '../../support/app.ts';

const source = () => readFileSync(configPath('settings.json'), 'utf8');

async function editing(query: string, settings = '{}', name = 'a.py') {
  const files = { [name]: 'while x: pass\n' };
  const app = await startApp({ files, open: [name], config: { 'settings.json': settings } });
  await app.choose('Preferences');
  return app.type(`${query}\r `);
}

const styleOf = (app, text: string) => app.screen.styleAt(app.screen.find(text));
const seeColour = (app, text: string, colour: number) =>
  vi.waitFor(() => expect(styleOf(app, text).foreground).toBe(colour), { timeout: 15_000 });

test("a language's option is stored under the name that the file has for it", async () => {
  const settings = '{ "languages": { "py": { /* mine */ "nonesuch": 1 } } }';
  const app = await editing('options by language', settings);
  await app.type('\rtab width\r2\r');
  expect(app.editor.document.option('tabWidth')).toBe(2);
  expect(source()).toBe(settings.replace('1 }', '1, "tabWidth": 2 }'));
  await app.type(' \rtab width\r');
  await app.press('alt+r');
  expect([source(), app.editor.document.option('tabWidth')]).toEqual([settings, 4]);
});

test('block comments are set in a dialog', async () => {
  const app = await editing(
    'options by language',
    '{ "languages": { "py": { "lineComment": "" } } }',
  );
  await app.type('\rblockComment\r <<\t>>\r');
  expect(parse(source()).languages.py.blockComment).toEqual(['<<', '>>']);
  await app.press('escape escape');
  await app.run('un-comment');
  expect(app.text).toMatch(/^<< ?while x: pass ?>>/);
});

test('a suffix is mapped, changed and removed', async () => {
  const app = await editing('suffix mappings', '{}', 'a.7x');
  await app.type('\r.#x\rruby\r');
  expect(app.editor.document.language.name).toBe('Ruby');
  await app.type('#x\r\rlua\r');
  expect(parse(source())).toEqual({ suffixMappings: { '.#x': 'Lua' } });
  await app.type('#x\rr');
  expect(parse(source())).toEqual({});
});

test('the default language is chosen from a list', async () => {
  const app = await editing('default language', '{}', 'plain');
  await app.type('ruby\r');
  expect([parse(source()), app.editor.document.language.name]).toEqual([
    { defaultLanguage: 'Ruby' },
    'Ruby',
  ]);
});

test('a colour is checked, shown in its sample, and stored where it counts', async () => {
  const app = await editing('syntax colours', '{ "syntaxColours": { "dark": { "keyword": 1 } } }');
  await app.type('mauve\r');
  await app.see('Keyword must be like "green"');
  await app.type('208');
  await app.press('down');
  await seeColour(app, 'Sample', 208);
  expect(parse(source())).toEqual({ syntaxColours: { dark: { keyword: '208' } } });
  await app.press('escape escape');
  await seeColour(app, 'while', 208);
});

test("a language's colours lie over the general ones", async () => {
  const settings = {
    syntaxColours: { keyword: 100, number: 101 },
    languages: { Python: { syntaxColours: { keyword: 200 } } },
  };
  const app = await startApp({ files: { 'a.py': 'while 777: x' }, open: ['a.py'], settings });
  await seeColour(app, 'while', 200);
  await seeColour(app, '777', 101);
});

test('the selection takes its colour as a background, and line numbers as a foreground', async () => {
  const settings = { editorColours: { selection: 22, lineNumbers: 100 } };
  const app = await startApp({ text: '[one|\ntwo', settings });
  expect([styleOf(app, 'one').background, styleOf(app, '2 two').foreground]).toEqual([22, 100]);
});

test('a language that does not exist is reported with its line', async () => {
  const config = { 'settings.json': '{ "languages": {\n"C": {},\n"Klingon": {} } }' };
  await (await startApp({ config })).see('line 3: "Klingon" is not a language');
});
