import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { generatedFiles } from '../../tools/generate/files.ts';

test('the generated files are current (if not: npm run generate)', () => {
  const stale = Object.entries(generatedFiles()).filter(
    ([path, content]) => readFileSync(path, 'utf8') !== content,
  );
  expect(stale.map(([path]) => path)).toEqual([]);
});

test.each([
  ['twtext sort-l', 'sort-lines'],
  ['twtext sort-lines --desc', '--descending'],
  ['twtext change-case --to up', 'upper'],
  ['tw --keymap e', 'emacs'],
])('bash completes %j to %s', (line, completion) => {
  const script = `. completions/tw.bash; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
    _tw "$1" "\${COMP_WORDS[COMP_CWORD]}" "\${COMP_WORDS[COMP_CWORD-1]}"; echo "\${COMPREPLY[@]}"`;
  expect(execFileSync('bash', ['-c', script, 'bash', ...line.split(' ')]).toString()).toBe(
    `${completion}\n`,
  );
});
