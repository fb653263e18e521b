import { expect, test } from 'vitest';
import { decode } from '../../src/buffer/utf8.ts';
import { displayWidth, printable } from '../../src/text/width.ts';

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
