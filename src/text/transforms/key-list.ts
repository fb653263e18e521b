import { endianness } from 'node:os';

/** Keys are compared this many bytes at a time, and padded with zeros to a whole number of them. */
const WORD = 4;
/** Up to this many keys, insertion is quicker than another pass. */
const FEW = 12;

/**
 * Sort keys, packed as UTF-8 into one buffer. They must not contain NUL.
 *
 * Sorting is by radix, most significant word first: each key's next word is paired with its index
 * in a 64-bit integer, and the engine sorts those without ever calling back into JavaScript.
 */
export class KeyList {
  private bytes: Buffer;
  private view: DataView;
  private readonly starts = [0];

  constructor(expectedBytes: number) {
    this.bytes = Buffer.alloc(expectedBytes);
    this.view = new DataView(this.bytes.buffer);
  }

  add(key: string): void {
    const start = this.starts.at(-1)!;
    const needed = start + 3 * key.length + WORD;
    if (needed > this.bytes.length) {
      this.bytes = Buffer.concat([this.bytes], Math.max(Math.ceil(1.5 * needed), Buffer.poolSize));
      this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset);
    }
    const length = this.bytes.write(key, start);
    // Every key ends in a zero byte, which is how a comparison knows to stop.
    this.starts.push(start + length + WORD - (length % WORD));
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
    const order = new Uint32Array(this.starts.length - 1).map((_, index) => index);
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

  private word(index: number, depth: number): number {
    return this.view.getUint32(this.starts[index]! + depth);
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
