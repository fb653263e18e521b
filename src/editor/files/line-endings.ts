import { CR, LF, lineBreaksIn } from '../../buffer/counts.ts';
import { type Change, Edit } from '../../buffer/edit.ts';
import { LINE_BREAKS, type LineEnding, withLineEnding } from '../../buffer/lines.ts';
import type { Offset, Text } from '../../buffer/text.ts';
import { blocksOf } from '../../io/chunks.ts';
import { Spool } from '../../io/spool.ts';
import type { Job } from '../../runtime/job.ts';

/** A change per line break keeps every position, but takes memory for each. */
const LARGEST_CONVERTED_BY_BREAK = 4 * 1024 * 1024;
const MOST_CONVERTED_BY_BREAK = 200_000;

/** The edit that gives every line break one form. In a large text, only `kept` keeps its place. */
export async function convertLineEndings(
  text: Text,
  ending: LineEnding,
  kept: Offset,
  job: Job,
): Promise<Edit> {
  const isSmall =
    text.length <= LARGEST_CONVERTED_BY_BREAK &&
    lineBreaksIn(text.counts()) <= MOST_CONVERTED_BY_BREAK;
  if (isSmall) return Edit.of(text, changedBreaks(text.bytes(), LINE_BREAKS[ending]));
  const changes: Change[] = [];
  for (const span of [
    { from: 0, to: kept },
    { from: kept, to: text.length },
  ]) {
    const part: Job = {
      signal: job.signal,
      progress: (done) => job.progress(span.from + done, text.length),
    };
    const insert = await converted(text.slice(span.from, span.to), ending, part);
    if (insert) changes.push({ ...span, insert });
  }
  return Edit.of(text, changes);
}

function* changedBreaks(bytes: Buffer, insert: string): Generator<Change> {
  for (const { 0: found, index } of bytes.toString('latin1').matchAll(/\r\n?|\n/g)) {
    if (found !== insert) yield { from: index, to: index + found.length, insert };
  }
}

/** `undefined` if nothing needs converting. */
async function converted(text: Text, ending: LineEnding, job: Job): Promise<Text | undefined> {
  const spool = new Spool();
  let followsCr = false;
  for await (const block of blocksOf(text, job)) {
    const content = block.toString('latin1', followsCr && block[0] === LF ? 1 : 0);
    followsCr = block.at(-1) === CR;
    spool.append(Buffer.from(withLineEnding(content, ending), 'latin1'));
  }
  if (!spool.text.equals(text)) return spool.text;
  spool.discard();
  return undefined;
}
