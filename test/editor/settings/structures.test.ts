import { expect, test } from 'vitest';
import { problemWith } from '../../../src/editor/parameters.ts';
import { style } from '../../../src/editor/settings/groups/colours.ts';
import { withMember } from '../../../src/editor/settings/json-edit.ts';
import { settingsSchema } from '../../../src/editor/settings/schema.ts';
import { Settings } from '../../../src/editor/settings/settings.ts';
import { configPath } from '../../../src/runtime/folders.ts';
import { writeFiles } from '../../support/scratch.ts';

const FAULTY = `{
  "searchPaths": ["/a",
    7],
  "languages": {
    "Python": { "tabWidth": 2,
      "softWrap": 3,
      "theme": "dark",
      "blockComment": ["<"] },
    "Go": []
  },
  "syntaxColours": { "kewyord": "red",
    "dark": { "string": "300", "tag": 9 } },
  "suffixMappings": { ".x": null },
  "menuItems": { "preferences": false },
  "fallbackEncoding": "klingon"
}`;

test.each(['\n', '\r\n', '\r'])('a mistake inside a setting is named by line (%j)', (lineEnd) => {
  writeFiles(configPath(), { 'settings.json': FAULTY.replaceAll('\n', lineEnd) });
  const settings = new Settings();
  expect(settings.load().map((problem) => problem.replace('settings.json, line ', ''))).toEqual([
    '3: item 2 of "searchPaths" must be text',
    '6: "softWrap" for Python must be true or false',
    '7: "theme" for Python is not an option of a language',
    '8: "blockComment" for Python must be like ["/*", "*/"]',
    '9: "Go" in "languages" must be like { "tabWidth": 2 }',
    '11: "kewyord" in "syntaxColours" is not a kind of token',
    '12: "string" for dark must be like "green", "208" or "#ff8700 bold"',
    '13: ".x" in "suffixMappings" must be text',
    '14: "preferences" in "menuItems" must be true, as it cannot be hidden',
    '15: "fallbackEncoding" must be an encoding, such as windows-1252',
  ]);
  expect(settings.get('searchPaths')).toEqual(['/a']);
  expect(settings.get('languages')).toEqual({ Python: { tabWidth: 2 } });
  expect(settings.get('syntaxColours')).toEqual({ dark: { tag: 9 } });
});

test('a style is at most one colour, with any emphases', () => {
  const sound = ['Red', 'bold #FF8700 underline', 'bright-blue', '255', 0, 'inverse', ''];
  const faulty = ['red green', '256', -1, 1.5, '#fff', 'boldred', 'bright-', true];
  expect([...sound, ...faulty].filter((value) => problemWith(style, value))).toEqual(faulty);
});

test('the schema has the shape of lists and tables, and its references lead somewhere', () => {
  const schema = JSON.parse(JSON.stringify(settingsSchema()));
  const { searchPaths, languages, syntaxColours } = schema.properties;
  expect(searchPaths).toMatchObject({ type: 'array', items: { type: 'string' } });
  expect(languages.additionalProperties).toMatchObject({
    properties: { tabWidth: { $ref: '#/properties/tabWidth' }, blockComment: { maxItems: 2 } },
    additionalProperties: false,
  });
  expect('#ff8700 bold').toMatch(new RegExp(syntaxColours.properties.keyword.pattern));
  for (const [, pointer] of JSON.stringify(schema).matchAll(/"\$ref":"#\/(.*?)"/g)) {
    expect(pointer.split('/').reduce((part, name) => part[name], schema)).toHaveProperty('title');
  }
});

test('tables are made for a member, indented as the file is, and go with it', () => {
  const bare = '{\n\t"z": 0\n}';
  const added = withMember(bare, 'c', 1, ['a', 'b']);
  expect(added).toBe('{\n\t"z": 0,\n\t"a": {\n\t\t"b": {\n\t\t\t"c": 1\n\t\t}\n\t}\n}');
  expect(withMember(added, 'c', undefined, ['a', 'b'])).toBe(bare);
});

test('a table with a comment stays, and what is no table is not written into', () => {
  expect(withMember('{ "a": { /* c */ "b": 1 } }', 'b', undefined, ['a'])).toContain('/* c */');
  expect(() => withMember('{ "a": [1] }', 'b', 1, ['a'])).toThrow('left as it is');
});
