import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { lstatSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Keymap } from '../../../src/editor/keys/keymap.ts';
import { SETTINGS, SETTING_GROUPS } from '../../../src/editor/settings/declarations.ts';
import { withMember } from '../../../src/editor/settings/json-edit.ts';
import { settingsSchema } from '../../../src/editor/settings/schema.ts';
import { Settings } from '../../../src/editor/settings/settings.ts';
import { configPath } from '../../../src/runtime/folders.ts';
import { scratchFolder, writeFiles } from '../../support/scratch.ts';

const frozen = (name: string) =>
  readFileSync(new URL(`../../fixtures/config-1/${name}`, import.meta.url), 'utf8');
const stored = () => readFileSync(configPath('settings.json'));

const FORMS = {
  'UTF-8': (text: string) => Buffer.from(text),
  'UTF-8 with a BOM and CRLF': (text: string) =>
    Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'UTF-16': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-8 with CR': (text: string) => Buffer.from(text.replaceAll('\n', '\r')),
};

test.each(Object.entries(FORMS))(
  'version 1 files in %s are read, and keep their form',
  async (_, saved) => {
    const source = frozen('settings.json');
    writeFiles(configPath(), {
      'settings.json': saved(source),
      'keys.json': saved(frozen('keys.json')),
    });
    const [settings, keymap] = [new Settings(), new Keymap('mac')];
    expect([...settings.load(), ...keymap.loadUserKeys()]).toEqual([]);
    expect(settings.get('printRubberStamp')).toBe('Entwurf für Zoë');
    expect(['ctrl+t', 'ctrl+k ctrl+d', 'ctrl+n'].map((keys) => keymap.lookUp(keys))).toEqual([
      { command: 'select-all' },
      { command: 'insert-text', values: { text: 'déjà' } },
      undefined,
    ]);
    await Promise.all([settings.store('tabWidth', 5), settings.store('mouse', false)]);
    expect(stored()).toEqual(
      saved(source.replace('3,', '5,').replace('],\n', '],\n  "mouse": false,\n')),
    );
  },
);

test.each([
  ['{}', 1, '{\n  "a": 1\n}'],
  ['{ "b": 2 }', 1, '{ "b": 2, "a": 1 }'],
  ['{\n\t"b": 2 // two\n}', 1, '{\n\t"b": 2, // two\n\t"a": 1\n}'],
  ['{ "a": 0, "a": 2 }', 1, '{ "a": 0, "a": 1 }'],
  ['{\n  "b": 2, // two\n  "a": 1\n}', undefined, '{\n  "b": 2 // two\n}'],
  ['{\n  // why\n  "a": 1, // one\n  "b": 2\n}', undefined, '{\n  // why\n  // one\n  "b": 2\n}'],
  ['{ "a": 0, "b": 2, "a": 1 }', undefined, '{ "b": 2 }'],
])('in %j, setting "a" to %j gives %j', (source, value, expected) => {
  expect(withMember(source, 'a', value)).toBe(expected);
});

test('however a file is laid out, an edit changes one value and keeps every comment', () => {
  const gap = fc
    .array(fc.constantFrom(' ', '\n', '\r\n', '/*,§*/', '// §},\n'), { maxLength: 3 })
    .map((parts) => parts.join(''));
  const name = fc.constantFrom('a', 'b', 'c');
  const member = fc
    .tuple(gap, name, gap)
    .map(([before, key, after]) => `${before}"${key}": [0]${after}`);
  const value = fc.constantFrom(7, null, undefined);
  fc.assert(
    fc.property(
      fc.array(member, { maxLength: 4 }),
      fc.boolean(),
      gap,
      name,
      value,
      (members, hasComma, end, key, set) => {
        const source = `{${members.join(',')}${hasComma && members.length ? ',' : ''}${end}}`;
        const edited = withMember(source, key, set);
        const errors = [];
        expect(parse(edited, errors, { allowTrailingComma: true })).toEqual({
          ...parse(source),
          [key]: set,
        });
        expect(errors).toEqual([]);
        expect(edited.split('§')).toHaveLength(source.split('§').length);
      },
    ),
    { numRuns: 1000 },
  );
});

