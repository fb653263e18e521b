import { lineStart, validOffset } from '../../buffer/lines.ts';
import type { Offset, Span, Text } from '../../buffer/text.ts';
import type { Pattern } from '../../grep/pattern.ts';
import type { Job } from '../../runtime/job.ts';
import { matchesIn } from './matches.ts';

/** Matches past these are counted, but not kept. */
const MOST_KEPT = 100_000;
const LONGEST_LINE_SOUGHT = 1024 * 1024;

/** The start of the last line, which more text could still change; or 0 if that is far back. */
function lastLineStart(text: Text): Offset {
  const limit = Math.max(0, text.length - LONGEST_LINE_SOUGHT);
  const start = lineStart(text, validOffset(text, text.length - 1), limit);
  return start > limit ? start : 0;
}

/** A pattern's matches in a text. It fills in as it counts, and can go on if the text grows. */
export class Tally {
  kept: Span[] = [];
  count = 0;
  /** What is counted, from when the count begins. */
  text: Text | undefined;
  isDone = false;
  /** How many matches start before an offset, whatever is appended. */
  private settled = { offset: 0, count: 0 };

  constructor(
    private readonly pattern: Pattern,
    /** All of the text, unless given. */
    private readonly scope?: readonly Span[],
  ) {}

  async fill(text: Text, job: Job): Promise<void> {
    const { pattern, scope, kept } = this;
    const spans = scope ?? [{ from: this.settled.offset, to: text.length }];
    const offset = scope || pattern.crossesLines ? 0 : lastLineStart(text);
    const settled = { offset, count: this.count };
    this.text = text;
    for await (const batch of matchesIn(text, pattern, spans, job)) {
      for (const { from, to } of batch) {
        if (kept.length < MOST_KEPT) kept.push({ from, to });
        if (from < offset) settled.count++;
      }
      this.count += batch.length;
    }
    if (offset > this.settled.offset) this.settled = settled;
    this.isDone = true;
  }

  /** The tally of `text`, which is this one's with more appended. */
  async extendedTo(text: Text, job: Job): Promise<Tally> {
    const { settled } = this;
    const next = new Tally(this.pattern, this.scope);
    next.settled = settled;
    next.count = settled.count;
    next.kept = this.kept.slice(0, settled.count);
    await next.fill(text, job);
    return next;
  }
}
