import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareSequences } from '../../src/diff/sequences.ts';
import { Cancelled } from '../../src/runtime/errors.ts';
import { type Job, UNWATCHED } from '../../src/runtime/job.ts';

/** The number of items deleted and inserted, once the differences are shown to be right. */
async function editCount(before: number[], after: number[], job: Job = UNWATCHED) {
  const regions = await compareSequences(Int32Array.from(before), Int32Array.from(after), job);
  const rebuilt: number[][] = [];
  let kept = 0;
  let edits = 0;
  for (const { oldFrom, oldTo, newFrom, newTo } of regions) {
    rebuilt.push(before.slice(kept, oldFrom), after.slice(newFrom, newTo));
    kept = oldTo;
    edits += oldTo - oldFrom + newTo - newFrom;
  }
  expect([...rebuilt.flat(), ...before.slice(kept)].join()).toBe(after.join());
  return edits;
}

function longestCommonLength(before: number[], after: number[]) {
  let row = new Array<number>(after.length + 1).fill(0);
  for (const item of before) {
    const next = [0];
    after.forEach((other, at) =>
      next.push(item === other ? row[at]! + 1 : Math.max(next[at]!, row[at + 1]!)),
    );
    row = next;
  }
  return row.at(-1)!;
}

const random = (count: number, kinds: number, seed: number) =>
  fc.sample(fc.noBias(fc.nat(kinds - 1)), { numRuns: count, seed });

test('short sequences get the shortest differences there are', async () => {
  const items = fc.array(fc.nat(4), { minLength: 2, maxLength: 40, size: 'max' });
  await fc.assert(
    fc.asyncProperty(items, items, async (before, after) => {
      const shortest = before.length + after.length - 2 * longestCommonLength(before, after);
      expect(await editCount(before, after)).toBe(shortest);
    }),
  );
});

test.each([
  [2, 5000, 5000],
  [50, 5000, 40],
  [50, 40, 5000],
  [5000, 5000, 5000],
])(
  'unrelated sequences of %i kinds of item, %i and %i long, still match in part',
  async (kinds, first, second) => {
    expect(await editCount(random(first, kinds, 1), random(second, kinds, 2))).toBeLessThan(
      first + second,
    );
  },
);

test('a long moved block costs only itself, even where no item is unique', async () => {
  const items = random(10_000, 20, 3);
  const moved = [...items.slice(2000), ...items.slice(0, 2000)];
  expect(await editCount(items, moved)).toBe(4000);
});

test('a comparison stops when its job is cancelled', async () => {
  const controller = new AbortController();
  const job = { signal: controller.signal, progress: () => controller.abort() };
  await expect(editCount(random(5000, 9, 4), random(5000, 9, 5), job)).rejects.toThrow(Cancelled);
});
