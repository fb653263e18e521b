import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { collationKey } from '../../../src/text/transforms/collation.ts';
import {
  type SortOptions,
  findDuplicateLines,
  sortLines,
  sortLinesCompactly,
} from '../../../src/text/transforms/sort.ts';

const terminated = (lines: string[]) => lines.map((line) => `${line}\n`).join('');

describe('Sort Lines', () => {
  test.each<[SortOptions, string[]]>([
    [{}, ['cote', 'coté', 'côte', 'Cotes', 'Łódź', 'lot', 'Øl', 'om', 'straße', 'strasz']],
    [{}, ['еж', 'ёж', 'ель', 'ия', 'іа', 'йа']],
    [{}, ['a', 'a\0', 'a\x01', 'a\x02', 'a\t', 'a b', 'ab']],
    [{ caseSensitive: true }, ['B', 'É', 'F', 'a', 'é', 'f']],
    [{ ignoreLeadingSpace: true }, ['a', '\t b', 'c']],
    [{}, ['10', '9']],
    [{ numeric: true }, ['0', '09', '10', '99999999', '100000000', '9'.repeat(30), 'é2', 'e10']],
    [{ numeric: true }, ['1.9', '1.10', '1.10a']],
  ])('with %j gives the order %j', (options, lines) => {
    expect(sortLines(terminated(lines.toReversed()), options)).toBe(terminated(lines));
  });

  test('gives the same text when it may give bytes', () => {
    expect(sortLinesCompactly('b\r\nA\n')).toEqual(Buffer.from('A\nb\r\n'));
    const plain = ['a', 'A', 'b', '2', '10', ' ', '\n', '\n', '\r\n'];
    const texts = [plain, [...plain, '\r', 'é']].map((units) =>
      fc.string({ unit: fc.constantFrom(...units), maxLength: 200, size: 'max' }),
    );
    const flag = fc.boolean();
    const choices = fc.record(
      { numeric: flag, descending: flag, caseSensitive: flag, ignoreLeadingSpace: flag },
      { requiredKeys: [] },
    );
    fc.assert(
      fc.property(fc.oneof(...texts), fc.constantFrom('', '\n'), choices, (body, end, options) => {
        const sorted = sortLinesCompactly(body + end, options);
        expect(Buffer.from(sorted).toString()).toBe(sortLines(body + end, options));
      }),
      { numRuns: 500 },
    );
  });

  test('keeps equal lines in their order, in both directions', () => {
    expect(sortLines('b\nA\nB\na\n')).toBe('A\na\nb\nB\n');
    expect(sortLines('b\nA\nB\na\n', { descending: true })).toBe('b\nB\nA\na\n');
  });

  test.each([
    ['c\r\nb\r\na', 'a\r\nb\r\nc'],
    ['b\r\n\udce9\na\r', 'a\rb\r\n\udce9\n'],
    ['\rb\n\n', '\r\r\nb\n'],
    ['one', 'one'],
  ])('keeps the lines and line ends of %j', (text, result) => {
    expect(sortLines(text)).toBe(result);
  });

  test('sorts by a key, and keeps the lines that have none at the end', () => {
    const keys = [undefined, '2', undefined, '1'];
    expect(sortLines('z\na=2\ny\nb=1\n', { keys })).toBe('b=1\na=2\nz\ny\n');
  });

  test.each([
    ['ASCII', [...'aAb01 _\t']],
    ['any text', [...'aAé01 \0語😀', '\udce9']],
  ])('agrees with a plain stable sort of the keys on %s', (_, units) => {
    const unit = fc.constantFrom(...units, 'long prefix');
    const lists = fc.array(fc.string({ unit, maxLength: 4 }), { maxLength: 300, size: 'max' });
    const flag = fc.boolean();
    const choices = fc.record({
      numeric: flag,
      descending: flag,
      caseSensitive: flag,
      ignoreLeadingSpace: flag,
    });
    fc.assert(
      fc.property(lists, choices, (lines, options) => {
        const expected = lines
          .map((line) => ({ line, key: Buffer.from(collationKey(line, options)) }))
          .sort((a, b) => a.key.compare(b.key) * (options.descending ? -1 : 1))
          .map(({ line }) => line);
        expect(sortLines(terminated(lines), options)).toBe(terminated(expected));
      }),
    );
  });

  test('orders numbers as their values do', () => {
    fc.assert(
      fc.property(fc.array(fc.bigInt({ min: 0n, max: 10n ** 12n })), (numbers) => {
        const expected = numbers.toSorted((a, b) => Number(a - b)).map(String);
        expect(sortLines(terminated(numbers.map(String)), { numeric: true })).toBe(
          terminated(expected),
        );
      }),
    );
  });
});

describe('Process Duplicate Lines', () => {
  test('leaves the first of each set, or none', () => {
    expect(findDuplicateLines('x\r\ny\nX\nx\n')).toEqual({
      unique: 'x\r\ny\n',
      duplicates: 'X\nx\n',
      count: 2,
    });
    expect(findDuplicateLines('x\ny\nx', { matchAll: true })).toEqual({
      unique: 'y',
      duplicates: 'x\nx',
      count: 2,
    });
  });

  test.each([
    ['é\ne\u0301', {}, 1],
    ['é\ne', {}, 0],
    ['x²\nx2', {}, 0],
    ['\udce9\n\udce8\n\udde9', {}, 0],
    ['a\nA', { caseSensitive: true }, 0],
    ['a\n a', { ignoreLeadingSpace: true }, 1],
    ['v07\nv7', { numeric: true }, 1],
    ['v07\nv7', {}, 0],
    ['a=1\nb=1\nc\nc', { keys: ['1', '1', undefined, undefined] }, 1],
  ])('in %j with %j finds %i', (text, options, count) => {
    expect(findDuplicateLines(text, options).count).toBe(count);
  });
});
