/** Ways of passing bytes along in chunks. A chunk may be reused once the next is asked for. */
import { PagedSource } from '../buffer/paged-source.ts';
import type { Text } from '../buffer/text.ts';
import { piecesOf } from '../buffer/tree.ts';
import { isContinuation } from '../buffer/utf8.ts';
import { type Job, breathe } from '../runtime/job.ts';
import type { Bytes } from './location.ts';

const BLOCK_SIZE = 256 * 1024;

export const NO_BYTES: Buffer = Buffer.alloc(0);

/** A text's bytes in blocks of one reused buffer, without filling any cache of pages. */
export async function* blocksOf(text: Text, job: Job): AsyncGenerator<Buffer> {
  const block = Buffer.allocUnsafe(Math.min(BLOCK_SIZE, text.length));
  let filled = 0;
  let done = 0;
  for (const { source, start, length } of piecesOf(text.tree)) {
    if (filled + length > block.length) {
      yield block.subarray(0, filled);
      job.progress((done += filled), text.length);
      filled = 0;
      await breathe(job);
    }
    filled += source.peek(start, start + length).copy(block, filled);
  }
  if (filled > 0) yield block.subarray(0, filled);
}

/** A text's bytes in a buffer of their own, without filling any cache of pages. */
export function copyOf(text: Text): Buffer {
  const copy = Buffer.allocUnsafe(text.length);
  let filled = 0;
  for (const { source, start, length } of piecesOf(text.tree)) {
    filled += source.peek(start, start + length).copy(copy, filled);
  }
  return copy;
}

/** Drops what is cached of the files that a text is paged from. It is read again when needed. */
export function forgetPages(text: Text): void {
  for (const { source } of piecesOf(text.tree)) {
    if (source instanceof PagedSource) source.emptyCache();
  }
}

/** The same bytes, in blocks of `size` of one reused buffer. */
export async function* evenBlocks(chunks: Bytes, size: number): AsyncGenerator<Buffer> {
  const block = Buffer.allocUnsafe(size);
  let filled = 0;
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length;) {
      const part = chunk.subarray(at, (at += size - filled));
      block.set(part, filled);
      filled = (filled + part.length) % size;
      if (filled === 0) yield block;
    }
  }
  if (filled > 0) yield block.subarray(0, filled);
}

export async function gather(chunks: Bytes): Promise<Buffer> {
  const copies: Buffer[] = [];
  for await (const chunk of chunks) copies.push(Buffer.from(chunk));
  return Buffer.concat(copies);
}

/** The length of `bytes` without a UTF-8 character that has begun at their end but not ended. */
export function wholeCharactersLength(bytes: Uint8Array): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back]!;
    if (isContinuation(byte)) continue;
    const length = byte < 0xc2 ? 1 : byte < 0xe0 ? 2 : byte >= 0xf0 && byte <= 0xf4 ? 4 : 3;
    return length > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/** The same UTF-8, cut only between characters. */
export async function* wholeCharacters(chunks: Bytes): AsyncGenerator<Uint8Array> {
  let held = NO_BYTES;
  for await (const chunk of chunks) {
    const bytes = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
    const end = wholeCharactersLength(bytes);
    held = Buffer.from(bytes.subarray(end));
    if (end > 0) yield bytes.subarray(0, end);
  }
  if (held.length > 0) yield held;
}
