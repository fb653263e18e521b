import { CR, LF } from '../buffer/counts.ts';
import type { Text } from '../buffer/text.ts';
import { type Job, breathe } from '../runtime/job.ts';

/** `patch` knows only LF, so to it a lone CR is part of a line. */
export type LineBreaks = 'any' | 'lf';

const BYTES_PER_STEP = 256 * 1024;

function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** Whether any of four bytes is CR or lower, as every line break is. */
function mayHoldBreak(word: number): boolean {
  return ((word - 0x0e0e0e0e) & ~word & 0x80808080) !== 0;
}

function resized(array: Int32Array, length: number): Int32Array {
  const larger = new Int32Array(length);
  larger.set(array);
  return larger;
}

/** A text that was read whole and not edited still lies in one block, and need not be copied. */
function bytesOf(text: Text): Buffer {
  let first: Buffer | undefined;
  let length = 0;
  for (const chunk of text.chunks()) {
    first ??= chunk;
    const follows = chunk.buffer === first.buffer && chunk.byteOffset === first.byteOffset + length;
    if (!follows) return text.bytes();
    length += chunk.length;
  }
  return first ? Buffer.from(first.buffer, first.byteOffset, length) : text.bytes();
}

/** Where the lines of some bytes are, and a hash of each one's content, with no object per line. */
export class LineTable {
  count = 0;
  /** Has one more entry than there are lines: the end of the last. */
  starts: Int32Array = new Int32Array(1024);
  /** Where each line's content ends and its line break starts. */
  ends: Int32Array = new Int32Array(1024);
  hashes: Int32Array = new Int32Array(1024);
  private readonly view: DataView;

  private constructor(
    readonly bytes: Buffer,
    private readonly breaks: LineBreaks,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  static async of(text: Text, breaks: LineBreaks, job: Job): Promise<LineTable> {
    const bytes = bytesOf(text);
    const table = new LineTable(bytes, breaks);
    for (let at = 0; at < bytes.length;) {
      at = table.addLines(at, Math.min(bytes.length, at + BYTES_PER_STEP));
      await breathe(job);
    }
    return table;
  }

  /** A number for the form of a line's break: 0 if it has none. */
  breakForm(line: number): number {
    const end = this.ends[line]!;
    const length = this.starts[line + 1]! - end;
    return length === 1 ? this.bytes[end]! : length;
  }

  hasSameContent(line: number, other: LineTable, otherLine: number): boolean {
    if (this.hashes[line] !== other.hashes[otherLine]) return false;
    const end = this.ends[line]!;
    let at = this.starts[line]!;
    let otherAt = other.starts[otherLine]!;
    if (end - at !== other.ends[otherLine]! - otherAt) return false;
    const { view } = this;
    const otherView = other.view;
    for (; at + 4 <= end; at += 4, otherAt += 4) {
      if (view.getInt32(at, true) !== otherView.getInt32(otherAt, true)) return false;
    }
    while (at < end) if (view.getUint8(at++) !== otherView.getUint8(otherAt++)) return false;
    return true;
  }

  private addLines(from: number, limit: number): number {
    let at = from;
    while (at < limit) {
      if (this.count + 1 === this.starts.length) this.grow();
      at = this.addLine(at);
    }
    return at;
  }

  /** Measures and hashes a line in one pass, four bytes at a time. Returns the next start. */
  private addLine(from: number): number {
    const { bytes, view } = this;
    const { length } = bytes;
    let hash = 1;
    let at = from;
    let breakLength = 0;
    while (at < length) {
      const word = at + 4 <= length ? view.getInt32(at, true) : 0;
      if (!mayHoldBreak(word)) {
        hash = mix(hash, word);
        at += 4;
        continue;
      }
      const byte = bytes[at]!;
      if (byte === LF) breakLength = 1;
      else if (byte === CR) breakLength = bytes[at + 1] === LF ? 2 : Number(this.breaks === 'any');
      if (breakLength > 0) break;
      hash = mix(hash, byte);
      at++;
    }
    this.ends[this.count] = at;
    this.hashes[this.count] = hash;
    return (this.starts[++this.count] = at + breakLength);
  }

  /** Makes room for the lines that the rest will have if it is like what came before. */
  private grow(): void {
    const { count } = this;
    const length =
      count + Math.min(256 * count, Math.ceil((count * this.bytes.length) / this.starts[count]!));
    this.starts = resized(this.starts, length);
    this.ends = resized(this.ends, length);
    this.hashes = resized(this.hashes, length);
  }
}
