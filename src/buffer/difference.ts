import type { Change } from './edit.ts';
import { validOffset } from './lines.ts';
import type { Text } from './text.ts';

/** Past this size a text may be paged from a file that is no longer what it was. */
const LARGEST_COMPARED = 8 * 1024 * 1024;

/** One change from one text to another that spares their common ends, and so the cursors there. */
export function differenceBetween(before: Text, after: Text): Change {
  if (Math.max(before.length, after.length) > LARGEST_COMPARED) {
    return { from: 0, to: before.length, insert: after };
  }
  const [old, fresh] = [before.bytes(), after.bytes()];
  const shorter = Math.min(old.length, fresh.length);
  let head = 0;
  while (head < shorter && old[head] === fresh[head]) head++;
  let tail = 0;
  while (tail < shorter - head && old[old.length - 1 - tail] === fresh[fresh.length - 1 - tail]) {
    tail++;
  }
  const from = validOffset(before, head);
  return { from, to: old.length - tail, insert: after.slice(from, fresh.length - tail) };
}
