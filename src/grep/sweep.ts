/**
 * Searching a document through windows, since it can be larger than a string. An attempt counts
 * only if it cannot have reached its window's end. The pattern's reach usually tells which those
 * are; if not, the backtracking matcher watches for the end. The next window begins at the first
 * undecided attempt, and is larger if that was the first of all.
 */
import { validOffset } from '../buffer/lines.ts';
import type { Offset, Span, Text } from '../buffer/text.ts';
import { UserError } from '../runtime/errors.ts';
import { type Job, breathe } from '../runtime/job.ts';
import { byteSize } from '../runtime/wording.ts';
import type { Engine } from './engine.ts';
import { type Match, type Outcome, type Request, requestAfter } from './match.ts';
import type { Pattern } from './pattern.ts';
import { SLICE_MILLISECONDS } from './runaway.ts';
import { withTimeLimit } from './time-limit.ts';
import { Window } from './window.ts';

/** Matches lie within the span. */
export interface Stretch extends Span {
  /** No match is tried after this. */
  readonly lastStart?: Offset;
  /** Whether to pass over an empty match at `from`. */
  readonly skipEmpty?: boolean;
  /** Whether the caller will stop at the first match. */
  readonly firstOnly?: boolean;
}

export interface Batch {
  readonly window: Window;
  readonly matches: readonly Match[];
}

/** In bytes. A search for one match starts small, so that one nearby is found at once. */
export interface WindowSizes {
  readonly first: number;
  readonly usual: number;
  /** For one attempt that needs it. */
  readonly largest: number;
}

// Strings of the usual size stay in V8's young generation, which makes a sweep twice as quick.
const SIZES: WindowSizes = {
  first: 8 * 1024,
  usual: 96 * 1024,
  largest: 500_000_000,
};
const BRIEF_SIZES: WindowSizes = { ...SIZES, largest: 512 * 1024 };
const BATCH_SIZE = 4096;
const CHARACTER_BYTES = 4;
/** How far past the end of a match an anchor can look. */
const PEEK_BYTES = 3 * CHARACTER_BYTES;

/** The matches in order, some at a time. The event loop keeps turning, whatever the pattern. */
export async function* sweep(
  text: Text,
  pattern: Pattern,
  stretch: Stretch,
  job: Job,
  sizes = SIZES,
): AsyncGenerator<Batch> {
  const sweeper = new Sweeper(text, pattern.engine, stretch, sizes);
  while (!sweeper.isDone) {
    await breathe(job);
    for (const opening = sweeper.open(); !opening.next().done;) await breathe(job);
    const { window, request } = sweeper.current!;
    const outcomes = sweeper.collect(SLICE_MILLISECONDS);
    if (outcomes.length === 0) {
      if (sweeper.narrow()) continue;
      outcomes.push(await pattern.engine.findPatiently(window.subject, request, job));
    }
    const matches = sweeper.advance(outcomes);
    job.progress(Math.min(sweeper.offset, stretch.to) - stretch.from, stretch.to - stretch.from);
    if (matches.length > 0) yield { window, matches };
  }
}

/** The same at once, for a small stretch. It ends early when the time is up. */
export function* sweepBriefly(
  text: Text,
  pattern: Pattern,
  stretch: Stretch,
  milliseconds: number,
): Generator<Batch> {
  const sweeper = new Sweeper(text, pattern.engine, stretch, BRIEF_SIZES);
  const deadline = Date.now() + milliseconds;
  do {
    Array.from(sweeper.open());
    const { window } = sweeper.current!;
    yield { window, matches: sweeper.advance(sweeper.collect(deadline - Date.now())) };
  } while (!sweeper.isDone && Date.now() < deadline);
}

class Sweeper {
  /** Where the next attempt starts. */
  offset: Offset;
  private origin: Offset;
  private skipEmpty: boolean;
  private readonly lastStart: Offset;
  private readonly limit: Offset;
  /** No attempt needs the text from here on. */
  private readonly horizon: Offset;
  private size: number;
  /** Whether the window had to grow to decide its first attempt. */
  private isStretched = false;
  /** The window that is open. */
  current: { window: Window; request: Request; start: Offset; openedAt: number } | undefined;

