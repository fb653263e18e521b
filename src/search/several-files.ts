import { type Job, breathe } from '../runtime/job.ts';

/** Writing a file is mostly waiting for the disk, and waits can overlap. */
const AT_ONCE = 8;

/**
 * Starts `work` on each item in order, and ends only when all that has started is over. An item
 * that is not `independent` is worked on alone. The first failure stops the rest from starting.
 */
export async function workThrough<Item>(
  items: readonly Item[],
  independent: (item: Item) => boolean,
  work: (item: Item) => Promise<void>,
  job: Job,
): Promise<void> {
  const running = new Set<Promise<unknown>>();
  const failures: unknown[] = [];
  try {
    for (const [index, item] of items.entries()) {
      const isAlone = !independent(item);
      while (running.size >= (isAlone ? 1 : AT_ONCE)) await Promise.race(running);
      if (failures.length > 0) break;
      job.progress(index, items.length);
      await breathe(job);
      const working: Promise<unknown> = work(item)
        .catch((error) => failures.push(error))
        .finally(() => running.delete(working));
      running.add(working);
      if (isAlone) await working;
    }
  } finally {
    await Promise.all(running);
  }
  if (failures.length > 0) throw failures[0];
}
