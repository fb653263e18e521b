import { expect, test } from 'vitest';
import { Keymap } from '../../src/editor/keys/keymap.ts';
import { configPath } from '../../src/runtime/folders.ts';
import { writeFiles } from '../support/scratch.ts';

function emacsWith(keys: object) {
  writeFiles(configPath(), { 'keys.json': JSON.stringify(keys) });
  const keymap = new Keymap('emacs');
  return { keymap, problems: keymap.loadUserKeys() };
}

test('each beginning of a chord is a prefix', () => {
  const keymap = new Keymap('emacs');
  const found = ['ctrl+x', 'ctrl+x r', 'ctrl+x r k', 'ctrl+x r f12'].map((keys) =>
    keymap.lookUp(keys),
  );
  expect(found).toEqual(['prefix', 'prefix', { command: 'kill-rectangle' }, undefined]);
});

test("a user's key displaces the chords that it begins, and a chord the key", () => {
  const { keymap } = emacsWith({ 'ctrl+x': 'cut', 'ctrl+k s': 'save' });
  expect(keymap.lookUp('ctrl+x ctrl+s')).toBeUndefined();
  expect(keymap.lookUp('ctrl+k')).toBe('prefix');
});

test("menus show the user's own key, or else that of the command that stands in", () => {
  const { keymap } = emacsWith({ 'ctrl+t': 'save' });
  expect([keymap.hintFor('save'), keymap.hintFor('paste')]).toEqual(['C-t', 'C-y']);
});

test('a binding that names no command is a problem, and leaves the key as it was', () => {
  const { keymap, problems } = emacsWith({ 'ctrl+k': 7 });
  expect(problems).toEqual([expect.stringContaining('expected a command id')]);
  expect(keymap.lookUp('ctrl+k')).toEqual({ command: 'kill-line' });
});