test.each(['{ "tabWidth": ', '[]', '{ "version": 2 }'])(
  '%j is never written to',
  async (source) => {
    writeFiles(configPath(), { 'settings.json': source });
    const settings = new Settings();
    await expect(settings.store('tabWidth', 2)).rejects.toThrow(
      /^settings.json, line 1: .*left as it is/,
    );
    expect([stored().toString(), settings.get('tabWidth')]).toEqual([source, 2]);
  },
);

test('a linked file stays linked, and one of comments alone gains an object', async () => {
  const real = join(scratchFolder({ real: '// mine' }), 'real');
  mkdirSync(configPath(), { recursive: true });
  symlinkSync(real, configPath('settings.json'));
  await new Settings().store('mouse', false);
  expect(lstatSync(configPath('settings.json')).isSymbolicLink()).toBe(true);
  expect(stored().toString()).toBe('// mine\n{\n  "version": 1,\n  "mouse": false\n}\n');
});

test('every setting is in one group, and in the schema', () => {
  const names = Object.keys(SETTINGS).sort();
  const { properties } = settingsSchema() as { properties: Record<string, object> };
  expect(Object.values(SETTING_GROUPS).flatMap(Object.keys).sort()).toEqual(names);
  expect(Object.keys(properties).sort()).toEqual([...names, '$schema', 'version'].sort());
  expect(properties.tabWidth).toMatchObject({
    type: 'integer',
    minimum: 1,
    maximum: 32,
    default: 4,
  });
  expect(properties.keymap).toMatchObject({ enum: ['mac', 'emacs'] });
});

test('a legacy encoding is read with a warning, and is kept', async () => {
  const source = frozen('settings.json');
  writeFiles(configPath(), { 'settings.json': Buffer.from(source, 'latin1') });
  const settings = new Settings();
  expect(settings.load()).toEqual([expect.stringContaining('line 8: this is not UTF-8')]);
  await settings.store('tabWidth', 5);
  expect(stored().toString('latin1')).toBe(source.replace('3,', '5,'));
});

test('a file that is nested too deep is refused with its line, but brackets in strings are not', () => {
  const brackets = '['.repeat(100_000);
  writeFiles(configPath(), { 'settings.json': `{ "printer": "${brackets}",\n"a": ${brackets}` });
  expect(new Settings().load()).toEqual(['settings.json, line 2: it is nested more than 100 deep']);
});

test('a name that is nearly a setting is given its spelling', () => {
  writeFiles(configPath(), { 'settings.json': '{ "tab_width": 2, "syntaxColors": {} }' });
  expect(new Settings().load()).toEqual([
    'settings.json, line 1: "tab_width" is not a setting, but "tabWidth" is',
    'settings.json, line 1: "syntaxColors" is not a setting, but "syntaxColours" is',
  ]);
});

test('keys may be spelt as the menus show them, and other spellings are shown the way', () => {
  const keys = '{ "Ctrl-Alt-PgDn": "undo", "Alt-- X": "redo",\n"C-t": "cut" }';
  writeFiles(configPath(), { 'keys.json': keys });
  const keymap = new Keymap('mac');
  expect(keymap.loadUserKeys()).toEqual([expect.stringMatching(/line 2: .* like ctrl\+t/)]);
  expect(['ctrl+alt+pagedown', 'alt+- x'].map((chord) => keymap.lookUp(chord))).toEqual([
    { command: 'undo' },
    { command: 'redo' },
  ]);
});

test('a stray member of a binding is named, and the key still works', () => {
  writeFiles(configPath(), { 'keys.json': '{ "f5": { "command": "undo",\n"args": {} } }' });
  const keymap = new Keymap('mac');
  expect(keymap.loadUserKeys()).toEqual([expect.stringContaining('line 2: "args" is neither')]);
  expect(keymap.lookUp('f5')).toEqual({ command: 'undo' });
});
