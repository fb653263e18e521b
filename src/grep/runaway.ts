/**
 * Matching that no pattern can freeze. It runs at full speed for a slice of time; if a whole slice
 * gets nowhere, the backtracking matcher takes that one search over, since it can pause.
 */
import { type Job, breathe } from '../runtime/job.ts';
import { type Match, matchIn, requestFrom } from './match.ts';
import type { Pattern } from './pattern.ts';
import { withTimeLimit } from './time-limit.ts';

export const SLICE_MILLISECONDS = 40;

/** The first match in each subject. Pass thousands at a time: a call costs about 0.2 ms. */
export async function matchEach(
  pattern: Pattern,
  subjects: readonly string[],
  job: Job,
): Promise<(Match | undefined)[]> {
  const matches: (Match | undefined)[] = [];
  while (matches.length < subjects.length) {
    await breathe(job);
    const done = matches.length;
    withTimeLimit(SLICE_MILLISECONDS, () => {
      while (matches.length < subjects.length)
        matches.push(pattern.exec(subjects[matches.length]!));
    });
    if (matches.length > done) continue;
    const subject = subjects[done]!;
    matches.push(
      matchIn(await pattern.engine.findPatiently(subject, requestFrom(subject, 0), job)),
    );
  }
  return matches;
}
