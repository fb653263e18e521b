/**
 * Compares two sequences of numbers, which stand for lines or words.
 *
 * Items that only one side has are set aside. If a few hundred edits explain the rest, the result
 * is the shortest there is. Otherwise the sequences are cut at anchors and the pieces are tried
 * again, and what still resists is matched a stretch at a time. So the work grows in proportion to
 * the input, whatever that is, and it comes in steps that are short enough to cancel between.
 */
import { type Job, breathe } from '../runtime/job.ts';
import { splitAtAnchors } from './anchors.ts';
import { EditSearch, type OnMatch, type Region } from './myers.ts';

const MAX_EDITS = 600;
/** Long runs first: they are unique even where no item is, and one moved item cannot mislead. */
const ANCHOR_LENGTHS = [16, 4, 1];
const ITEMS_PER_STEP = 512;

/** The items that `other` has too, and where each of them was. */
function sharedItems(items: Int32Array, other: Int32Array, idLimit: number) {
  const isInOther = new Uint8Array(idLimit);
  for (let at = 0; at < other.length; at++) isInOther[other[at]!] = 1;
  const shared = new Int32Array(items.length);
  const positions = new Int32Array(items.length);
  let count = 0;
  for (let at = 0; at < items.length; at++) {
    if (!isInOther[items[at]!]) continue;
    shared[count] = items[at]!;
    positions[count++] = at;
  }
  return { items: shared.subarray(0, count), positions };
}

async function findMatches(oldItems: Int32Array, newItems: Int32Array, onMatch: OnMatch, job: Job) {
  const total = oldItems.length + newItems.length;
  const search = new EditSearch(oldItems, newItems, Math.min(MAX_EDITS, total));
  const whole = { oldFrom: 0, oldTo: oldItems.length, newFrom: 0, newTo: newItems.length };
  const pending: { region: Region; cuts: number }[] = [{ region: whole, cuts: 0 }];
  let sinceBreath = 0;
  for (let next; (next = pending.pop());) {
    const { region, cuts } = next;
    if (region.oldFrom === region.oldTo || region.newFrom === region.newTo) continue;
    const runLength = ANCHOR_LENGTHS[cuts];
    if (runLength === undefined) {
      const rest = search.advance(region, onMatch);
      if (rest) pending.push({ region: rest, cuts });
    } else if (!search.solve(region, onMatch)) {
      const pieces = splitAtAnchors(oldItems, newItems, region, runLength);
      for (const piece of pieces.reverse()) pending.push({ region: piece, cuts: cuts + 1 });
    }
    sinceBreath += region.oldTo - region.oldFrom + region.newTo - region.newFrom;
    if (sinceBreath < ITEMS_PER_STEP) continue;
    sinceBreath = 0;
    job.progress(region.oldFrom + region.newFrom, total);
    await breathe(job);
  }
}

function unmatchedRegions(isOldMatched: Uint8Array, isNewMatched: Uint8Array): Region[] {
  const regions: Region[] = [];
  for (let oldAt = 0, newAt = 0; oldAt <= isOldMatched.length; oldAt++, newAt++) {
    const oldFrom = oldAt;
    const newFrom = newAt;
    while (oldAt < isOldMatched.length && !isOldMatched[oldAt]) oldAt++;
    while (newAt < isNewMatched.length && !isNewMatched[newAt]) newAt++;
    if (oldAt > oldFrom || newAt > newFrom) {
      regions.push({ oldFrom, oldTo: oldAt, newFrom, newTo: newAt });
    }
  }
  return regions;
}

/**
 * An insertion or deletion among repeated items could be in several places. Each one that can
 * slide up against the difference before it joins that, so that a new function is one difference
 * and not two on either side of a brace.
 */
function joinSliding(regions: Region[], oldItems: Int32Array, newItems: Int32Array): Region[] {
  const joined: Region[] = [];
  for (const region of regions) {
    const { oldFrom, oldTo, newFrom, newTo } = region;
    const last = joined.at(-1);
    const gap = last ? oldFrom - last.oldTo : 0;
    const slides =
      oldFrom === oldTo
        ? endsAlike(newItems, newFrom, newTo, gap)
        : newFrom === newTo && endsAlike(oldItems, oldFrom, oldTo, gap);
    if (!last || !slides) joined.push(region);
    else joined[joined.length - 1] = { ...last, oldTo: oldTo - gap, newTo: newTo - gap };
  }
  return joined;
}

/** Whether the `count` items before `first` equal those before `second`. */
function endsAlike(items: Int32Array, first: number, second: number, count: number): boolean {
  for (let back = 1; back <= count; back++) {
    if (items[first - back] !== items[second - back]) return false;
  }
  return true;
}

/** The regions that differ, in order. No item may exceed the number of items on both sides. */
export async function compareSequences(
  oldItems: Int32Array,
  newItems: Int32Array,
  job: Job,
): Promise<Region[]> {
  const idLimit = oldItems.length + newItems.length + 1;
  const oldShared = sharedItems(oldItems, newItems, idLimit);
  const newShared = sharedItems(newItems, oldItems, idLimit);
  const isOldMatched = new Uint8Array(oldItems.length);
  const isNewMatched = new Uint8Array(newItems.length);
  const onMatch: OnMatch = (oldAt, newAt, length) => {
    for (let item = 0; item < length; item++) {
      isOldMatched[oldShared.positions[oldAt + item]!] = 1;
      isNewMatched[newShared.positions[newAt + item]!] = 1;
    }
  };
  await findMatches(oldShared.items, newShared.items, onMatch, job);
  return joinSliding(unmatchedRegions(isOldMatched, isNewMatched), oldItems, newItems);
}
