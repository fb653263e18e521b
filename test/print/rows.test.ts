import { openSync } from 'fontkit';
import { expect, test } from 'vitest';
import { Text } from '../../src/buffer/text.ts';
import { PrintFont } from '../../src/print/font.ts';
import { LETTER_WIDTH } from '../../src/print/page.ts';
import { rowsOf, runsOf } from '../../src/print/rows.ts';

function rows(content: string, options = {}, span = {}) {
  const text = Text.of(content);
  const all = { columns: 10, tabWidth: 4, wrap: true, ...options };
  return Array.from(rowsOf(text, { from: 0, to: text.length, ...span }, all), (row) =>
    row === 'page-break'
      ? '--'
      : `${row.number ?? ''}:${runsOf(text, row, [], all).reduce((line, run) => line.padEnd(run.column) + run.text, '')}`,
  );
}

test.each([
  ['a\r\n\rb\n', ['1:a', '2:', '3:b']],
  ['a\tb', ['1:a   b']],
  ['  one two three\nx', ['1:  one two ', ':  three', '2:x']],
  ['a\n\f\nb', ['1:a', '--', '3:b']],
  ['a\fb', ['1:a', '--', ':b']],
  ['', []],
])('%j is printed as %j', (content, expected) => {
  expect(rows(content)).toEqual(expected);
});

test('without wrapping, a line of any length is cut and marked', () => {
  expect(rows(`${'x'.repeat(50_000)}\nb`, { wrap: false })).toEqual(['1:xxxxxxxxxx…', '2:b']);
});

test('a form feed counts even where its line is cut', () => {
  expect(rows('0123456789abc\fd', { wrap: false })).toEqual(['1:0123456789…', '--', ':d']);
});

test('a selection keeps its line numbers and columns', () => {
  expect(rows('one\ntwo\nthree\nfour', {}, { from: 5, to: 10 })).toEqual(['2: wo', '3:th']);
});

test('each token is a run of its own', () => {
  const options = { columns: 20, tabWidth: 4, wrap: true };
  const tokens = [{ from: 3, to: 5, kind: 'keyword' as const }];
  const row = { from: 0, to: 7, number: 1, column: 0 };
  expect(runsOf(Text.of('é if x'), row, tokens, options)).toMatchObject([
    { text: 'é ' },
    { column: 2, kind: 'keyword' },
    { column: 4 },
  ]);
});

test('the font has Latin, Greek and Cyrillic, and names what it lacks', () => {
  const font = new PrintFont();
  expect(font.spell('Łe\u0301 λόγος ёж\x01')).toBe('Łé λόγος ёж^A');
  expect(font.spell('Tiếng')).toBe('Tiê\u0301ng');
  expect(font.lacking).toBeUndefined();
  expect(font.spell('a日本日b')).toBe('a□ □ □ b');
  expect(font.lacking).toBe('日 本');
});

test('pages are laid out for the width of the letters that the font has', () => {
  const face = openSync(new PrintFont().path);
  expect(face.glyphForCodePoint(0x20).advanceWidth / face.unitsPerEm).toBe(LETTER_WIDTH);
});
