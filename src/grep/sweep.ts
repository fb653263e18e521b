import type { Offset, Span, Text } from '../buffer/text.ts';
import { type Job, breathe } from '../runtime/job.ts';
import type { Match, Pattern } from './pattern.ts';
import { Window } from './window.ts';

export interface Stretch extends Span {
  readonly lastStart?: Offset;
  readonly skipEmpty?: boolean;
  readonly firstOnly?: boolean;
}

export interface Batch {
  readonly window: Window;
  readonly matches: readonly Match[];
}

export function sweepNow(text: Text, pattern: Pattern, stretch: Stretch): Batch {
  const window = new Window(text, 0, text.length);
  const start = window.indexOf(stretch.from);
  const end = window.indexOf(stretch.to);
  const lastStart = window.indexOf(stretch.lastStart ?? stretch.to);
  const matches = [...pattern.matchAll(window.subject, start)].filter(
    (match) =>
      match.end <= end && match.start <= lastStart && !(stretch.skipEmpty && match.end === start),
  );
  return { window, matches };
}

export async function* sweep(
  text: Text,
  pattern: Pattern,
  stretch: Stretch,
  job: Job,
): AsyncGenerator<Batch> {
  await breathe(job);
  yield sweepNow(text, pattern, stretch);
}
