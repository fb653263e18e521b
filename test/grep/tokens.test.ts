import { expect, test } from 'vitest';
import { type Token, patternTokens, replacementTokens } from '../../src/grep/tokens.ts';

const r = String.raw;

function shown(source: string, tokens: Token[]): string {
  return tokens.map(({ kind, start, end }) => `${kind}:${source.slice(start, end)}`).join(' ');
}

test.each([
  [
    r`^(?<n>a|\d+?)\1`,
    r`anchor:^ group:(?<n> alternation:| class:\d quantifier:+? group:) reference:\1`,
  ],
  [r`[]a[:digit:]]{2}\.`, r`class:[]a[:digit:]] quantifier:{2} escape:\.`],
  [r`\Q(*\E(?R)`, r`escape:\Q escape:\E reference:(?R)`],
  ['((?x)#a\n)#b', 'group:( modifier:(?x) comment:#a group:)'],
  ['(?(1)a)(?(?=b)c)', 'group:(?(1) group:) group:(? group:(?= group:) group:)'],
  ['a)(b[c\\', 'error:) error:( error:[ error:\\'],
])('the pattern %j is coloured', (source, expected) => {
  expect(shown(source, patternTokens(source, true))).toBe(expected);
});

test('a replacement is coloured', () => {
  const source = r`a&\U\12\t\P<n`;
  expect(shown(source, replacementTokens(source, true))).toBe(
    r`reference:& modifier:\U reference:\12 escape:\t error:\P<n`,
  );
});

test('without grep only escapes are coloured', () => {
  const source = r`(&\1\t`;
  expect(shown(source, patternTokens(source, false))).toBe(r`escape:\t`);
  expect(shown(source, replacementTokens(source, false))).toBe(r`escape:\t`);
});
