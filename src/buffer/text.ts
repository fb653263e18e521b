import { type Counts, NO_COUNTS } from './counts.ts';
import { MemorySource, type Source } from './source.ts';
import { type Tree, countRange, join, pieceAt, slice, treeOf } from './tree.ts';
import { decode, encode, isContinuation, sequenceLength } from './utf8.ts';

/** A number of bytes from the start of a text. Never a column, nor an index into a string. */
export type Offset = number;

export interface Span {
  readonly from: Offset;
  readonly to: Offset;
}

/** A stretch of a text's bytes, and where in the text it begins. */
export interface Chunk {
  readonly bytes: Buffer;
  readonly from: Offset;
}

const NO_BYTES = Buffer.alloc(0);
const NO_CHUNK: Chunk = { bytes: NO_BYTES, from: 0 };

// Shared by all texts, so that the snapshots in an undo history do not each hold on to a page.
let latestText: Text | undefined;
let latestChunk = NO_CHUNK;

/** An immutable sequence of bytes, mostly UTF-8. Keeping one is keeping a snapshot. */
export class Text {
  static readonly empty = new Text(undefined);
  readonly length: number;

  /** Only this folder looks at the tree. */
  constructor(readonly tree: Tree | undefined) {
    this.length = tree?.length ?? 0;
  }

  /** Bytes are not copied, and must not be changed afterwards. */
  static of(content: string | Uint8Array | Text): Text {
    if (content instanceof Text) return content;
    return Text.over(new MemorySource(typeof content === 'string' ? encode(content) : content));
  }

  static over(source: Source, from = 0, to = source.length): Text {
    return from < to ? new Text(treeOf(source, from, to)) : Text.empty;
  }

  slice(from: Offset, to: Offset = this.length): Text {
    const end = Math.min(to, this.length);
    return this.tree && from < end ? new Text(slice(this.tree, from, end)) : Text.empty;
  }

  concat(other: Text): Text {
    return other.tree ? new Text(join(this.tree, other.tree)) : this;
  }

  /** The chunk around the byte at `offset`, which must exist. Cheap for neighbouring bytes. */
  chunkAt(offset: Offset): Chunk {
    const { from, bytes } = latestChunk;
    if (latestText === this && offset >= from && offset < from + bytes.length) return latestChunk;
    const found = pieceAt(this.tree!, offset);
    latestChunk = { bytes: found.piece.read(), from: found.from };
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    latestText = this;
    return latestChunk;
  }

  /** The byte at `offset`, or -1 outside the text. */
  byteAt(offset: Offset): number {
    if (offset < 0 || offset >= this.length) return -1;
    const { bytes, from } = this.chunkAt(offset);
    return bytes[offset - from]!;
  }

  /** The bytes of a range, without copying. A chunk may end inside a character or a CRLF. */
  *chunks(from: Offset = 0, to: Offset = this.length): Generator<Buffer> {
    const end = Math.min(to, this.length);
    for (let at = Math.max(from, 0); at < end;) {
      const chunk = this.chunkAt(at);
      const bytes = chunk.bytes.subarray(at - chunk.from, end - chunk.from);
      at += bytes.length;
      yield bytes;
    }
  }

  /** The bytes of a range in one buffer, which may be the text's own: do not change it. */
  bytes(from: Offset = 0, to: Offset = this.length): Buffer {
    if (from >= to || from >= this.length) return NO_BYTES;
    const first = this.chunkAt(from);
    return to - first.from <= first.bytes.length
      ? first.bytes.subarray(from - first.from, to - first.from)
      : Buffer.concat([...this.chunks(from, to)]);
  }

  /** A range as a string from which `Text.of` gets the same bytes back. Line ends are as stored. */
  string(from: Offset = 0, to: Offset = this.length): string {
    return decode(this.bytes(from, to));
  }

  /** `offset`, or the start of the character whose bytes it falls among. */
  characterStart(offset: Offset): Offset {
    let start = offset;
    while (start > 0 && offset - start < 3 && isContinuation(this.byteAt(start))) start--;
    const isInside =
      start < offset && sequenceLength(this.bytes(start, start + 4), 0) > offset - start;
    return isInside ? start : offset;
  }

  /** Reads whatever part of the range was never counted, however much that is. */
  counts(from: Offset = 0, to: Offset = this.length): Counts {
    return this.countsWithin(Infinity, from, to)!;
  }

  /** Gives up after counting `budget` new bytes, which the next call need not count again. */
  countsWithin(budget: number, from: Offset = 0, to: Offset = this.length): Counts | undefined {
    return this.tree ? countRange(this.tree, from, to, { bytes: budget }) : NO_COUNTS;
  }

  equals(other: Text): boolean {
    if (this.tree === other.tree) return true;
    if (this.length !== other.length) return false;
    let at = 0;
    for (const bytes of this.chunks()) {
      if (!bytes.equals(other.bytes(at, (at += bytes.length)))) return false;
    }
    return true;
  }
}
