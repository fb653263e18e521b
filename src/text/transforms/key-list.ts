import { endianness } from 'node:os';

/** Keys are compared this many bytes at a time. */
const WORD = 4;
/** Up to this many keys, insertion is quicker than another pass. */
const FEW = 12;

/**
 * Sort keys, as stretches of one buffer. They must not contain NUL, and the buffer must go on for
 * `KeyList.padding` bytes after the last.
 *
 * Sorting is by radix, most significant word first: each key's next word is paired with its index
 * in a 64-bit integer, and the engine sorts those without ever calling back into JavaScript.
 */
export class KeyList {
  static readonly padding = WORD;
  private readonly view: DataView;

  constructor(
    readonly bytes: Buffer,
    private readonly starts: ArrayLike<number>,
    private readonly ends: ArrayLike<number>,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Packs keys as UTF-8. */
  static of(keys: Iterable<string>, expectedBytes: number): KeyList {
    let bytes = Buffer.allocUnsafe(expectedBytes + WORD);
    let length = 0;
    const starts: number[] = [];
    const ends: number[] = [];
    for (const key of keys) {
      const needed = length + 3 * key.length + WORD;
      if (needed > bytes.length) {
        const filled = bytes.subarray(0, length);
        bytes = Buffer.allocUnsafe(Math.ceil(1.5 * needed));
        bytes.set(filled);
      }
      starts.push(length);
      ends.push((length += bytes.write(key, length)));
    }
    return new KeyList(bytes, starts, ends);
  }

  /** Negative, zero or positive, for keys whose first `depth` bytes are known to be equal. */
  compare(first: number, second: number, depth = 0): number {
    for (let at = depth; ; at += WORD) {
      const word = this.word(first, at);
      const difference = word - this.word(second, at);
      if (difference !== 0 || isLast(word)) return difference;
    }
  }

  /** The indices of the keys in sorted order. Equal keys keep theirs, in either direction. */
  order(descending = false): Uint32Array {
    const order = new Uint32Array(this.ends.length).map((_, index) => index);
    const pairs = new BigUint64Array(order.length);
    const halves = new Uint32Array(pairs.buffer);
    const [low, high] = endianness() === 'LE' ? [0, 1] : [1, 0];
    const flip = descending ? -1 : 0;
    const pending = [{ from: 0, to: order.length, depth: 0 }];
    for (let group; (group = pending.pop());) {
      const { from, to, depth } = group;
      if (to - from <= FEW) {
        this.sortByInsertion(order, from, to, depth, descending ? -1 : 1);
        continue;
      }
      let isSorted = true;
      for (let at = from; at < to; at++) {
        halves[2 * at + low] = order[at]!;
        halves[2 * at + high] = this.word(order[at]!, depth) ^ flip;
        isSorted &&= at === from || halves[2 * at - 2 + high]! <= halves[2 * at + high]!;
      }
      if (!isSorted) pairs.subarray(from, to).sort();
      for (let start = from, end = from; start < to; start = end) {
        const word = halves[2 * start + high]!;
        for (; end < to && halves[2 * end + high] === word; end++) {
          order[end] = halves[2 * end + low]!;
        }
        if (end - start > 1 && !isLast(word ^ flip)) {
          pending.push({ from: start, to: end, depth: depth + WORD });
        }
      }
    }
    return order;
  }

  /** Four bytes of a key, with zeros past its end. */
  private word(index: number, depth: number): number {
    const at = this.starts[index]! + depth;
    const left = this.ends[index]! - at;
    const word = this.view.getUint32(at);
    return left >= WORD ? word : (word & ~(-1 >>> (8 * left))) >>> 0;
  }

  private sortByInsertion(
    order: Uint32Array,
    from: number,
    to: number,
    depth: number,
    direction: 1 | -1,
  ): void {
    for (let next = from + 1; next < to; next++) {
      const index = order[next]!;
      let at = next;
      for (; at > from && direction * this.compare(order[at - 1]!, index, depth) > 0; at--) {
        order[at] = order[at - 1]!;
      }
      order[at] = index;
    }
  }
}

function isLast(word: number): boolean {
  return (word & 0xff) === 0;
}
