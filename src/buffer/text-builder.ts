import { MemorySource } from './source.ts';
import { type Offset, Text } from './text.ts';
import { type Tree, join, pieceAt, slice, treeOf } from './tree.ts';
import { encode, hasUndecodable } from './utf8.ts';

/** Less than this is copied: a piece of its own would take more memory than its bytes. */
const SMALLEST_SHARED = 512;
const LARGEST_BLOCK = 1024 * 1024;

export type Content = string | Uint8Array | Text;

/** Puts a text together from left to right, in time linear in the number of parts. */
export class TextBuilder {
  length = 0;
  private tree: Tree | undefined;
  private block = Buffer.alloc(0);
  /** The part of `block` that is not in the tree yet. */
  private pendingFrom = 0;
  private pendingTo = 0;

  /** Bytes are copied, so the caller may reuse them. */
  append(content: Content): this {
    if (content instanceof Text) return this.appendRange(content, 0, content.length);
    if (typeof content !== 'string') return this.copy(content, 0, content.length);
    if (content.length > SMALLEST_SHARED || hasUndecodable(content)) {
      return this.append(encode(content));
    }
    this.reserve(content.length * 3);
    return this.advance(this.block.write(content, this.pendingTo));
  }

  appendRange(text: Text, from: Offset, to: Offset): this {
    if (to - from >= SMALLEST_SHARED) {
      this.flush();
      this.tree = join(this.tree, slice(text.tree!, from, to));
      this.length += to - from;
      return this;
    }
    for (let at = from; at < to;) {
      const chunk = text.chunkAt(at);
      const end = Math.min(to, chunk.from + chunk.bytes.length);
      this.copy(chunk.bytes, at - chunk.from, end - chunk.from);
      at = end;
    }
    return this;
  }

  /** The text so far. Appending may go on. */
  finish(): Text {
    this.flush();
    return new Text(this.tree);
  }

  private copy(bytes: Uint8Array, from: number, to: number): this {
    this.reserve(to - from);
    const { block, pendingTo } = this;
    // A view costs more than a short loop, and Replace All copies millions of short stretches.
    if (to - from > 48) block.set(bytes.subarray(from, to), pendingTo);
    else for (let at = from; at < to; at++) block[pendingTo + at - from] = bytes[at]!;
    return this.advance(to - from);
  }

  private advance(count: number): this {
    this.pendingTo += count;
    this.length += count;
    return this;
  }

  private reserve(count: number): void {
    if (this.pendingTo + count <= this.block.length) return;
    this.flush();
    const grown = Math.min(LARGEST_BLOCK, this.block.length * 4);
    this.block = Buffer.allocUnsafe(Math.max(count, grown));
    this.pendingFrom = this.pendingTo = 0;
  }

  private flush(): void {
    if (this.pendingFrom === this.pendingTo) return;
    let bytes: Buffer = this.block.subarray(this.pendingFrom, this.pendingTo);
    this.pendingFrom = this.pendingTo;
    const last = this.tree && pieceAt(this.tree, this.tree.length - 1);
    // Without this, typing would leave a piece per letter.
    if (last && last.piece.length + bytes.length <= SMALLEST_SHARED / 4) {
      bytes = Buffer.concat([last.piece.read(), bytes]);
      this.tree = last.from > 0 ? slice(this.tree!, 0, last.from) : undefined;
    }
    this.tree = join(this.tree, treeOf(new MemorySource(bytes), 0, bytes.length));
  }
}
