/** A text as runs of whole lines, each short enough to be a string and to work on in a moment. */
import { constants } from 'node:buffer';
import { breakLengthAt, lineCount, lineEnd, validOffset } from '../../buffer/lines.ts';
import type { Span, Text } from '../../buffer/text.ts';
import { decode } from '../../buffer/utf8.ts';
import { copyOf, forgetPages } from '../../io/chunks.ts';
import { UserError } from '../../runtime/errors.ts';
import { type Job, breathe } from '../../runtime/job.ts';
import { byteSize, counted } from '../../runtime/wording.ts';
import { mostLinesIn } from '../../text/transforms/lines.ts';

/** The result of a run then fits in a pipe, and is read while the next is worked on. */
const RUN_LENGTH = 32 * 1024;
const RUNS_KEPT_CACHED = 8;
/** Many more, and the tables of where they start would exhaust the heap, which ends the program. */
const MOST_LINES = 25_000_000;

export function* runsIn(text: Text, span: Span): Generator<Span> {
  for (let { from } = span; from < span.to;) {
    const end = lineEnd(text, validOffset(text, from + RUN_LENGTH), span.to);
    const to = Math.min(span.to, end + breakLengthAt(text, end));
    yield { from, to };
    from = to;
  }
}

/** For one pass. Pages that it has passed are let go while they are still cheap to collect. */
export async function* runsOf(text: Text, job: Job): AsyncGenerator<Text> {
  let count = 0;
  for (const { from, to } of runsIn(text, { from: 0, to: text.length })) {
    const run = text.slice(from, to);
    yield run;
    if (++count % RUNS_KEPT_CACHED === 0) forgetPages(run);
    job.progress(to, text.length);
    await breathe(job);
  }
}

/** Gives `work` a text as one string, or says that this or its result is too long to be one. */
export async function asString<Result>(
  text: Text,
  title: string,
  work: (content: string) => Result | Promise<Result>,
): Promise<Result> {
  const tooLong = (): Error =>
    new UserError(
      `${title} would need more than ${byteSize(constants.MAX_STRING_LENGTH)} of text at once, ` +
        'which is the limit: work on a part at a time',
    );
  if (text.length > constants.MAX_STRING_LENGTH) throw tooLong();
  try {
    const content = decode(copyOf(text));
    const mayHaveTooMany = text.length > MOST_LINES && mostLinesIn(content) > MOST_LINES;
    if (mayHaveTooMany && lineCount(text) > MOST_LINES) {
      throw new UserError(`${title} takes at most ${counted(MOST_LINES, 'line')} at once`);
    }
    return await work(content);
  } catch (error) {
    throw error instanceof RangeError && /string length/.test(error.message) ? tooLong() : error;
  }
}
