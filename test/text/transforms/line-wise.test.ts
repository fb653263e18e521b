import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { addAffixes, removeAffixes } from '../../../src/text/transforms/affixes.ts';
import { changeCase } from '../../../src/text/transforms/case.ts';
import { zapGremlins } from '../../../src/text/transforms/gremlins.ts';
import { addLineNumbers, removeLineNumbers } from '../../../src/text/transforms/line-numbers.ts';
import { partitionLines } from '../../../src/text/transforms/lines-containing.ts';
import {
  decreaseQuoteLevel,
  increaseQuoteLevel,
  stripQuotes,
} from '../../../src/text/transforms/quoting.ts';
import { educateQuotes, straightenQuotes } from '../../../src/text/transforms/smart-quotes.ts';
import { detab, entab } from '../../../src/text/transforms/tabs.ts';
import { stripTrailingSpace } from '../../../src/text/transforms/white-space.ts';
import { hardWrap } from '../../../src/text/transforms/wrap.ts';

const units = [...'ab1 \t>"\'-Σé語\n\r\u2028', '\udce9', '\r\n', '  '];
const texts = fc.string({ unit: fc.constantFrom(...units), maxLength: 40, size: 'max' });

const keepingBytes: Record<string, (text: string) => string> = {
  addAffixes: (text) => addAffixes(text, { prefix: '<', suffix: '>' }),
  removeAffixes: (text) => removeAffixes(text, { prefix: 'a', suffix: 'b' }),
  upperCase: (text) => changeCase(text, { to: 'upper' }),
  lowerCase: (text) => changeCase(text, { to: 'lower' }),
  capitaliseWords: (text) => changeCase(text, { to: 'words' }),
  capitaliseLines: (text) => changeCase(text, { to: 'lines' }),
  detab: (text) => detab(text, { width: 4 }),
  entab: (text) => entab(text, { width: 4 }),
  zapControls: (text) => zapGremlins(text, { nonAscii: false }),
  removeLineNumbers,
  increaseQuoteLevel,
  decreaseQuoteLevel,
  stripQuotes,
  educateQuotes,
  straightenQuotes,
  stripTrailingSpace,
};

test.each(Object.entries(keepingBytes))('%s keeps line ends and undecodable bytes', (_, change) => {
  const kept = (text: string) => text.replace(/[^\r\n\udce9]/g, '');
  fc.assert(fc.property(texts, (text) => kept(change(text)) === kept(text)));
});

test.each(
  Object.entries({
    ...keepingBytes,
    wrapWithoutFill: (text: string) => hardWrap(text, { width: 5, fill: false }),
    linesContaining: (text: string) => partitionLines(text, (line) => line.includes('a')).rest,
  }),
)('%s gives the same result a line at a time', (_, change) => {
  const streamed = (text: string) => text.split(/(?<=\n|\r(?!\n))/).map((line) => change(line));
  fc.assert(fc.property(texts, (text) => streamed(text).join('') === change(text)));
});

describe('prefixes and suffixes', () => {
  test('go on every line, but not after the final line break', () => {
    expect(addAffixes('x\r\n\ny\r', { prefix: '[', suffix: '$&' })).toBe('[x$&\r\n[$&\n[y$&\r');
  });

  test('come off separately, and never overlap', () => {
    expect(removeAffixes('*a*\n*b\nc*\n*', { prefix: '*', suffix: '*' })).toBe('a\nb\nc\n');
  });
});

describe('line numbers', () => {
  test.each([
    [{ start: 95, increment: 5 }, ' 95 x\n100 y'],
    [{ start: 10, increment: -1 }, '10 x\n 9 y'],
    [{ start: 9, rightJustify: false, spaceAfter: false }, '9x\n10y'],
  ])('are added with %j', (options, result) => {
    expect(addLineNumbers('x\ny', options)).toBe(result);
  });

  test('come off without the indentation after them', () => {
    expect(removeLineNumbers('  7   x\n8\ty\n  z 9\n')).toBe('  x\ny\n  z 9\n');
    expect(removeLineNumbers('7 x', { spaceAfter: false })).toBe(' x');
  });

  test('leave no trace once added and removed', () => {
    fc.assert(fc.property(texts, (text) => removeLineNumbers(addLineNumbers(text)) === text));
  });
});

describe('quote marks', () => {
  test('are added a level at a time, with no trailing space', () => {
    expect(increaseQuoteLevel('x\n\n> y\n')).toBe('> x\n>\n> > y\n');
  });

  test('are removed a level at a time, or all at once', () => {
    expect(decreaseQuoteLevel('>> x\n> > y\n>   z\n1 > 0')).toBe('> x\n> y\n  z\n1 > 0');
    expect(stripQuotes('>> x\n > > y\n>   z\n1 > 0')).toBe('x\ny\n  z\n1 > 0');
  });

  test('leave no trace once added and removed', () => {
    fc.assert(fc.property(texts, (text) => decreaseQuoteLevel(increaseQuoteLevel(text)) === text));
  });
});

describe('tabs', () => {
  test.each([
    ['語\tx', 0, '語  x'],
    ['e\u0301\t\tx', 0, 'e\u0301       x'],
    ['\tx\n\ty', 3, ' x\n    y'],
  ])('Detab turns %j at column %i into %j', (text, startColumn, result) => {
    expect(detab(text, { width: 4, startColumn })).toBe(result);
  });

  test.each([
    ['      x', 0, '\t  x'],
    ['one two', 0, 'one two'],
    ['x  y', 0, 'x  y'],
    [' \t x', 0, '\t x'],
    ['語  x', 0, '語\tx'],
    ['  x', 2, '\tx'],
  ])('Entab turns %j at column %i into %j', (text, startColumn, result) => {
    expect(entab(text, { width: 4, startColumn })).toBe(result);
  });

  test('Entab moves nothing on the screen', () => {
    const options = fc.record({ width: fc.integer({ min: 1, max: 8 }), startColumn: fc.nat(9) });
    fc.assert(
      fc.property(
        texts,
        options,
        (text, tabs) => detab(entab(text, tabs), tabs) === detab(text, tabs),
      ),
    );
  });
});

test('trailing spaces and tabs go, but no-break spaces stay', () => {
  expect(stripTrailingSpace(' x \t\r\n  \ny\u00a0 ')).toBe(' x\r\n\ny\u00a0');
});

test('lines are parted by a test that sees no line break', () => {
  expect(partitionLines('ox\r\ncat\nfox', (line) => line.endsWith('x'))).toEqual({
    matching: 'ox\r\nfox',
    rest: 'cat\n',
    count: 2,
  });
});
