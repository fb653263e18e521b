/** From a text and its transformation to small changes, which leave markers and cursors in place. */
import { differenceBetween } from '../../buffer/difference.ts';
import type { Change } from '../../buffer/edit.ts';
import { lineCount, linesIn } from '../../buffer/lines.ts';
import type { Offset, Text } from '../../buffer/text.ts';
import type { Job } from '../../runtime/job.ts';

/** Past this size, comparing would take longer than transforming did. */
const LARGEST_COMPARED = 2 * 1024 * 1024;

/** The one change that spares the texts' common ends, if they differ. `before` starts at `start`. */
export function coarseChanges(before: Text, after: Text, start: Offset): Change[] {
  if (before.equals(after)) return [];
  const change = differenceBetween(before, after);
  return [{ ...change, from: start + change.from, to: start + change.to }];
}

function linesOf(text: Text): Text[] {
  const lines = linesIn(text, { from: 0, to: text.length });
  return Array.from(lines, ({ from, next }) => text.slice(from, next));
}

function changesByLine(before: Text, after: Text, start: Offset): Change[] {
  const [old, fresh] = [linesOf(before), linesOf(after)];
  if (old.length !== fresh.length) return coarseChanges(before, after, start);
  let end = start;
  return old.flatMap((line, index) =>
    coarseChanges(line, fresh[index]!, (end += line.length) - line.length),
  );
}

/** A change for each line, or group of lines, that differs. `before` starts at `start`. */
export async function fineChanges(
  before: Text,
  after: Text,
  start: Offset,
  job: Job,
): Promise<Change[]> {
  if (Math.max(before.length, after.length) > LARGEST_COMPARED || before.equals(after)) {
    return coarseChanges(before, after, start);
  }
  if (lineCount(before) === lineCount(after)) return changesByLine(before, after, start);
  const { compareLines } = await import('../../diff/compare.ts');
  const { lines, regions } = await compareLines({ old: before, new: after }, 'any', {}, job);
  const changes: Change[][] = [];
  let [from, newFrom] = [0, 0];
  const advance = (to = before.length, newTo = after.length): void => {
    changes.push(changesByLine(before.slice(from, to), after.slice(newFrom, newTo), start + from));
    [from, newFrom] = [to, newTo];
  };
  // The lines between the regions are compared too: their line breaks may differ.
  for (const region of regions) {
    advance(lines.old.starts[region.oldFrom], lines.new.starts[region.newFrom]);
    advance(lines.old.starts[region.oldTo], lines.new.starts[region.newTo]);
  }
  advance();
  return changes.flat();
}
