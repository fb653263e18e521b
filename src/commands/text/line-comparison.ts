/** What Sort Lines and Process Duplicate Lines compare lines by. */
import { compileSearch } from '../../editor/find/compile.ts';
import { type AnyValues, type Values, flag, text } from '../../editor/parameters.ts';
import type { Match, Pattern } from '../../grep/pattern.ts';
import { REPLACEMENT_PIECE } from '../../grep/replacement.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import { Lines } from '../../text/transforms/lines.ts';
import type { LineComparison } from '../../text/transforms/sort.ts';

const hasPattern = ({ pattern }: AnyValues): boolean => pattern !== '';

export const COMPARISON_PARAMETERS = {
  numeric: flag({ label: 'Numbers by value', help: 'Then v2 comes before v10, and 07 equals 7.' }),
  caseSensitive: flag({ label: 'Case sensitive' }),
  ignoreLeadingSpace: flag({ label: 'Ignore leading white space' }),
  pattern: text({
    label: 'Pattern',
    role: 'pattern',
    help: 'Compare what this grep pattern matches in each line, not the whole line.',
  }),
  key: text({
    label: 'Key',
    help: "Compare these of the pattern's groups, such as \\2\\1.",
    when: hasPattern,
  }),
  allGroups: flag({
    label: "Compare all of the pattern's groups",
    when: (values) => hasPattern(values) && values.key === '',
  }),
};

type Comparison = Values<typeof COMPARISON_PARAMETERS>;

const LINES_MATCHED_AT_ONCE = 20_000;

/** What `keep` makes of each line's first match. No pattern can freeze it. */
export async function matchLines<Kept>(
  content: string,
  pattern: Pattern,
  keep: (match: Match) => Kept,
  job: Job,
): Promise<(Kept | undefined)[]> {
  const { matchEach } = await import('../../grep/runaway.ts');
  const lines = new Lines(content);
  const kept: (Kept | undefined)[] = [];
  while (kept.length < lines.count) {
    const length = Math.min(LINES_MATCHED_AT_ONCE, lines.count - kept.length);
    const subjects = Array.from({ length }, (_, index) => lines.content(kept.length + index));
    for (const match of await matchEach(pattern, subjects, job)) kept.push(match && keep(match));
  }
  return kept;
}

function keySearch({ pattern, key, caseSensitive }: Comparison) {
  const query = { find: pattern, grep: true, caseSensitive, entireWord: false };
  return compileSearch({ ...query, replace: key || '&' });
}

export function validateComparison(values: Comparison): void {
  if (!values.pattern) return;
  const { groupCount } = keySearch(values).pattern;
  if (values.allGroups && !values.key && groupCount === 0) {
    throw new UserError('The pattern has no groups to compare');
  }
  // In a replacement such a group is empty. Here it would make all lines equal.
  for (const [piece] of values.key.matchAll(REPLACEMENT_PIECE)) {
    const group = Number(/^\\(?:P<)?(\d+)/.exec(piece)?.[1]);
    if (group > groupCount)
      throw new UserError(`The key has ${piece}, but the pattern has no group ${group}`);
  }
}

export async function comparisonFor(
  content: string,
  values: Comparison,
  job: Job,
): Promise<LineComparison> {
  if (!values.pattern) return values;
  const { pattern, replacement } = keySearch(values);
  const keyIn = (match: Match): string =>
    values.allGroups && !values.key ? match.groups.slice(1).join('') : replacement(match);
  return { ...values, keys: await matchLines(content, pattern, keyIn, job) };
}
