import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { type Span, Text } from '../../src/buffer/text.ts';
import { byteLength, encode } from '../../src/buffer/utf8.ts';
import { requestAfter, requestFrom } from '../../src/grep/match.ts';
import { compileReplacement } from '../../src/grep/replacement.ts';
import { matchEach } from '../../src/grep/runaway.ts';
import {
  countMatches,
  findAll,
  findNext,
  findPrevious,
  streamReplaced,
  visibleMatches,
} from '../../src/grep/search.ts';
import { sweep } from '../../src/grep/sweep.ts';
import { TIMED_OUT, withTimeLimit } from '../../src/grep/time-limit.ts';
import { Found } from '../../src/grep/window.ts';
import { Cancelled } from '../../src/runtime/errors.ts';
import { type Job, UNWATCHED } from '../../src/runtime/job.ts';
import { grep, patterns, replaced, stringsOf, tryGrep } from './support.ts';

const r = String.raw;
const SCALE = Number(process.env.FUZZ ?? 1);

const ends = (span: Span | undefined): number[] | undefined => span && [span.from, span.to];

async function collected<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}

describe('windows', () => {
  test(
    'tiny ones find what the whole text would',
    async () => {
      const documents = stringsOf([...'aaabbA1 é😀\n\r', '\r\n', '\udcff', '\udd41'], 24);
      const finds = patterns([
        r`\K`,
        r`\G`,
        r`\X`,
        '(*SKIP)',
        '(*COMMIT)',
        '(?(1)a|b)',
        '(a(?-1)?b)',
      ]);
      await fc.assert(
        fc.asyncProperty(
          finds,
          documents,
          fc.integer({ min: 1, max: 16 }),
          fc.nat(6),
          async (find, stored, size, skipped) => {
            const pattern = tryGrep(find);
            if (!pattern) return;
            const characters = stored.match(/\r\n|[^]/gu) ?? [];
            const subject = stored.replace(/\r\n?/g, '\n');
            const offsets = [0];
            for (const character of characters) {
              const next = offsets.at(-1)! + byteLength(character);
              offsets.push(...(character === '😀' ? [NaN, next] : [next]));
            }
            const start = [...subject].slice(0, skipped).join('').length;
            const expected = [];
            for (let request = requestFrom(subject, start); ;) {
              const match = pattern.engine.backtrack(subject, request);
              if (typeof match === 'number') break;
              expected.push([offsets[match.start], offsets[match.end]]);
              request = requestAfter(match, request);
            }
            const text = Text.of(stored);
            const sizes = { first: size, usual: size, largest: Infinity };
            const batches = await collected(
              sweep(text, pattern, { from: offsets[start]!, to: text.length }, UNWATCHED, sizes),
            );
            const found = batches.flatMap(({ window, matches }) =>
              matches.map((match) => ends(new Found(window, match))),
            );
            expect(found).toEqual(expected);
          },
        ),
        { numRuns: 700 * SCALE },
      );
    },
    60_000 * SCALE,
  );

  test('a match can be much longer than one', async () => {
    const before = `<a>${'some text\r\n'.repeat(40_000)}</a> <a></a>`;
    expect(await replaced(grep('(?s)<a>.*?</a>'), 'x', before)).toBe('x x');
  });

  test('a match longer than the largest is refused', async () => {
    const text = Text.of('a'.repeat(5000));
    const batches = sweep(text, grep('a+'), { from: 0, to: 5000 }, UNWATCHED, {
      first: 8,
      usual: 8,
      largest: 2000,
    });
    await expect(collected(batches)).rejects.toThrow('more than 2.0 kB of text for one match');
  });

  test('offsets go beyond what a string could hold', async () => {
    let text = Text.of(`${'-'.repeat(2 ** 20 - 1)}\n`);
    for (let doubling = 0; doubling < 12; doubling++) text = text.concat(text);
    text = text.concat(Text.of('needle'));
    const span = [2 ** 32, 2 ** 32 + 6];
    expect(ends(await findNext(text, grep(r`^\w+`), 2 ** 32 - 500_000, UNWATCHED))).toEqual(span);
    expect(ends(await findPrevious(text, grep(r`^\w+`), text.length, UNWATCHED))).toEqual(span);
  });
});

