import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { UNWATCHED } from '../../src/runtime/job.ts';
import { workThrough } from '../../src/search/several-files.ts';

function recorder(failing?: string) {
  const events: string[] = [];
  async function work(name: string) {
    events.push(`+${name}`);
    if (name === failing) throw new Error(name);
    for (let turn = 0; turn < 20; turn++) await setImmediate();
    events.push(`-${name}`);
  }
  return { events, work };
}

const isSmall = (name: string) => name === name.toLowerCase();

test('independent items overlap, and any other is worked on alone', async () => {
  const { events, work } = recorder();
  await workThrough([...'abCd'], isSmall, work, UNWATCHED);
  expect(events.join(' ')).toBe('+a +b -a -b +C -C +d -d');
});

test('a failure is thrown once the work under way is over, and no more starts', async () => {
  const { events, work } = recorder('b');
  await expect(workThrough([...'abC'], isSmall, work, UNWATCHED)).rejects.toThrow('b');
  expect(events.join(' ')).toBe('+a +b -a');
});
