/** Cuts a region that is too different to search whole at places that surely correspond. */
import type { Region } from './myers.ts';

const NONE = 0;
const SEVERAL = -1;

/** For each position, a hash of `bits` bits of the `runLength` items that start there. */
function runHashes(items: Int32Array, runLength: number, bits: number): Int32Array {
  const hashes = new Int32Array(Math.max(0, items.length - runLength + 1));
  for (let at = 0; at < hashes.length; at++) {
    let hash = 0;
    for (let item = at; item < at + runLength; item++) {
      hash = Math.imul((hash ^ (hash >>> 15)) + items[item]!, 0x9e3779b1);
    }
    hashes[at] = hash >>> (32 - bits);
  }
  return hashes;
}

/** For each hash, one more than its only position. Runs that collide merely go unused. */
function solePositions(hashes: Int32Array, bits: number): Int32Array {
  const positions = new Int32Array(2 ** bits);
  hashes.forEach((hash, at) => (positions[hash] = positions[hash] === NONE ? at + 1 : SEVERAL));
  return positions;
}

/** The indices of a longest increasing subsequence, found by patience sorting. */
function longestIncreasing(values: readonly number[]): number[] {
  const pileTops: number[] = [];
  const previous = new Int32Array(values.length);
  values.forEach((value, index) => {
    let low = 0;
    for (let high = pileTops.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (values[pileTops[middle]!]! < value) low = middle + 1;
      else high = middle;
    }
    previous[index] = low > 0 ? pileTops[low - 1]! : -1;
    pileTops[low] = index;
  });
  const indices: number[] = [];
  for (let index = pileTops.at(-1) ?? -1; index >= 0; index = previous[index]!) indices.push(index);
  return indices.reverse();
}

/**
 * The region in pieces, cut where a run of `runLength` items occurs just once on each side. Of
 * such runs, the most that are in the same order on both sides are used.
 */
export function splitAtAnchors(
  allOldItems: Int32Array,
  allNewItems: Int32Array,
  region: Region,
  runLength: number,
): Region[] {
  const oldItems = allOldItems.subarray(region.oldFrom, region.oldTo);
  const newItems = allNewItems.subarray(region.newFrom, region.newTo);
  const bits = Math.min(26, 1 + Math.ceil(Math.log2(oldItems.length + newItems.length)));
  const oldHashes = runHashes(oldItems, runLength, bits);
  const inOld = solePositions(oldHashes, bits);
  const inNew = solePositions(runHashes(newItems, runLength, bits), bits);
  const oldAnchors: number[] = [];
  const newAnchors: number[] = [];
  oldHashes.forEach((hash, oldAt) => {
    const newAt = inNew[hash]! - 1;
    if (newAt < 0 || inOld[hash] === SEVERAL) return;
    for (let item = 0; item < runLength; item++) {
      if (oldItems[oldAt + item] !== newItems[newAt + item]) return;
    }
    oldAnchors.push(region.oldFrom + oldAt);
    newAnchors.push(region.newFrom + newAt);
  });

  const pieces: Region[] = [];
  let { oldFrom, newFrom } = region;
  for (const anchor of longestIncreasing(newAnchors)) {
    pieces.push({ oldFrom, oldTo: oldAnchors[anchor]!, newFrom, newTo: newAnchors[anchor]! });
    oldFrom = oldAnchors[anchor]!;
    newFrom = newAnchors[anchor]!;
  }
  pieces.push({ ...region, oldFrom, newFrom });
  return pieces;
}
