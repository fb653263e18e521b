/** Unix programs expect line feeds, whatever ends a document's lines. */
import { type LineEnding, lineEndingsIn, withLineEnding } from '../../buffer/lines.ts';
import type { Text } from '../../buffer/text.ts';
import { blocksOf } from '../../io/chunks.ts';
import type { Job } from '../../runtime/job.ts';

/** The form of all of a text's line breaks. A mixture has none, and is best left as it is. */
export function soleLineEnding(text: Text, fallback: LineEnding): LineEnding | undefined {
  const [first = fallback, second] = lineEndingsIn(text.counts());
  return second ? undefined : first;
}

/** A text's bytes with every line break in the given form, or as they are if none is given. */
export async function* bytesWithLineEnding(
  text: Text,
  ending: LineEnding | undefined,
  job: Job,
): AsyncGenerator<Buffer> {
  let followsReturn = false;
  for await (const block of blocksOf(text, job)) {
    if (!ending) {
      yield block;
      continue;
    }
    const content = block.toString('latin1');
    const rest: string = followsReturn && content.startsWith('\n') ? content.slice(1) : content;
    followsReturn = content.endsWith('\r');
    yield Buffer.from(withLineEnding(rest, ending), 'latin1');
  }
}
