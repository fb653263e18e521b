import fc from 'fast-check';
import { openSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { countBytes } from '../../src/buffer/counts.ts';
import { Edit } from '../../src/buffer/edit.ts';
import { lineAt, lineNumberAt, startOfLine, validOffset } from '../../src/buffer/lines.ts';
import { PagedSource } from '../../src/buffer/paged-source.ts';
import { Text } from '../../src/buffer/text.ts';
import { piecesOf } from '../../src/buffer/tree.ts';
import { byteLength, decode, encode, escapeByte } from '../../src/buffer/utf8.ts';
import { scratchFolder } from '../support/scratch.ts';

const awkwardBytes = fc
  .array(fc.constantFrom(10, 13, 32, 97, 0x80, 0x8f, 0xa9, 0xc3, 0xe2, 0xed, 0xf0, 0xf8, 0xff))
  .map((bytes) => Buffer.from(bytes));
const content = fc
  .tuple(awkwardBytes, fc.constantFrom(1, 1, 1, 200))
  .map(([bytes, times]) => Buffer.concat(Array(times).fill(bytes)));
const batch = fc.array(fc.tuple(fc.nat(), fc.nat(40), content), { maxLength: 5 });

function inOrder(raw, length) {
  let kept = 0;
  return raw
    .map(([at, removed, insert]) => [at % (length + 1), removed, insert])
    .sort((a, b) => a[0] - b[0])
    .map(([at, removed, insert]) => {
      const from = Math.max(at, kept);
      kept = Math.min(length, from + removed);
      return { from, to: kept, insert };
    });
}

function applyToBytes(bytes, changes) {
  return changes.reduceRight(
    (result, { from, to, insert }) =>
      Buffer.concat([result.subarray(0, from), insert, result.subarray(to)]),
    bytes,
  );
}

test('random batches give what they give on a plain byte array, and leave snapshots alone', () => {
  fc.assert(
    fc.property(content, fc.array(batch, { maxLength: 15 }), (initial, batches) => {
      const snapshots = [{ text: Text.of(initial), bytes: initial }];
      for (const raw of batches) {
        const { text, bytes } = snapshots.at(-1);
        const changes = inOrder(raw, bytes.length);
        const edit = Edit.of(text, changes);
        expect(edit.inverse.after).toBe(text);
        snapshots.push({ text: edit.after, bytes: applyToBytes(bytes, changes) });
      }
      for (const { text, bytes } of snapshots) {
        expect(text.bytes().equals(bytes)).toBe(true);
        expect(text.counts()).toEqual(countBytes(bytes));
      }
    }),
  );
});

test('lines are found however the text is cut into pieces', () => {
  fc.assert(
    fc.property(fc.array(awkwardBytes), (parts) => {
      const text = parts.reduce((whole, part) => whole.concat(Text.of(part)), Text.empty);
      let from = 0;
      const lines = Buffer.concat(parts)
        .toString('latin1')
        .split(/(\r\n?|\n)/);
      for (let index = 0; index < lines.length; index += 2) {
        const to = from + lines[index].length;
        const next = to + (lines[index + 1]?.length ?? 0);
        expect(startOfLine(text, index / 2 + 1)).toBe(from);
        expect(lineNumberAt(text, to)).toBe(index / 2 + 1);
        expect(lineAt(text, validOffset(text, (from + to) >> 1))).toEqual({ from, to, next });
        from = next;
      }
    }),
    { numRuns: 1000 },
  );
});

test('any bytes survive a trip through a string', () => {
  fc.assert(
    fc.property(fc.oneof(awkwardBytes, fc.uint8Array()), (bytes) => {
      expect([...encode(decode(bytes))]).toEqual([...bytes]);
      expect(byteLength(decode(bytes))).toBe(bytes.length);
    }),
    { numRuns: 2000 },
  );
});

test('escaped bytes never merge into a letter', () => {
  const escaped = `${escapeByte(0xc3)}${escapeByte(0xa9)}${escapeByte(0x41)}😀`;
  expect(Text.of(escaped).string()).toBe(escaped);
});

test.each([
  [0, 'before', 0],
  [1, 'before', 1],
  [1, 'after', 3],
  [3, 'after', 5],
  [4, 'before', 5],
  [4, 'after', 6],
  [6, 'before', 6],
  [7, 'before', 7],
])('offset %i maps %s the new content to %i', (offset, side, mapped) => {
  const changes = [
    { from: 1, to: 1, insert: 'XY' },
    { from: 3, to: 6, insert: 'Z' },
  ];
  expect(Edit.of(Text.of('abcdefg'), changes).map(offset, side)).toBe(mapped);
});

test('overlapping changes are refused', () => {
  const changes = [
    { from: 0, to: 2 },
    { from: 1, to: 3 },
  ];
  expect(() => Edit.of(Text.of('abc'), changes)).toThrow(RangeError);
});

test('typing keeps the tree shallow and its pieces few', () => {
  let text = Text.of('x'.repeat(100_000));
  for (let at = 50_000; at < 60_000; at++) {
    text = Edit.of(text, [{ from: at, to: at, insert: 'y' }]).after;
  }
  expect([...piecesOf(text.tree)].length).toBeLessThan(100);
  expect(text.tree.height).toBeLessThan(11);
});

test('a paged file is counted a little at a time', () => {
  const bytes = Buffer.from('one line\r\n'.repeat(100_000));
  const descriptor = openSync(join(scratchFolder({ big: bytes }), 'big'), 'r');
  const text = Text.over(new PagedSource(descriptor, bytes.length));
  expect(text.string(bytes.length - 10)).toBe('one line\r\n');
  let rounds = 1;
  while (!text.countsWithin(200_000)) rounds++;
  expect(rounds).toBeGreaterThan(3);
  expect(text.counts()).toEqual(countBytes(bytes));
  expect(startOfLine(text, 70_001)).toBe(700_000);
});
