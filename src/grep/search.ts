/**
 * Finding and replacing in a document. LF, CRLF and CR each match as one line break. Matches lie
 * inside the range that is searched, while anchors and lookaround see the text around it.
 */
import type { Change } from '../buffer/edit.ts';
import { LINE_BREAKS, type LineEnding, lineStart, validOffset } from '../buffer/lines.ts';
import type { Offset, Span, Text } from '../buffer/text.ts';
import { encode } from '../buffer/utf8.ts';
import { UserError } from '../runtime/errors.ts';
import { type Job, quietJob } from '../runtime/job.ts';
import type { Pattern } from './pattern.ts';
import type { Replacement } from './replacement.ts';
import { type Batch, type Stretch, sweep, sweepBriefly } from './sweep.ts';
import { Found } from './window.ts';

export type { Found } from './window.ts';

export interface SearchOptions {
  /** The whole text, unless given. */
  readonly within?: Span;
}

export interface FindOptions extends SearchOptions {
  /** Go on from the other end of the range. */
  readonly wrap?: boolean;
  /** Pass over an empty match at the offset itself: the last search already stopped there. */
  readonly skipEmpty?: boolean;
}

export interface ReplaceOptions extends SearchOptions {
  /** The form of the line breaks that the replacement itself inserts. */
  readonly lineEnding: LineEnding;
}

const FIRST_STEP_BACK = 16 * 1024;
const LONGEST_STEP_BACK = 1024 * 1024;

function rangeOf(text: Text, { within }: SearchOptions): Span {
  return { from: within?.from ?? 0, to: Math.min(within?.to ?? Infinity, text.length) };
}

function foundIn({ window, matches }: Batch): Found[] {
  return matches.map((match) => new Found(window, match));
}

/** The first match that starts at or after `offset`. */
export async function findNext(
  text: Text,
  pattern: Pattern,
  offset: Offset,
  job: Job,
  options: FindOptions = {},
): Promise<Found | undefined> {
  const { from, to } = rangeOf(text, options);
  const first = async (stretch: Stretch): Promise<Found | undefined> => {
    for await (const batch of sweep(text, pattern, { ...stretch, firstOnly: true }, job)) {
      if (batch.matches[0]) return new Found(batch.window, batch.matches[0]);
    }
    return undefined;
  };
  const skipEmpty = options.skipEmpty && offset >= from;
  const found =
    offset > to ? undefined : await first({ from: Math.max(offset, from), to, skipEmpty });
  if (found || !options.wrap || offset < from) return found;
  return first({ from, to, lastStart: Math.min(offset, to) });
}

/** The last match that starts before `offset`. */
export async function findPrevious(
  text: Text,
  pattern: Pattern,
  offset: Offset,
  job: Job,
  options: FindOptions = {},
): Promise<Found | undefined> {
  const { from, to } = rangeOf(text, options);
  const silent = quietJob(job);
  // Each step searches forwards from the start of a line, to find what Find Next would.
  const last = async (floor: Offset, before: Offset): Promise<Found | undefined> => {
    let step = FIRST_STEP_BACK;
    for (let end = before; end > floor; step = Math.min(2 * step, LONGEST_STEP_BACK)) {
      const rough = Math.max(floor, end - step);
      const start = validOffset(text, lineStart(text, rough, Math.max(from, rough - step)));
      let found: Found | undefined;
      for await (const batch of sweep(
        text,
        pattern,
        { from: start, to, lastStart: end - 1 },
        silent,
      )) {
        const { window, matches } = batch;
        const match = matches.findLast((match) => window.offsetOf(match.start) < before);
        if (match) found = new Found(window, match);
      }
      if (found) return found;
      job.progress(before - start, before - from);
      end = start;
    }
    return undefined;
  };
  const found = await last(from, Math.min(offset, to + 1));
  return found ?? (options.wrap ? last(Math.max(offset, from), to + 1) : undefined);
}

/** Every match, in order, some at a time. */
export async function* findAll(
  text: Text,
  pattern: Pattern,
  job: Job,
  options: SearchOptions = {},
): AsyncGenerator<Found[]> {
  for await (const batch of sweep(text, pattern, rangeOf(text, options), job)) {
    if (batch.matches.length > 0) yield foundIn(batch);
  }
}

export async function countMatches(
  text: Text,
  pattern: Pattern,
  job: Job,
  options: SearchOptions = {},
): Promise<number> {
  let count = 0;
  for await (const { matches } of sweep(text, pattern, rangeOf(text, options), job)) {
    count += matches.length;
  }
  return count;
}

/** The change that replaces one match. */
export function changeFor(found: Found, replacement: Replacement, lineEnding: LineEnding): Change {
  return { from: found.from, to: found.to, insert: replacement(found, LINE_BREAKS[lineEnding]) };
}

/** One change for each match, ready for `Edit.of`. */
export async function replaceAll(
  text: Text,
  pattern: Pattern,
  replacement: Replacement,
  job: Job,
  options: ReplaceOptions,
): Promise<Change[]> {
  const changes: Change[] = [];
  for await (const batch of findAll(text, pattern, job, options)) {
    for (const found of batch) changes.push(changeFor(found, replacement, options.lineEnding));
  }
  return changes;
}

/** The bytes of the whole text with its matches replaced. Returns how many there were. */
export async function* streamReplaced(
  text: Text,
  pattern: Pattern,
  replacement: Replacement,
  job: Job,
  options: ReplaceOptions,
): AsyncGenerator<Buffer, number> {
  const lineBreak = LINE_BREAKS[options.lineEnding];
  let written: Offset = 0;
  let count = 0;
  for await (const { window, matches } of sweep(text, pattern, rangeOf(text, options), job)) {
    if (!matches[0]) continue;
    let kept = matches[0].start;
    yield* text.chunks(written, window.offsetOf(kept));
    let output = '';
    for (const match of matches) {
      output += window.storedText(kept, match.start);
      output += replacement({ groups: window.storedGroups(match) }, lineBreak);
      kept = match.end;
    }
    yield encode(output);
    written = window.offsetOf(kept);
    count += matches.length;
  }
  yield* text.chunks(written);
  return count;
}

/** How far before the visible text to look for the start of a match that reaches into it. */
const HIGHLIGHT_MARGIN = 2048;

/**
 * The matches that touch a small range, at once, for drawing. Gives up after
 * `milliseconds`, and misses a match that reaches far outside the range.
 */
export function visibleMatches(
  text: Text,
  pattern: Pattern,
  visible: Span,
  options: SearchOptions & { readonly milliseconds?: number } = {},
): Found[] {
  const range = rangeOf(text, options);
  const earliest = Math.max(range.from, visible.from - HIGHLIGHT_MARGIN);
  const from = pattern.crossesLines ? earliest : lineStart(text, visible.from, earliest);
  const stretch = { from, to: range.to, lastStart: Math.min(visible.to, range.to) };
  if (from > stretch.lastStart) return [];
  const found: Found[] = [];
  try {
    for (const batch of sweepBriefly(text, pattern, stretch, options.milliseconds ?? 20)) {
      found.push(...foundIn(batch));
    }
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
  }
  return found.filter(({ to }) => to >= visible.from);
}
