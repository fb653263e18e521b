import { expect, test } from 'vitest';
import { Text } from '../../src/buffer/text.ts';
import { wordsIn } from '../../src/spelling/words.ts';

test.each([
  ['It’s a well-known café.', 'It’s well known café'],
  ['see https://x.org/abc or me@site.com, src/main.ts', 'see or'],
  ['camelCase snake_case HTTP utf8 call(now) `code` --flag $var', 'now'],
  ['\\emph{word} &nbsp; <span> _soft_ **loud**', 'word soft loud'],
  ["'quoted' 日本語 привет", 'quoted привет'],
])('the words of %j are %j', (content, words) => {
  const text = Text.of(content);
  const found = wordsIn(text, { from: 0, to: text.length });
  expect(found.map(({ from, to }) => text.string(from, to)).join(' ')).toBe(words);
});

test('wherever a text is cut, each word is found once and whole', () => {
  const text = Text.of('naïve http://a.b/cde words');
  for (let cut = 0; cut <= text.length; cut++) {
    const halves = [
      { from: 0, to: cut },
      { from: cut, to: text.length },
    ];
    expect(halves.flatMap((half) => wordsIn(text, half)).map(({ word }) => word)).toEqual([
      'naïve',
      'words',
    ]);
  }
});
