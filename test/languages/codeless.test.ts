import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { Edit } from '../../src/buffer/edit.ts';
import { Text } from '../../src/buffer/text.ts';
import { findLanguage, moduleProblems } from '../../src/languages/catalogue.ts';
import { Highlighter } from '../../src/languages/highlighter.ts';
import { type PlistDictionary, formatPlist } from '../../src/plist/plist.ts';
import { UNWATCHED } from '../../src/runtime/job.ts';
import { scratchFolder } from '../support/scratch.ts';
import { colours, functions, open, outline } from './support.ts';

afterEach(() => vi.unstubAllEnvs());

function toy(features: PlistDictionary, more: PlistDictionary = {}) {
  return formatPlist({
    BBEditDocumentType: 'CodelessLanguageModule',
    BBLMLanguageDisplayName: 'Toy',
    BBLMLanguageCode: 'Toy!',
    BBLMSuffixMap: [{ BBLMLanguageSuffix: '.toy' }],
    'Language Features': features,
    ...more,
  });
}

/** Returns the path of the first module. */
function install(...modules: string[]) {
  const files = modules.map((content, index) => [`tw/languages/${index}.plist`, content]);
  const folder = scratchFolder(Object.fromEntries(files));
  vi.stubEnv('XDG_CONFIG_HOME', folder);
  vi.stubEnv('XDG_STATE_HOME', join(folder, 'state'));
  return join(folder, 'tw/languages/0.plist');
}

const TOKENS = {
  'Open Line Comments': 'rem',
  'Open Block Comments': '(*',
  'Close Block Comments': '*)',
  'Open Strings\u00a01': '"',
  'Close Strings 1': '"',
  'Escape Char in Strings 1': '\\',
  'End-of-line Ends Strings 1': 'YES',
  'Open Parameter Lists': '(',
  'Close Parameter Lists': ')',
  'Open Statement Blocks': '{',
  'Close Statement Blocks': '}',
  'Terminator for Prototypes 1': ';',
};

const PATTERNS = {
  'Comment Pattern': '\n (?x: < (?: [^<>] | (?R) )* > )\n',
  'String Pattern': "(?x) ' [^'\\r]* ' # quoted",
  'Function Pattern': '(?P<function>to (?P<function_name>\\w+)(?:(?P>string)|[^.])*\\.)',
  'Skip Pattern': '(?P>comment)|(?P>string)',
};

test('token-style strings, comments and keywords are coloured', () => {
  install(toy(TOKENS, { BBLMKeywordList: ['if'], BBLMIsCaseSensitive: false }));
  expect(colours('a.toy', 'IF iffy "a\\"\r\n(* if\n\nb *) remove 12 rem c')).toEqual([
    'keyword:IF',
    'string:"a\\"',
    'comment:(* if',
    'comment:b *)',
    'number:12',
    'comment:rem c',
  ]);
});

test.each(['a-z-', '[a-z-]', '[:alpha:]-', '[[:alpha:]-]'])('%s is a character class', (inside) => {
  install(toy({ 'Identifier and Keyword Character Class': inside }, { BBLMKeywordList: ['a-b'] }));
  expect(colours('a.toy', 'a-b a-b-c')).toEqual(['keyword:a-b']);
});

test('pattern-style comments nest and span lines', () => {
  const variables = [{ RunKind: 'com.barebones.bblm.variable', Pattern: '\\$\\w+' }];
  install(toy(PATTERNS, { BBLMKeywordPatterns: variables }));
  expect(colours('a.toy', "<a <b\r> c\n> $d '<'")).toEqual([
    'comment:<a <b',
    'comment:> c',
    'comment:>',
    'variable:$d',
    "string:'<'",
  ]);
});

test('closing a pattern-style comment colours the lines above', async () => {
  install(toy(PATTERNS));
  const { text, highlighter } = open('a.toy', '<a\nb\nc');
  expect(highlighter.tokens(0, 6)).toEqual([]);
  highlighter.edited(Edit.of(text, [{ from: 6, to: 6, insert: '>' }]));
  highlighter.tokens(0, 7);
  await highlighter.catchUp(UNWATCHED);
  expect(highlighter.tokens(0, 7)).toHaveLength(3);
});

test('the Function Pattern calls the others, and the Skip Pattern hides what it matches', async () => {
  install(toy(PATTERNS));
  const found = await functions('a.toy', "<é <> to no.>\r\nto one '.'\r\n. 'to no.' to two.");
  expect(found.map(({ name, source }) => [name, source])).toEqual([
    ['one', "to one '.'\r\n."],
    ['two', 'to two.'],
  ]);
});

test('tokens find functions in the style of C, or with a prefix in that of Pascal', async () => {
  install(toy(TOKENS));
  expect(await outline('a.toy', 'no(); (* no() {} *) a(x) { if (y) { "}" } } b() {}')).toBe('a, b');
  install(toy({ ...TOKENS, 'Prefix for Functions': 'fn' }));
  expect(await outline('a.toy', 'fn a { fn b(x) int {} } rem fn no\nfn c;')).toBe('a, >b, c');
});

test('an old-style module overrides a built-in language', () => {
  const path = install('{ BBLMLanguageCode = Go; BBLMColorsSyntax = 0; }');
  const { language } = open('a.go', '');
  expect([language.source, language.tokenizer]).toEqual([path, undefined]);
});

test('a module that changes is read again at the next start', () => {
  const path = install(toy({}));
  const { XDG_CONFIG_HOME } = process.env;
  expect(findLanguage('toy')).toBeDefined();
  writeFileSync(path, toy({}, { BBLMLanguageDisplayName: 'Plaything' }));
  vi.stubEnv('XDG_CONFIG_HOME', scratchFolder());
  expect(findLanguage('toy')).toBeUndefined();
  vi.stubEnv('XDG_CONFIG_HOME', XDG_CONFIG_HOME);
  expect(findLanguage('plaything')?.source).toBe(path);
});

test('an unreadable module is named, and the others load', () => {
  const path = install('{ nonsense', toy({}));
  expect(moduleProblems()).toEqual([expect.stringContaining(`${path}: Not a valid property list`)]);
  expect(findLanguage('toy')).toBeDefined();
});

const RUNAWAY = '(?:(a+)+\\1)+(?![a!])';

test.each([
  ['(', 'Comment Pattern'],
  [RUNAWAY, 'took too long'],
])(
  'the pattern %s stops colouring and scanning, with the file named',
  async (pattern, reason) => {
    const path = install(toy({ 'Comment Pattern': pattern, 'Function Pattern': pattern }));
    const text = Text.of(`${'a'.repeat(60)}!`);
    const highlighter = new Highlighter(findLanguage('toy')!, text);
    const failed = vi.fn();
    highlighter.failed.on(failed);
    expect(highlighter.kindAt(0)).toBeUndefined();
    expect(failed.mock.calls).toEqual([[expect.stringMatching(`^${path}: .*${reason}`)]]);
    await expect(findLanguage('toy')!.scanFunctions!(text, UNWATCHED)).rejects.toThrow(path);
  },
  20_000,
);
