import { UserError } from '../../runtime/errors.ts';
import { type Job, breathe } from '../../runtime/job.ts';
import { byteSize } from '../../runtime/wording.ts';
import { ChunkReader } from '../chunk-reader.ts';
import type { Compression } from '../file-form.ts';
import type { Bytes } from '../location.ts';
import { type Archive, DamagedArchiveError } from './archive.ts';
import { SIGNATURE_LENGTH, compressionOf } from './recognise.ts';

export const DEFAULT_EXPANSION_LIMIT = 2_000_000_000;

const ARCHIVES: Record<Compression, () => Promise<Archive>> = {
  gzip: async () => (await import('./gzip.ts')).gzip,
  bzip2: async () => (await import('./bzip2.ts')).bzip2,
  xz: async () => (await import('./xz.ts')).xz,
  zstd: async () => (await import('./zstd.ts')).zstd,
};

export class ExpansionLimitError extends UserError {
  constructor(limit: number) {
    super(`The contents come to more than the expansion limit of ${byteSize(limit)}`);
  }
}

/** Passes chunks on until they come to more than `limit` bytes. */
export async function* limited(
  chunks: Bytes,
  limit = DEFAULT_EXPANSION_LIMIT,
): AsyncGenerator<Uint8Array> {
  let length = 0;
  for await (const chunk of chunks) {
    if ((length += chunk.length) > limit) throw new ExpansionLimitError(limit);
    yield chunk;
  }
}

/** The contents of every stream in `bytes`. */
export async function* expand(
  bytes: Bytes,
  compression: Compression,
  job: Job,
): AsyncGenerator<Uint8Array> {
  const archive = await ARCHIVES[compression]();
  const input = new ChunkReader(bytes, job);
  try {
    do {
      if (compressionOf(await input.peek(SIGNATURE_LENGTH)) !== compression) {
        throw new DamagedArchiveError(compression, 'something else follows its end');
      }
      for await (const chunk of archive.expandStream(input)) {
        yield chunk;
        await breathe(job);
      }
    } while (await skipPadding(input));
  } finally {
    input.close();
  }
}

/** Passes the zeros with which tapes and xz fill out a stream. False if nothing else follows. */
async function skipPadding(input: ChunkReader): Promise<boolean> {
  for (let chunk; (chunk = await input.next());) {
    const start = chunk.findIndex((byte) => byte !== 0);
    if (start < 0) continue;
    input.unread(chunk.subarray(start));
    return true;
  }
  return false;
}

export async function* compress(
  bytes: Bytes,
  compression: Compression,
  job: Job,
): AsyncGenerator<Uint8Array> {
  const archive = await ARCHIVES[compression]();
  const input = new ChunkReader(bytes, job);
  try {
    for await (const chunk of archive.compress(input)) {
      yield chunk;
      await breathe(job);
    }
  } finally {
    input.close();
  }
}
