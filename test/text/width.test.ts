import { eastAsianWidth } from 'get-east-asian-width';
import { expect, test } from 'vitest';
import { decode } from '../../src/buffer/utf8.ts';
import { displayWidth, drawable, printable } from '../../src/text/width.ts';

test.each([
  ['abc', 3],
  ['日本語', 6],
  ['e\u0301', 1],
  ['😀', 2],
  ['👨‍👩‍👧', 2],
  ['🇳🇴', 2],
  ['❤️', 2],
  ['©', 1],
  ['\u1112\u1161\u11ab', 2],
  ['a\tb', 5],
  ['\x1b', 2],
])('%j takes %i cells', (text, cells) => {
  expect(displayWidth(text)).toBe(cells);
});

test('whatever a terminal would obey or hide gets a stand-in', () => {
  const hostile = `\x1b[2J\x9b\u202e${decode(Buffer.from([0xff]))}é`;
  expect(printable(hostile)).toBe('^[[2J<009B><202E>\\xFFé');
});

test('no sign that is wide, invisible or a mark passes for a plain one', () => {
  const special = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{DI}\p{Mn}\p{Me}\p{Emoji_Presentation}]/u;
  const mistaken = [];
  for (let code = 0x80; code < 0x3000; code++) {
    const sign = String.fromCharCode(code);
    const isPlain = !special.test(sign) && eastAsianWidth(code) === 1;
    const looksPlain = displayWidth(sign) === 1 && drawable(sign) === sign;
    if (isPlain !== looksPlain) mistaken.push(code.toString(16));
  }
  expect(mistaken).toEqual([]);
});