describe('finding', () => {
  const text = Text.of('één two\r\nsix');
  const word = grep(r`\w(\w+)`);

  test('forwards and backwards, wrapping on request', async () => {
    expect(ends(await findNext(text, word, 5, UNWATCHED))).toEqual([6, 9]);
    expect(await findNext(text, word, 14, UNWATCHED)).toBeUndefined();
    expect(ends(await findNext(text, word, 14, UNWATCHED, { wrap: true }))).toEqual([0, 5]);
    expect(ends(await findPrevious(text, word, 11, UNWATCHED))).toEqual([6, 9]);
    expect(await findPrevious(text, word, 0, UNWATCHED)).toBeUndefined();
    expect(ends(await findPrevious(text, word, 0, UNWATCHED, { wrap: true }))).toEqual([11, 14]);
  });

  test('backwards over a long way', async () => {
    const long = Text.of(`one two\n${'...\n'.repeat(50_000)}`);
    expect(ends(await findPrevious(long, word, long.length, UNWATCHED))).toEqual([4, 7]);
  });

  test('groups have byte offsets', async () => {
    expect((await findNext(text, word, 0, UNWATCHED))?.groupSpan(1)).toEqual({ from: 2, to: 5 });
  });

  test('an empty match can be stepped over', async () => {
    expect((await findNext(text, grep('$'), 9, UNWATCHED))?.from).toBe(9);
    expect((await findNext(text, grep('$'), 9, UNWATCHED, { skipEmpty: true }))?.from).toBe(14);
  });

  test.each([
    [r`\w+`, ['ne', 'tw']],
    [r`\b\w+`, ['tw']],
    [r`^.|.$`, []],
    [r`(?<=o)n|w(?=o)`, ['n', 'w']],
  ])('%s stays inside a range, but sees around it', async (find, expected) => {
    const batches = await collected(
      findAll(Text.of('one two'), grep(find), UNWATCHED, { within: { from: 1, to: 6 } }),
    );
    expect(batches.flat().map(({ groups }) => groups[0])).toEqual(expected);
  });

  test('counting reports its progress', async () => {
    const reports: number[][] = [];
    const job: Job = {
      signal: UNWATCHED.signal,
      progress: (done, total) => reports.push([done, total!]),
    };
    expect(await countMatches(Text.of('ab\n'.repeat(20_000)), grep('^|b'), job)).toBe(40_000);
    expect(reports.length).toBeGreaterThan(1);
    expect(reports.at(-1)).toEqual([60_000, 60_000]);
  });

  test('the visible matches include one that starts out of sight', () => {
    const found = visibleMatches(text, word, { from: 8, to: 10 }, { milliseconds: 5000 });
    expect(found.map(ends)).toEqual([[6, 9]]);
  });
});

describe('replacing', () => {
  test('line ends that are carried over keep their form, and new ones take the given form', async () => {
    expect(await replaced(grep(r`a(\n)b\rc`), r`\1|&|\r`, 'é\ra\r\nb\rc\n', 'crlf')).toBe(
      'é\r\r\n|a\r\nb\rc|\r\n\n',
    );
  });

  test('bytes that do not decode pass through', async () => {
    expect(await replaced(grep('a(.)'), r`\U\1b`, '\udcffa\udc80a\udd41')).toBe(
      '\udcff\udc80B\udd41B',
    );
  });

  test('the stream has the bytes of Replace All', async () => {
    const pattern = grep(r`(\d)\s*`);
    const before = 'é1\r\n\udcff22\rx\n'.repeat(5000);
    const replacement = compileReplacement(r`[&\1]\n`, pattern);
    const chunks = await collected(
      streamReplaced(Text.of(before), pattern, replacement, UNWATCHED, { lineEnding: 'cr' }),
    );
    expect(
      Buffer.concat(chunks).equals(encode(await replaced(pattern, r`[&\1]\n`, before, 'cr'))),
    ).toBe(true);
  });
});

describe('runaways', () => {
  const runaway = grep(r`(a+)+\1b`);
  const subject = `${'a'.repeat(60)}!b`;

  test.each([
    ['a search', (job: Job) => countMatches(Text.of(subject), runaway, job)],
    ['matching many strings', (job: Job) => matchEach(runaway, ['aab', subject], job)],
  ])('%s lets a timer cancel it', async (_, work) => {
    await expect(work({ signal: AbortSignal.timeout(150), progress() {} })).rejects.toThrow(
      Cancelled,
    );
  });

  test('a time limit stops one, and the pattern still works', () => {
    expect(withTimeLimit(10, () => runaway.exec(subject))).toBe(TIMED_OUT);
    expect(withTimeLimit(5000, () => runaway.exec('aab')?.end)).toBe(3);
  });

  test('highlighting gives up quietly', () => {
    expect(visibleMatches(Text.of(subject), runaway, { from: 0, to: 60 })).toEqual([]);
    expect(visibleMatches(Text.of('a'), grep('(?R)'), { from: 0, to: 1 })).toEqual([]);
  });

  test('nested repeats without references reach an answer', async () => {
    const matches = await matchEach(grep(r`(\D+|<\d+>)*[!?]`), ['z'.repeat(200), 'ok!'], UNWATCHED);
    expect(matches.map((match) => match?.end)).toEqual([undefined, 3]);
  });

  test('deep recursion and long repeats do not overflow the stack', () => {
    const nested = '('.repeat(50_000) + ')'.repeat(50_000);
    expect(grep(r`\((?R)?\)`).exec(nested)?.end).toBe(100_000);
    expect(grep('(?:(a)|b)*').exec('ab'.repeat(200_000))?.end).toBe(400_000);
  });
});

test('a match across many pieces of a window has the right offsets and groups', async () => {
  const filler = 'é😀\r\nx\r'.repeat(80_000);
  const text = Text.of(`${filler}<${filler}(é)${filler}>`);
  const found = (await findNext(text, grep(r`(?s)<.*(\(.\)).*>`), 0, UNWATCHED))!;
  const size = byteLength(filler);
  expect(ends(found)).toEqual([size, text.length]);
  expect(ends(found.groupSpan(1))).toEqual([2 * size + 1, 2 * size + 5]);
  expect(found.groups[0] === text.string(size)).toBe(true);
});
