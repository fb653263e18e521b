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

function lineEnds(text: Text): Offset[] {
  return Array.from(linesIn(text, { from: 0, to: text.length }), ({ next }) => next);
}

/** Pairs the lines off. It compares bytes in place, as there may be a change in every line. */
function changesByLine(before: Text, after: Text, start: Offset): Change[] {
  const [oldEnds, newEnds] = [lineEnds(before), lineEnds(after)];
  if (oldEnds.length !== newEnds.length) return coarseChanges(before, after, start);
  const [old, fresh] = [before.bytes(), after.bytes()];
  const changes: Change[] = [];
  oldEnds.forEach((end, index) => {
    let from = oldEnds[index - 1] ?? 0;
    let newFrom = newEnds[index - 1] ?? 0;
    let to = end;
    let newTo = newEnds[index]!;
    for (; from < to && newFrom < newTo && old[from] === fresh[newFrom]; from++) newFrom++;
    for (; from < to && newFrom < newTo && old[to - 1] === fresh[newTo - 1]; to--) newTo--;
    if (from === to && newFrom === newTo) return;
    changes.push({ from: start + from, to: start + to, insert: fresh.subarray(newFrom, newTo) });
  });
  return changes;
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
