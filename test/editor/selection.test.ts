import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Edit } from '../../src/buffer/edit.ts';
import { Text } from '../../src/buffer/text.ts';
import { Range, Selection } from '../../src/editor/selection.ts';

const endsOf = ({ ranges }: Selection) => ranges.map(({ anchor, head }) => [anchor, head]);

test('any ranges end up in order and apart, covering what they covered', () => {
  const range = fc.tuple(fc.nat(30), fc.nat(30)).map(([anchor, head]) => new Range(anchor, head));
  fc.assert(
    fc.property(fc.array(range, { minLength: 1 }), (given) => {
      const { ranges, main } = Selection.of(given);
      const covered = (spans) =>
        Array.from({ length: 30 }, (_, at) => spans.some(({ from, to }) => from <= at && at < to));
      expect(covered(ranges)).toEqual(covered(given));
      expect(ranges.slice(1).filter(({ from }, index) => from < ranges[index].to)).toEqual([]);
      expect(main.from <= given.at(-1).from && given.at(-1).to <= main.to).toBe(true);
    }),
  );
});

test('ranges that only touch stay apart, but a cursor joins the range that it touches', () => {
  const selection = Selection.of([new Range(2, 4), new Range(0, 2), new Range(4)]);
  expect(endsOf(selection)).toEqual([
    [0, 2],
    [2, 4],
  ]);
});

test('text inserted at either end of a range stays outside it', () => {
  const changes = [1, 3].map((at) => ({ from: at, to: at, insert: 'xx' }));
  expect(endsOf(Selection.single(3, 1).map(Edit.of(Text.of('abcd'), changes)))).toEqual([[5, 3]]);
});

test('a rectangle goes by columns, through tabs, wide letters and short lines', () => {
  const text = Text.of('abcdef\n\tx\n日本語\na');
  const corners = { anchor: { line: 0, column: 4 }, head: { line: text.length, column: 6 } };
  const { ranges } = Selection.rectangular(text, corners, 4);
  expect(ranges.map(({ from, to }) => text.string(from, to))).toEqual(['ef', 'x', '語', '']);
});
