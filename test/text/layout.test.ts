import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Text } from '../../src/buffer/text.ts';
import { Layout } from '../../src/text/layout.ts';

const OPTIONS = { tabWidth: 4, width: 10, wraps: true, wrappedIndent: 'none' } as const;

function rowsOf(content, options = {}) {
  const text = Text.of(content);
  const rows = new Layout(text, { ...OPTIONS, ...options }).rows(0, Infinity);
  return rows.map(({ from, to, indent }) => '>'.repeat(indent) + text.string(from, to));
}

test.each([
  ['one two three', ['one two ', 'three']],
  ['1234567890 next', ['1234567890 ', 'next']],
  ['unbreakableword', ['unbreakabl', 'eword']],
  ['日本語日本語', ['日本語日本', '語']],
  ['a\r\n\rb\n', ['a', '', 'b', '']],
])('%j wraps into %j', (content, rows) => {
  expect(rowsOf(content)).toEqual(rows);
});

test('wrapped rows can be indented like their line', () => {
  expect(rowsOf('  one two three', { wrappedIndent: 'same' })).toEqual(['  one two ', '>>three']);
});

test('with wrapping off, only a very long line wraps', () => {
  expect(rowsOf('x'.repeat(16_000), { wraps: false })).toHaveLength(1);
  expect(rowsOf('x'.repeat(40_000), { wraps: false, width: 100 })[0]).toHaveLength(100);
});

test('rows cover the text, and are the same wherever the layout starts from', () => {
  const part = fc.tuple(
    fc.constantFrom('a', 'word ', '\t', '日', 'e\u0301', '👨‍👩‍👧', '\n', '\r\n', '\udcff'),
    fc.constantFrom(1, 1, 7, 5461, 16_383),
  );
  fc.assert(
    fc.property(fc.array(part, { maxLength: 5 }), fc.boolean(), fc.nat(), (parts, wraps, pick) => {
      const repeated = parts.map(([s, n]) =>
        s.repeat(s.includes('\n') ? 1 : Math.ceil(n / s.length)),
      );
      const text = Text.of(repeated.join(''));
      const options = { ...OPTIONS, width: 200, wraps };
      const rows = new Layout(text, options).rows(0, Infinity);
      expect(rows.map(({ next }) => next)).toEqual([
        ...rows.slice(1).map((r) => r.from),
        text.length,
      ]);
      const seams = rows.filter((row, at) => at % 41 === pick % 41 || row.to % 16_384 < 16);
      for (const row of seams.slice(0, 8)) {
        const fresh = new Layout(text, options);
        expect(fresh.rowAt(row.from)).toEqual(row);
        expect(fresh.rowBefore(row)).toEqual(rows[rows.indexOf(row) - 1]);
      }
    }),
    { numRuns: 40 },
  );
});
