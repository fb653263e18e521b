/** `value`, brought into `low..high`. If the bounds cross, `low` wins. */
export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(value, high));
}

/** `index` as a position in a ring of `length` places. */
export function wrapAround(index: number, length: number): number {
  return ((index % length) + length) % length;
}

/** How many of the leading items pass `test`, given that all that pass come first. */
export function partitionPoint<Item>(
  items: readonly Item[],
  test: (item: Item) => boolean,
): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(items[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low;
}
