/** Sort Lines and Process Duplicate Lines, which agree on equality. Neither can be streamed. */
import { type CollationOptions, collationKey, isOwnKeys, plainKeys } from './collation.ts';
import { KeyList } from './key-list.ts';
import { Lines } from './lines.ts';

export interface LineComparison extends CollationOptions {
  /** What to compare in place of each line, such as a pattern's match. None leaves the line out. */
  readonly keys?: readonly (string | undefined)[];
}

export interface SortOptions extends LineComparison {
  readonly descending?: boolean;
}

export interface DuplicateOptions extends LineComparison {
  /** Whether the first of a set of equal lines is a duplicate too. */
  readonly matchAll?: boolean;
}

export interface Duplicates {
  /** The text with the duplicates deleted. */
  readonly unique: string;
  readonly duplicates: string;
  /** The number of duplicate lines. */
  readonly count: number;
}

const LONE_CR = /\r(?!\n)/;

function keyedLines(text: string, options: LineComparison) {
  const lines = new Lines(text);
  /** The line that each key comes from. */
  const keyed = new Uint32Array(lines.count).map((_, index) => index);
  const leftOut: number[] = [];
  function* eachKey(): Generator<string> {
    for (let index = 0; index < lines.count; index++) {
      const key = options.keys ? options.keys[index] : lines.content(index);
      keyed[index - leftOut.length] = index;
      if (key === undefined) leftOut.push(index);
      else yield collationKey(key, options);
    }
  }
  const keys =
    !options.keys && isOwnKeys(text, options)
      ? plainKeys(text, lines, options)
      : KeyList.of(eachKey(), 2 * text.length);
  return { lines, keys, keyed, leftOut };
}

/** A stable sort. Lines that have no key follow the rest, in the order they had. */
export function sortLines(text: string, options: SortOptions = {}): string {
  const { lines, keys, keyed, leftOut } = keyedLines(text, options);
  const order = new Uint32Array(lines.count);
  order.set(keys.order(options.descending).map((key) => keyed[key]!));
  order.set(leftOut, lines.count - leftOut.length);
  return lines.pick(order);
}

/**
 * What `sortLines` gives, but as bytes if the lines are their own keys and no line break needs
 * mending. They then overwrite the keys, which spares three copies of the text.
 */
export function sortLinesCompactly(text: string, options: SortOptions = {}): string | Uint8Array {
  if (options.keys || !text.endsWith('\n') || LONE_CR.test(text) || !isOwnKeys(text, options)) {
    return sortLines(text, options);
  }
  const lines = new Lines(text);
  const keys = plainKeys(text, lines, options);
  let length = 0;
  for (const index of keys.order(options.descending)) {
    length += keys.bytes.write(lines.withLineBreak(index), length, 'latin1');
  }
  return keys.bytes.subarray(0, length);
}

/** Finds equal lines however far apart they are. A line that has no key is never a duplicate. */
export function findDuplicateLines(text: string, options: DuplicateOptions = {}): Duplicates {
  const { lines, keys, keyed } = keyedLines(text, options);
  const order = keys.order();
  const isDuplicate = new Uint8Array(lines.count);
  for (let at = 1; at < order.length; at++) {
    if (keys.compare(order[at - 1]!, order[at]!) !== 0) continue;
    isDuplicate[keyed[order[at]!]!] = 1;
    if (options.matchAll) isDuplicate[keyed[order[at - 1]!]!] = 1;
  }
  const unique: number[] = [];
  const duplicates: number[] = [];
  isDuplicate.forEach((flag, index) => (flag ? duplicates : unique).push(index));
  return {
    unique: lines.pick(unique),
    duplicates: lines.pick(duplicates),
    count: duplicates.length,
  };
}
