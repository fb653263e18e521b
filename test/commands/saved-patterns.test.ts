import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SearchHistory } from '../../src/editor/find/history.ts';
import { NO_SEARCH } from '../../src/editor/find/query.ts';
import { readSavedPatterns } from '../../src/editor/find/saved-patterns.ts';
import { STARTER_PATTERNS } from '../../src/editor/find/starter-patterns.ts';
import { formatPlist } from '../../src/plist/plist.ts';
import { configPath, statePath } from '../../src/runtime/folders.ts';
import { editorOn, run } from '../support/commands.ts';
import { scratchFolder, writeFiles } from '../support/scratch.ts';

const fixture = (name: string) =>
  readFileSync(new URL(`../fixtures/find/${name}`, import.meta.url));
const stored = () => readFileSync(configPath('patterns.json'), 'utf8');
const names = () => readSavedPatterns().patterns.map(({ name }) => name);

async function applying(name: string, text: string) {
  const { editor, commands } = editorOn('');
  editor.view.insert(text);
  await commands.run('use-saved-pattern', { name });
  await commands.run('replace-all', name in FOUND ? { replace: '<&>' } : {});
  return editor.view.text.string();
}

test('version 1 of the history opens', () => {
  writeFiles(statePath(), { 'search-history.json': fixture('search-history-1.json') });
  expect(new SearchHistory().read()).toEqual([
    { find: '(\\d+)', replace: '<\\1>', grep: true, caseSensitive: false, entireWord: true },
    { ...NO_SEARCH, find: 'café', caseSensitive: true },
  ]);
});

test('the history has each search once, the latest first', () => {
  const history = new SearchHistory();
  for (const find of ['a', 'b', '', 'a']) history.add({ ...NO_SEARCH, find });
  expect(new SearchHistory().read().map(({ find }) => find)).toEqual(['a', 'b']);
});

test('version 1 of the saved patterns opens', async () => {
  writeFiles(configPath(), { 'patterns.json': fixture('patterns-1.json') });
  expect(await applying('Bracket Numbers', 'a 12')).toBe('a <12>');
});

test('saving and deleting keep the user’s comments', async () => {
  writeFiles(configPath(), { 'patterns.json': '// mine\n{"patterns": {"old": {"find": "x"}}}' });
  await run('save-pattern', '', { name: 'new', find: 'a', replace: 'b' });
  await run('delete-saved-pattern', '', { name: 'old' });
  expect(names()).toEqual(['new']);
  expect(stored()).toContain('// mine');
  expect(await applying('new', 'a')).toBe('b');
});

test.each(['{"patterns": {"a": ', '{"version": 2, "patterns": {}}', '{"patterns": []}'])(
  'a file that is damaged or newer is not overwritten: %s',
  async (source) => {
    writeFiles(configPath(), { 'patterns.json': source });
    await expect(run('save-pattern', '', { name: 'n', find: 'a' })).rejects.toThrow(
      'left as it is',
    );
    expect(stored()).toBe(source);
  },
);

test('importing numbers repeated titles, and adds nothing the second time', async () => {
  const SavedGrepPatterns = [
    { Title: 'Join', SearchPattern: '\\r', ReplacePattern: ' ' },
    { Title: 'Join', SearchPattern: '{(.)}', ReplacePattern: '' },
  ];
  const folder = scratchFolder({ 'p.xml': formatPlist({ SavedGrepPatterns }), 'no.xml': 'hello' });
  await run('import-grep-patterns import-grep-patterns', '', { path: join(folder, 'p.xml') });
  expect(names()).toEqual(['Join', 'Join 2']);
  expect(await applying('Join', 'a\nb')).toBe('a b');
  await expect(run('import-grep-patterns', '', { path: join(folder, 'no.xml') })).rejects.toThrow(
    'no.xml is not a file of grep patterns',
  );
});

const CHANGED = {
  'Trim Trailing Space': ['a \t\nb ', 'a\nb'],
  'Trim Leading Space': [' a\n\tb', 'a\nb'],
  'Squeeze Spaces': ['  a   b', '  a b'],
  'Delete Empty Lines': ['a\n \n\nb', 'a\nb'],
  'Squeeze Empty Lines': ['a\n \n\nb\n\nc', 'a\n\nb\n\nc'],
  'Undouble Words': ['the the theme', 'the theme'],
  'Surname First': ['Mary Ann Evans', 'Evans, Mary Ann'],
  'snake_case to camelCase': ['one_two _x A_B', 'oneTwo _x A_B'],
  'camelCase to snake_case': ['oneTwo ABC', 'one_two ABC'],
  'Day/Month/Year to ISO Date': ['31/01/1999', '1999-01-31'],
  'Strip Markup Tags': ['<b x="1">1 < 2</b>', '1 < 2'],
  'Strip Terminal Colours': ['\x1b[1;31mred', 'red'],
};
const FOUND = {
  'Web Address': ['(https://a.example/b).', '(<https://a.example/b>).'],
  'Email Address': ['a.b@c.example.', '<a.b@c.example>.'],
  'IPv4 Address': ['10.0.0.255 1.2.3.256', '<10.0.0.255> 1.2.3.256'],
  'Quoted String': ['x "a\\"b" y', 'x <"a\\"b"> y'],
  'Balanced Parentheses': ['f(a(b)c))', 'f<(a(b)c)>)'],
  'Beyond ASCII': ['naïve', 'na<ï>ve'],
};

test.each(STARTER_PATTERNS.map(({ name }) => name))('the starter "%s" works', async (name) => {
  const [before, after] = { ...CHANGED, ...FOUND }[name];
  expect(await applying(name, before)).toBe(after);
});

test('deleting a pattern keeps the comments beside it', async () => {
  const source = '{"patterns": {\n  // one\n  "a": {"find": "x"}, // two\n  "b": {"find": "y"}\n}}';
  writeFiles(configPath(), { 'patterns.json': source });
  await run('delete-saved-pattern', '', { name: 'a' });
  expect(stored()).toBe('{"patterns": {\n  // one\n  // two\n  "b": {"find": "y"}\n}}');
});

test('a new file of patterns has a version, and a line for each', async () => {
  for (const name of ['a', 'b']) await run('save-pattern', '', { name, find: name });
  expect(stored()).toMatch(
    /^{\n {2}"version": 1,\n {2}"patterns": {\n {4}"a": .*,\n {4}"b": .*\n {2}}\n}\n$/,
  );
});
