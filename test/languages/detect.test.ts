import { expect, test } from 'vitest';
import { Text } from '../../src/buffer/text.ts';
import { addLanguage, allLanguages, findLanguage } from '../../src/languages/catalogue.ts';
import { type Clues, detectLanguage } from '../../src/languages/detect.ts';
import { defineLanguage } from '../../src/languages/language.ts';

const detect = (name: string, content = '', more: Partial<Clues> = {}) =>
  detectLanguage({ name, text: Text.of(content), ...more }).name;

test.each([
  ['/src/MAIN.C', '', 'ANSI C'],
  ['dump.sql.gz', '', 'SQL (Generic)'],
  ['Makefile.am', '', 'Make'],
  ['Makefile.py.bak', '', 'Python'],
  ['CMakeLists.txt', '', 'CMake'],
  ['server.log.1', '', 'Log File'],
  ['README.md', '', 'Markdown'],
  ['.git/COMMIT_EDITMSG', '', 'Git Commit Message'],
  ['run', '#!/usr/bin/env -S A=1 python3.12 -u\r\n', 'Python'],
  ['run', '\ufeff#!/bin/bash\r', 'Unix Shell Script'],
  ['install', '#!/bin/sh\n', 'Unix Shell Script'],
  ['a.txt', '# -*- coding: utf-8; mode: ruby -*-\n', 'Ruby'],
  ['a.txt', '#!/bin/sh\n# -*- Tcl -*-\n', 'Tcl'],
  ['a.py', '# -*- mode: unheard-of -*-\n', 'Python'],
  ['', '<!DOCTYPE html>', 'HTML'],
  ['', '--- a\n+++ b\n', 'Diff'],
  ['notes', 'Hello', 'Text File'],
])('%s holding %j is %s', (name, content, language) => {
  expect(detect(name, content)).toBe(language);
});

test('mappings beat suffixes, and the Emacs mode beats mappings', () => {
  const suffixMappings = { '.h': 'c', inc: 'PHP', 'rules-*.?': 'yaml', '.py': 'no such language' };
  const names = ['a.h', 'a.inc.gz', 'rules-x.1', 'a.py'];
  expect(names.map((name) => detect(name, '', { suffixMappings }))).toEqual([
    'ANSI C',
    'PHP',
    'YAML',
    'Python',
  ]);
  expect(detect('a.h', '', { suffixMappings, emacsMode: 'perl' })).toBe('Perl');
});

test('every language is found by its name, its aliases and its suffixes', () => {
  for (const language of allLanguages()) {
    for (const name of [language.name, language.mode, ...language.aliases]) {
      expect(findLanguage(name)?.name).toBe(language.name);
    }
    for (const suffix of language.suffixes) expect(detect(`a${suffix}`)).toBe(language.name);
  }
});

test('an added language overrides a built-in one until it is removed', () => {
  const remove = addLanguage(defineLanguage({ name: 'Go', source: 'go.js' }));
  expect(findLanguage('golang')?.source).toBe('go.js');
  expect(detectLanguage({ name: 'a.go', text: Text.empty }).source).toBe('go.js');
  remove();
  expect(findLanguage('GO')?.source).toBe('built-in');
});
