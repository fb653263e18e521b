import { UserError } from '../../runtime/errors.ts';
import type { ChunkReader } from '../chunk-reader.ts';
import type { Compression } from '../file-form.ts';

/** One compressed format. A file may hold several of its streams, one after another. */
export interface Archive {
  /** Expands the stream that starts here, and leaves `input` just after it. */
  expandStream(input: ChunkReader): AsyncIterable<Uint8Array>;
  compress(input: ChunkReader): AsyncIterable<Uint8Array>;
}

export const CUT_SHORT = 'it is cut short';

/** Thrown after all that could be expanded has been yielded. */
export class DamagedArchiveError extends UserError {
  constructor(compression: Compression, reason: string) {
    super(`The ${compression} data is damaged: ${reason}`);
  }
}

/** `count` bytes of a stream that must have them. */
export async function readPart(
  input: ChunkReader,
  count: number,
  compression: Compression,
): Promise<Buffer> {
  const bytes = await input.read(count);
  if (bytes.length < count) throw new DamagedArchiveError(compression, CUT_SHORT);
  return bytes;
}

/** The input in blocks of `size`. There is at least one: an empty text still needs a stream. */
export async function* blocksFrom(input: ChunkReader, size: number): AsyncGenerator<Buffer> {
  let block = await input.read(size);
  do yield block;
  while ((block = await input.read(size)).length > 0);
}
