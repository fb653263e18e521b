import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Edit } from '../../src/buffer/edit.ts';
import type { LineEnding } from '../../src/buffer/lines.ts';
import { type Span, Text } from '../../src/buffer/text.ts';
import { changeToApply } from '../../src/diff/apply.ts';
import { compareTexts } from '../../src/diff/compare.ts';
import type { CompareOptions } from '../../src/diff/options.ts';
import type { Pair } from '../../src/diff/pair.ts';
import { partsOf } from '../../src/diff/parts.ts';

const pair = (before: string, after: string) => ({ old: Text.of(before), new: Text.of(after) });

function applied(
  texts: Pair<Text>,
  differences: Pair<Span>[],
  target: 'old' | 'new',
  ending?: LineEnding,
) {
  const changes = differences.map((each) => changeToApply(texts, each, target, ending));
  return Edit.of(texts[target], changes).after;
}

async function allParts(texts: Pair<Text>, options: CompareOptions = {}) {
  const hunks = await compareTexts(texts, options);
  return (await Promise.all(hunks.map((hunk) => partsOf(texts, hunk, options)))).flat();
}

test('a hunk has the lines and bytes of both sides', async () => {
  expect(await compareTexts(pair('é\rb\r\nc\n', 'é\rc\nd\ne'))).toEqual([
    {
      old: { firstLine: 2, lineCount: 1, from: 3, to: 6 },
      new: { firstLine: 2, lineCount: 0, from: 3, to: 3 },
    },
    {
      old: { firstLine: 4, lineCount: 0, from: 8, to: 8 },
      new: { firstLine: 3, lineCount: 2, from: 5, to: 8 },
    },
  ]);
});

test('an added block is one hunk, though its lines repeat those around it', async () => {
  const hunks = await compareTexts(pair('a {\n}\n\nz\n', 'a {\n}\n\nb {\n}\n\nz\n'));
  expect(hunks.map((hunk) => [hunk.new.firstLine, hunk.new.lineCount])).toEqual([[4, 3]]);
});

test.each<[keyof CompareOptions, string, string, string]>([
  ['ignoreCase', 'Straße É', 'STRASSE é', 'strasse e'],
  ['ignoreLeadingSpaces', ' \ta', 'a', 'a '],
  ['ignoreTrailingSpaces', 'a \t\n', 'a\n', ' a\n'],
  ['ignoreExtraSpaces', 'a  b', 'a\tb', 'ab'],
  ['ignoreCurlyQuotes', '“it’s”', '"it\'s"', "'it's'"],
  ['ignoreRcsKeywords', '$Id: a 1.2 $ $Price: 1 $', '$Id$ $Price: 1 $', '$Id$ $Price: 2 $'],
  ['ignoreLineEndings', 'a\r\nb\r', 'a\nb\n', 'a\nb'],
])('%s makes %j equal %j but not %j', async (option, text, equal, different) => {
  expect(await compareTexts(pair(text, equal))).not.toEqual([]);
  expect(await compareTexts(pair(text, equal), { [option]: true })).toEqual([]);
  expect(await compareTexts(pair(text, different), { [option]: true })).not.toEqual([]);
});

test.each([
  [
    'the café is shut.',
    'the cafés is shut!',
    {},
    [
      ['café', 'cafés'],
      ['.', '!'],
    ],
  ],
  ['a big red bus', 'a small blue bus', {}, [['big red', 'small blue']]],
  [
    'a\n  ',
    'b\n',
    { ignoreTrailingSpaces: true },
    [
      ['a', 'b'],
      ['  ', ''],
    ],
  ],
  ['我喜欢猫', '我喜欢狗', {}, [['猫', '狗']]],
  ['go 👍🏻', 'go 👍🏿', {}, [['👍🏻', '👍🏿']]],
  ['  ONE, two', 'one, six', { ignoreCase: true, ignoreLeadingSpaces: true }, [['two', 'six']]],
  [
    '$Id: 1 $, a\r\n',
    '$Id: 2 $, b\n',
    { ignoreRcsKeywords: true, ignoreLineEndings: true },
    [['a', 'b']],
  ],
])('the parts of %j against %j with %j are %j', async (before, after, options, expected) => {
  const texts = pair(before, after);
  const shown = (await allParts(texts, options)).map((part) => [
    texts.old.string(part.old.from, part.old.to),
    texts.new.string(part.new.from, part.new.to),
  ]);
  expect(shown).toEqual(expected);
});

describe('applying', () => {
  test.each([
    ['a\r\nz\r\n', 'a\nb\nz\n', 'crlf', 'a\r\nb\r\nz\r\n'],
    ['a', 'a\r\nb', 'lf', 'a\nb'],
    ['a\nb\n', 'a', 'lf', 'a'],
    ['a\rb\n\n', 'a\n\n', 'lf', 'a\r\r\n'],
  ] as const)('to %j from %j with %s gives %j', async (before, after, ending, result) => {
    const texts = pair(before, after);
    const hunks = await compareTexts(texts, { ignoreLineEndings: true });
    expect(applied(texts, hunks, 'old', ending).string()).toBe(result);
  });

  const unit = fc.constantFrom(...'aAé語😀, \t\n\n\r', '\r\n', '\udce9', '\udd41', 'a long line\n');
  const content = fc.string({ unit, maxLength: 30, size: 'max' });
  const pairs = fc.tuple(content, content).map(([before, after]) => pair(before, after));

  test.each([
    ['hunk', compareTexts],
    ['part', allParts],
  ])('every %s turns either side into the other', async (_, find) => {
    await fc.assert(
      fc.asyncProperty(pairs, async (texts) => {
        const differences = await find(texts);
        expect(applied(texts, differences, 'old').bytes()).toEqual(texts.new.bytes());
        expect(applied(texts, differences, 'new').bytes()).toEqual(texts.old.bytes());
      }),
    );
  });

  test.each([
    ['hunk', compareTexts],
    ['part', allParts],
  ])('every %s leaves no difference that the options count', async (_, find) => {
    const flag = fc.boolean();
    const choices = fc.record({
      ignoreCase: flag,
      ignoreLeadingSpaces: flag,
      ignoreTrailingSpaces: flag,
      ignoreExtraSpaces: flag,
      ignoreLineEndings: fc.constant(true),
    });
    const endings = fc.constantFrom('lf', 'crlf', 'cr');
    await fc.assert(
      fc.asyncProperty(pairs, choices, endings, async (texts, options, ending) => {
        const old = applied(texts, await find(texts, options), 'old', ending);
        expect(await compareTexts({ ...texts, old }, options)).toEqual([]);
      }),
    );
  });
});