  constructor(
    private readonly text: Text,
    private readonly engine: Engine,
    private readonly stretch: Stretch,
    private readonly sizes: WindowSizes,
  ) {
    this.origin = this.offset = validOffset(text, stretch.from);
    this.limit = validOffset(text, stretch.to);
    this.lastStart = Math.min(this.limit, validOffset(text, stretch.lastStart ?? stretch.to));
    this.skipEmpty = stretch.skipEmpty ?? false;
    this.horizon = validOffset(
      text,
      engine.reach().looksAhead ? text.length : this.limit + PEEK_BYTES,
    );
    const wantsAll = !stretch.firstOnly && stretch.lastStart === undefined;
    this.size = wantsAll ? sizes.usual : sizes.first;
  }

  get isDone(): boolean {
    return this.offset > this.lastStart;
  }

  /** Opens a window if none is open. It pauses while it reads a large one. */
  *open(): Generator<void> {
    this.current ??= yield* this.openWindow();
  }

  /** A batch of matches, then where to go on if the window has no more; or what time allows. */
  collect(milliseconds: number): Outcome[] {
    const { engine, stretch } = this;
    const { window, request: first } = this.current!;
    const outcomes: Outcome[] = [];
    const most = stretch.firstOnly ? 1 : BATCH_SIZE;
    const work = (): void => {
      for (let request = first; outcomes.length < most;) {
        const outcome = engine.find(window.subject, request);
        outcomes.push(outcome);
        if (typeof outcome === 'number') return;
        request = requestAfter(outcome, request);
      }
    };
    if (engine.isLinear() && !first.isPartial && window.to <= this.limit + PEEK_BYTES) work();
    else withTimeLimit(milliseconds, work);
    return outcomes;
  }

  /** Moves past what was collected, and gives the matches in it. */
  advance(outcomes: readonly Outcome[]): Match[] {
    const current = this.current!;
    const matches = outcomes.filter((outcome) => typeof outcome !== 'number');
    const latest = matches.at(-1);
    if (latest) {
      current.request = requestAfter(latest, current.request);
      this.origin = this.offset = current.window.offsetOf(latest.end);
      this.skipEmpty = current.request.skipEmpty;
    }
    const resume = outcomes.at(-1);
    if (typeof resume === 'number') this.closeWindow(resume);
    return matches;
  }

  /** After a slice that got nowhere, tries less text: the pattern may only be slow. */
  narrow(): boolean {
    if (this.isStretched || this.size <= this.sizes.first) return false;
    this.size = Math.max(this.sizes.first, this.size >> 2);
    this.current = undefined;
    return true;
  }

  private *openWindow(): Generator<void, Sweeper['current']> {
    const { text, offset, horizon } = this;
    const reach = this.engine.reach();
    const from = validOffset(text, offset - reach.behind * CHARACTER_BYTES);
    const window = yield* Window.read(
      text,
      from,
      Math.min(horizon, validOffset(text, offset + this.size)),
    );
    const { length } = window.subject;
    const start = window.indexOf(offset);
    const settled = window.to === horizon ? length + 1 : reach.settledBefore(window.subject);
    const isPartial = settled <= (start + length) / 2;
    const request = {
      start,
      stop: Math.min(window.indexOf(this.lastStart) + 1, isPartial ? Infinity : settled),
      limit: window.indexOf(this.limit),
      origin: this.origin === offset ? start : -1,
      skipEmpty: this.skipEmpty && this.origin === offset,
      isPartial,
    };
    return { window, request, start: offset, openedAt: Date.now() };
  }

  private closeWindow(resume: number): void {
    const { window, start, openedAt } = this.current!;
    const { usual, largest } = this.sizes;
    this.current = undefined;
    const isPastEnd = resume > window.indexOf(this.lastStart) && this.lastStart <= window.to;
    this.offset =
      isPastEnd || resume === Infinity
        ? Infinity
        : window.offsetOf(Math.min(resume, window.subject.length));
    this.isStretched = this.offset === start;
    if (!this.isStretched) {
      const wasQuick = Date.now() - openedAt < SLICE_MILLISECONDS / 3;
      this.size = Math.min(usual, wasQuick ? 2 * this.size : this.size);
    } else if (this.size < largest) {
      this.size = Math.min(largest, 4 * this.size);
    } else {
      throw new UserError(`The pattern needs more than ${byteSize(largest)} of text for one match`);
    }
  }
}
