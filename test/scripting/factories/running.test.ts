import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { configPath } from '../../../src/runtime/folders.ts';
import { FACTORY_COMMANDS } from '../../../src/scripting/factories/commands.ts';
import { readComponent, writeComponent } from '../../../src/scripting/factories/components.ts';
import { editorOn } from '../../support/commands.ts';
import { factorySource } from '../../support/factories.ts';
import { marked } from '../../support/marked-text.ts';
import { scratchFolder, writeFiles } from '../../support/scratch.ts';

function factoryOn(before: string, steps, rest = {}) {
  const { editor, commands } = editorOn(before);
  const folder = scratchFolder({ 'f.textfactory': factorySource(steps, rest) });
  commands.add(FACTORY_COMMANDS);
  const apply = () => commands.run('factory', { path: join(folder, 'f.textfactory') });
  return { editor, commands, apply };
}

const script = (FileName: string, Arguments = '') => [
  'RunUnixScript',
  { Arguments, ScriptFile: { FileName, FileURLString: `file://localhost/Users/x/${FileName}` } },
];

test.each([
  [['SearchReplace', { SearchString: 'a\\r', ReplaceString: '-' }], 'A\r\nb', '-b'],
  [['ReplaceAll', { SearchString: '', ReplaceString: 'x' }], 'a', 'a'],
  [['PrefixSuffixLines', { PrefixString: '# ', TabWidth: 2 }], '# a\n', 'a\n'],
  [['AddRemoveLineNumbers', { AddLineNumbers: true, StartingLineNumber: 9 }], 'a\nb', '9a\n10b'],
  [['NumberLines', { SpaceAfterNumber: true }], '1 a', 'a'],
  [['SortLines', { SortNumerically: true, SortInReverse: true }], 'a9\na10', 'a10\na9'],
  [['ProcessDuplicateLines', { ProcessAllMatches: 1 }], 'a\nb\na\n', 'b\n'],
  [['ChangeCase', { CaseTransform: 0x43617057 }], 'one two', 'One Two'],
  [['ProcessLinesContaining', { SearchString: 'a', DeleteMatchedLines: true }], 'a\nb', 'b'],
  [['ZapGremlins'], 'café', 'caf'],
  [['ChangeLineEndings', { LineEndings: 'DOS ' }], 'a\n', 'a\r\n'],
  [['EnsureLineBreakAtEOF'], 'a\r\nb', 'a\r\nb\r\n'],
  [['EnsureLineBreakAtEOF'], 'a\n', 'a\n'],
  [['TwCommand', { Command: 'hard-wrap', Values: { width: 1 } }], 'a b', 'a\nb'],
  [['TidyClean', {}, { Disabled: true }], 'a', 'a'],
])('the step %j turns %j into %j', async (step, before, after) => {
  const { editor, apply } = factoryOn(before, [step]);
  await apply();
  expect(editor.view.text.string()).toBe(after);
});

test('all steps work on the selection, and are one undo step', async () => {
  const { editor, commands, apply } = factoryOn('z\n[b\na\n|y', [['SortLines'], ['ChangeCase']]);
  await apply();
  expect(marked(editor.view)).toBe('z\n[A\nB\n|y');
  await commands.run('undo');
  expect(marked(editor.view)).toBe('z\n[b\na\n|y');
});

test('a step can choose the encoding', async () => {
  const { editor, apply } = factoryOn('a', [['ChangeTextEncoding', { TextEncoding: 0x500 }]]);
  await apply();
  expect(editor.document.form.encoding).toBe('windows-1252');
});

test("a script is found by its name among the user's, and gets its arguments", async () => {
  writeFiles(configPath(), { 'filters/more/tag': '#!/bin/sh\nprintf "%s:" "$1"; cat' });
  const { editor, apply } = factoryOn('text', [script('tag', "'a $b' c")]);
  await apply();
  expect(editor.view.text.string()).toBe('a $b:text');
});

test.each([
  [['TidyClean'], 'step 2 (TidyClean): tw has no such step'],
  [['TwCommand', { Command: 'quit' }], 'step 2 (quit): tw has no such step'],
  [['ChangeCase', { CaseTransform: 'Odd!' }], '"Odd!" is not one that tw knows'],
  [['ProcessLinesContaining', { Other: 'x' }], 'cannot tell what it looks for'],
  [['ReplaceAll', { SearchString: 'a(', UseGrep: true }], 'step 2 (ReplaceAll)'],
  [script('absent.pl'), 'the script absent.pl is not in'],
  [script('fails'), 'no good'],
])('%j is named, and nothing changes', async (step, message) => {
  writeFiles(configPath(), { 'scripts/fails': '#!/bin/sh\necho no good >&2; exit 1' });
  const { editor, apply } = factoryOn('text', [['ChangeCase'], step]);
  await expect(apply()).rejects.toThrow(message);
  expect(editor.document.isModified).toBe(false);
});

test('a factory from a newer tw is refused', async () => {
  await expect(factoryOn('', [], { TwFormatVersion: 2 }).apply()).rejects.toThrow('a newer tw');
});

test.each([
  ['sort-lines', { numeric: true }, 'SortLines'],
  ['sort-lines', { descending: true }, 'TwCommand'],
  ['replace-all', { find: 'a', grep: true }, 'ReplaceAll'],
  ['change-case', { to: 'lower' }, 'TwCommand'],
])('%s with %j is written as %s, and read back', (id, values, name) => {
  const component = writeComponent(editorOn('').commands.get(id), values, { Note: 'kept' });
  expect(component).toMatchObject({ ComponentName: name, Note: 'kept' });
  expect(readComponent(component)).toMatchObject({ id, values });
});

test("on a folder, the factory's filter chooses the files, and the change can be undone", async () => {
  const FilterTerms = [{ Field: 'FileNameExtension', Operator: '+Equ', TermData: 'md' }];
  const TextTransformOptions = { EnableFileFilter: true, FilterDictionary: { FilterTerms } };
  const folder = scratchFolder({
    'f.textfactory': factorySource([['ChangeCase']], { TextTransformOptions }),
    'in/a.md': 'a',
    'in/b.txt': 'b',
  });
  const contents = () =>
    ['a.md', 'b.txt'].map((name) => readFileSync(join(folder, 'in', name), 'utf8'));
  const commands = editorOn('').commands.add(FACTORY_COMMANDS);
  const values = { path: join(folder, 'f.textfactory'), paths: [folder], saving: 'save' };
  await commands.run('apply-text-factory-to-files', values);
  expect(contents()).toEqual(['A', 'b']);
  await commands.run('undo-multi-file-replace');
  expect(contents()).toEqual(['a', 'b']);
});

test('a setting that may be a missed option is named, but not one left by another step', async () => {
  const given = { Backwards: true, Unset: false, TabWidth: 4 };
  const folder = scratchFolder({ 'f.textfactory': factorySource([['SortLines', given]]) });
  const { editor, commands } = editorOn('');
  const messages: unknown[] = [];
  editor.notified.on((...message) => messages.push(message));
  const { batch } = commands.add(FACTORY_COMMANDS).get('factory');
  await batch.check(commands.context(), { path: join(folder, 'f.textfactory') });
  expect(JSON.stringify(messages)).toContain('step 1 (SortLines): tw ignores Backwards"');
});
