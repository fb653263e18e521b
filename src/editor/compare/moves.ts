/** Going from difference to difference, and applying them. */
import type { Span } from '../../buffer/text.ts';
import type { Pair, PairSide } from '../../diff/pair.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import { partitionPoint, wrapAround } from '../../runtime/numbers.ts';
import { Selection } from '../selection.ts';
import type { Difference } from './differences.ts';
import type { SideBySide } from './side-by-side.ts';

export function differenceAt(
  { comparison: { differences } }: SideBySide,
  index: number,
): Difference {
  const difference = differences[index];
  if (difference) return difference;
  if (differences.length === 0) throw new UserError('There are no differences');
  if (index < 0) throw new UserError('The cursor is not in a difference');
  throw new UserError(`There is no difference ${index + 1}: the last is ${differences.length}`);
}

/** `part` counts from the end if it is negative. */
export async function goToDifference(
  session: SideBySide,
  index: number,
  job: Job,
  part = 0,
): Promise<void> {
  const difference = differenceAt(session, index);
  const parts = await session.comparison.partsOf(difference, job);
  session.goTo(parts.at(part) ?? difference, difference);
}

/** The index of the next difference from the cursor, or the previous, going round the ends. */
export function neighbour({ comparison, index, side, cursor }: SideBySide, step: 1 | -1): number {
  const { differences } = comparison;
  const passed = partitionPoint(differences, (each) => each[side].from <= cursor);
  const target = index >= 0 ? index + step : passed - Number(step < 0);
  return wrapAround(target, Math.max(1, differences.length));
}

/** The index of the part that the cursor is in, or else of the nearest. */
export function partAtCursor({ side, cursor }: SideBySide, parts: readonly Pair<Span>[]): number {
  const next = partitionPoint(parts, (part) => part[side].from <= cursor);
  const [before, after] = [parts[next - 1], parts[next]];
  if (!before || !after) return before ? next - 1 : 0;
  return cursor - before[side].to < after[side].from - cursor ? next - 1 : next;
}

export async function stepByPart(session: SideBySide, step: 1 | -1, job: Job): Promise<void> {
  const { comparison, index, side, cursor } = session;
  const difference = comparison.differences[index];
  const parts = difference ? await comparison.partsOf(difference, job) : [];
  const part =
    step > 0
      ? parts.find((each) => each[side].from > cursor)
      : parts.findLast((each) => each[side].from < cursor);
  if (part) session.goTo(part, difference!);
  if (session.cursor !== cursor) return;
  await goToDifference(session, neighbour(session, step), job, step > 0 ? 0 : -1);
}

/** Makes `target` read as the other side does, and takes the cursor there, where Undo is wanted. */
export async function applySpans(
  session: SideBySide,
  spans: readonly Pair<Span>[],
  target: PairSide,
  job: Job,
): Promise<void> {
  const { comparison, views } = session;
  const view = views[target];
  const changes = spans.map((span) => comparison.changeFor(span, target));
  const place = Selection.single(changes[0]!.from);
  view.document.apply(changes, { before: place, after: place });
  view.select(place);
  view.viewport.keepStill();
  session.activate(target);
  await comparison.settle(job);
}
