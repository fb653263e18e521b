import { CR, LF } from '../buffer/counts.ts';
import type { Change } from '../buffer/edit.ts';
import { type LineEnding, withLineEnding } from '../buffer/lines.ts';
import type { Span, Text } from '../buffer/text.ts';
import type { Pair } from './pair.ts';

/**
 * The change to the `target` text that makes a hunk or a part read as it does on the other side.
 *
 * Give the target's `lineEnding` if the comparison ignored line endings, and copied breaks take
 * that form. If they counted they are part of the difference, and must be copied as they are.
 * A missing final line break needs no care: it always puts the last line inside a hunk.
 */
export function changeToApply(
  texts: Pair<Text>,
  difference: Pair<Span>,
  target: 'old' | 'new',
  lineEnding?: LineEnding,
): Change {
  const source = target === 'old' ? 'new' : 'old';
  const copied = texts[source].slice(difference[source].from, difference[source].to);
  const { from, to } = difference[target];
  if (!lineEnding) return { from, to, insert: copied };

  // Among mixed line endings, a CR and an LF that come to meet would be one break instead of two.
  let insert = withLineEnding(copied.string(), lineEnding);
  const precedesLf = texts[target].byteAt(to) === LF;
  if (precedesLf && insert.endsWith('\r')) insert += '\n';
  const meetsLf = insert ? insert.startsWith('\n') : precedesLf;
  if (meetsLf && texts[target].byteAt(from - 1) === CR) insert = `\r${insert}`;
  return { from, to, insert };
}
