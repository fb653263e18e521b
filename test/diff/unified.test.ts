import fc from 'fast-check';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Text } from '../../src/buffer/text.ts';
import { encode } from '../../src/buffer/utf8.ts';
import { type UnifiedOptions, unifiedDiff } from '../../src/diff/unified.ts';
import { scratchFolder } from '../support/scratch.ts';

function patchFor(before: string, after: string, options: UnifiedOptions = {}, name = 'f') {
  const texts = { old: Text.of(before), new: Text.of(after) };
  return unifiedDiff(texts, { old: `a/${name}`, new: `b/${name}` }, options);
}

test.each([
  ['', 'x\n', {}, '@@ -0,0 +1 @@\n+x\n'],
  ['x\n', 'x', {}, '@@ -1 +1 @@\n-x\n+x\n\\ No newline at end of file\n'],
  ['1\n2\n3\n4\n', '0\n2\n3\n', { context: 1 }, '@@ -1,4 +1,3 @@\n-1\n+0\n 2\n 3\n-4\n'],
  ['1\n2\n3\n', '2\n', { context: 0 }, '@@ -1 +0,0 @@\n-1\n@@ -3 +1,0 @@\n-3\n'],
  ['X\n1\n', 'x\n2\n', { ignoreCase: true }, '@@ -1,2 +1,2 @@\n X\n-1\n+2\n'],
])('the patch from %j to %j with %j is %j', async (before, after, options, body) => {
  expect(String(await patchFor(before, after, options))).toBe(`--- a/f\n+++ b/f\n${body}`);
});

test('equal texts have an empty patch', async () => {
  expect(await patchFor('same', 'same')).toHaveLength(0);
});

describe.each([
  ['patch', ['-p1']],
  ['git', ['apply', '--whitespace=nowarn']],
])('%s', (program, words) => {
  const isMissing = spawnSync(program, ['--version']).status !== 0;

  test.skipIf(isMissing)('accepts patches of any text under any name', async () => {
    const line = fc.constantFrom('a\n', 'b\n', 'a\r\n', '\n', 'c\r', '-- d\n', '\udce9\n', '\\');
    const content = fc.string({ unit: line, maxLength: 25, size: 'max' });
    const name = fc.constantFrom('plain', 'two words', 'naïve', 'tab\t"quote"\n', 'space after ');
    await fc.assert(
      fc.asyncProperty(content, content, name, async (before, after, file) => {
        fc.pre(before !== after);
        const cwd = scratchFolder({ [file]: encode(before) });
        execFileSync(program, words, { cwd, input: await patchFor(before, after, {}, file) });
        expect(readFileSync(join(cwd, file))).toEqual(encode(after));
      }),
      { numRuns: 40 },
    );
  });
});
