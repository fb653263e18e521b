import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hardWrap, removeLineBreaks, rewrapQuotedText } from '../../../src/text/transforms/wrap.ts';
import { displayWidth } from '../../../src/text/width.ts';

describe('Hard Wrap', () => {
  test.each([
    ['aa\nbb cc dd\n \nee', {}, 'aa bb cc\ndd\n \nee'],
    ['aa\nbb cc dd ee\n', { fill: false }, 'aa\nbb cc dd\nee\n'],
    ['aa bb cc dd\n', { lineBreak: '\r\n' }, 'aa bb cc\r\ndd\n'],
    ['a http://far.example b', {}, 'a\nhttp://far.example\nb'],
    ['a.  b.  c.  d.', {}, 'a.  b.\nc.  d.'],
    ['aaaaa b\u00a0cc', {}, 'aaaaa\nb\u00a0cc'],
    ['\taa bb cc', { tabWidth: 2 }, '\taa bb\n\tcc'],
    ['한글 한글 한글', {}, '한글\n한글\n한글'],
    ['一二三四。五六\n七八', {}, '一二三\n四。五六\n七八'],
    ['         aa bb', {}, '         aa bb'],
  ])('to 8 columns turns %j with %j into %j', (text, options, result) => {
    expect(hardWrap(text, { width: 8, ...options })).toBe(result);
  });

  test.each([
    ['none', true, ' aa bb\n cc'],
    ['none', false, 'aa bb cc'],
    ['first-line', true, '   aa bb\n cc'],
    ['first-line', false, '  aa bb\ncc'],
    ['all-lines', true, '   aa bb\n   cc'],
    ['hanging', true, ' aa bb\n   cc'],
    ['same-as-first-line', false, ' aa bb\n cc'],
  ] as const)('indents %s (relative: %s)', (indentation, relative, result) => {
    expect(hardWrap(' aa bb\n    cc', { width: 8, indent: '  ', indentation, relative })).toBe(
      result,
    );
  });

  test('changes only white space, and overruns only with a single word', () => {
    const texts = fc.string({ unit: fc.constantFrom(...'abc한 \t\n\r', '\udce9'), size: 'medium' });
    const words = (text: string) => text.match(/\S+/g);
    fc.assert(
      fc.property(texts, fc.integer({ min: 1, max: 20 }), (text, width) => {
        const wrapped = hardWrap(text, { width, relative: false });
        expect(words(wrapped)).toEqual(words(text));
        const overruns = wrapped.split(/[\r\n]/).filter((line) => displayWidth(line) > width);
        expect(overruns.filter((line) => /\S\s/.test(line))).toEqual([]);
      }),
    );
  });
});

test.each([
  ['>> aa\n> > bb cc dd\n> ee\n>\n> ff\ngg\n', {}, '>> aa bb\n>> cc dd\n> ee\n>\n> ff\ngg\n'],
  ['>   aa bb cc', {}, '>   aa bb\n>   cc'],
  ['> > aa bb cc', { compactMarks: true }, '>>aa bb\n>>cc'],
  ['> > aa\n> > \n', { compactMarks: true, spaceAfterMarks: true }, '>> aa\n>>\n'],
  ['> aa\r> bb\r', { fill: false }, '> aa\r> bb\r'],
])('Rewrap Quoted Text turns %j with %j into %j', (text, options, result) => {
  expect(rewrapQuotedText(text, { width: 9, ...options })).toBe(result);
});

test.each([
  ['  aa \r\n\tbb\r\n\r\n\r\ncc\rdd', '  aa bb\r\n\r\n\r\ncc dd'],
  ['一二\n三\nabc\n', '一二三 abc\n'],
  ['', ''],
])('Remove Line Breaks turns %j into %j', (text, result) => {
  expect(removeLineBreaks(text)).toBe(result);
});
