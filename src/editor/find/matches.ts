/** Every match at once. */
import type { Span, Text } from '../../buffer/text.ts';
import type { Pattern } from '../../grep/pattern.ts';
import { type Found, findAll } from '../../grep/search.ts';
import type { Job } from '../../runtime/job.ts';

/** In order, some at a time. */
export async function* matchesIn(
  text: Text,
  pattern: Pattern,
  spans: readonly Span[],
  job: Job,
): AsyncGenerator<Found[]> {
  for (const within of spans) yield* findAll(text, pattern, job, { within });
}

/** What `keep` makes of each match, up to `most` of them; and whether there were more. */
export async function collect<Item>(
  matches: AsyncIterable<Found[]>,
  most: number,
  keep: (found: Found) => Item,
): Promise<{ items: Item[]; hasMore: boolean }> {
  const items: Item[] = [];
  for await (const batch of matches) {
    for (const found of batch) {
      if (items.length === most) return { items, hasMore: true };
      items.push(keep(found));
    }
  }
  return { items, hasMore: false };
}
