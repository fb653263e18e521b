import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Text } from '../../src/buffer/text.ts';
import { quickReplace } from '../../src/grep/quick-replace.ts';
import { grep, patterns, replaced, stringsOf, tryGrep } from './support.ts';

const quickly = (pattern, template: string, subject: string) =>
  quickReplace(pattern, template, '\n')(Text.of(subject))?.toString();

test.each([
  ['id=(\\d+)', '<\\1>', 'id=12 id=3', '<12> <3>'],
  ['(a)', '\\011$1$$&\\2', 'a', 'a1$1$$a'],
  ['é', '\\r', 'aÉb', 'aÉb'],
])('%s with %s is replaced at once', (find, template, subject, expected) => {
  expect(quickly(grep(find), template, subject)).toBe(expected);
});

test.each([
  ['a*', 'x', 'a'],
  ['(a+)+b', 'x', 'a'],
  ['a', '\\U&', 'a'],
  ['a$', 'x', 'a\r\n'],
])('%s with %s in %j is left to the general way', (find, template, subject) => {
  expect(quickly(grep(find), template, subject)).toBeUndefined();
});

test('it agrees with the general way wherever it answers', async () => {
  const templates = stringsOf(['x', '$', '1', '&', '\\1', '\\2', '\\r', '`', "'", '\\&'], 4);
  const subjects = stringsOf(['a', 'b', 'A', ' ', '1', 'é', '\n', '\r', '😀'], 10);
  let answers = 0;
  await fc.assert(
    fc.asyncProperty(patterns([], 1), templates, subjects, async (find, template, subject) => {
      const pattern = tryGrep(find);
      const result = pattern && quickly(pattern, template, subject);
      if (result === undefined) return;
      answers++;
      expect(result).toBe(await replaced(pattern, template, subject));
    }),
    { numRuns: 3000 },
  );
  expect(answers).toBeGreaterThan(50);
});
