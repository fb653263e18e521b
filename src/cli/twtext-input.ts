/** Standard input: as a whole if it ends soon, and otherwise, for those who can, as it comes. */
import { CR, LF } from '../buffer/counts.ts';
import { Text } from '../buffer/text.ts';
import type { Bytes } from '../io/location.ts';

/** The encoding is best judged by all of the text, so this much is waited for while it flows. */
const LARGEST_AWAITED = 16 * 1024 * 1024;
const PATIENCE_MILLISECONDS = 400;

/** The same bytes, and whether they came to their end within a moment of the first. */
export async function lookAhead(
  input: AsyncIterable<Buffer>,
): Promise<{ bytes: Bytes; hasEnded: boolean }> {
  const iterator = input[Symbol.asyncIterator]();
  const ahead: Buffer[] = [];
  let next = iterator.next();
  await next;
  const late = new Promise<undefined>((resolve) =>
    setTimeout(() => resolve(undefined), PATIENCE_MILLISECONDS).unref(),
  );
  let step: IteratorResult<Buffer> | undefined;
  for (let size = 0; size < LARGEST_AWAITED; next = iterator.next()) {
    step = await Promise.race([next, late]);
    if (!step || step.done) break;
    ahead.push(step.value);
    size += step.value.length;
  }
  async function* bytes(): AsyncGenerator<Buffer> {
    yield* ahead.splice(0);
    for (let rest = await next; !rest.done; rest = await iterator.next()) yield rest.value;
  }
  return { bytes: bytes(), hasEnded: step?.done === true };
}

/** Runs of whole lines, each as soon as it is complete. No chunk may end inside a CRLF. */
export async function* wholeLineRuns(chunks: Bytes): AsyncGenerator<Text> {
  let held = Text.empty;
  for await (const chunk of chunks) {
    const copy = Text.of(Buffer.from(chunk));
    const end = Math.max(chunk.lastIndexOf(LF), chunk.lastIndexOf(CR)) + 1;
    if (end > 0) yield held.concat(copy.slice(0, end));
    held = end > 0 ? copy.slice(end) : held.concat(copy);
  }
  if (held.length > 0) yield held;
}
