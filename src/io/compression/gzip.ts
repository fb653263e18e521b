import { Readable, pipeline } from 'node:stream';
import * as zlib from 'node:zlib';
import { lazy } from '../../runtime/loading.ts';
import type { ChunkReader } from '../chunk-reader.ts';
import { type Archive, CUT_SHORT, DamagedArchiveError, blocksFrom, readPart } from './archive.ts';

const FLAG = { headerChecksum: 2, extra: 4, name: 8, comment: 16 };
/** Deflate expands a thousandfold at most, so this bounds the memory that one step takes. */
const STEP = 16 * 1024;
const BLOCK_SIZE = 256 * 1024;

export const gzip: Archive = {
  // The wrapper is read here because zlib's own reader drops good text when what follows is bad.
  async *expandStream(input) {
    await skipHeader(input);
    let checksum = 0;
    for await (const chunk of inflate(input)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if ((await readPart(input, 8, 'gzip')).readUInt32LE() !== checksum) {
      throw new DamagedArchiveError('gzip', 'its checksum is wrong');
    }
  },

  compress(input) {
    const blocks = Readable.from(blocksFrom(input, BLOCK_SIZE), { objectMode: false });
    // A failure reaches whoever reads the result.
    return pipeline(blocks, zlib.createGzip({ chunkSize: BLOCK_SIZE }), () => undefined);
  },
};

async function skipHeader(input: ChunkReader): Promise<void> {
  const read = (count: number) => readPart(input, count, 'gzip');
  const flags = (await read(10))[3]!;
  if (flags & FLAG.extra) await read((await read(2)).readUInt16LE());
  for (const flag of [FLAG.name, FLAG.comment]) {
    if (flags & flag) while ((await read(1))[0] !== 0);
  }
  if (flags & FLAG.headerChecksum) await read(2);
}

/** Leaves `input` just after the deflated data. */
async function* inflate(input: ChunkReader): AsyncGenerator<Buffer> {
  const output: Buffer[] = [];
  const inflater = zlib.createInflateRaw({ chunkSize: 64 * 1024 });
  inflater.on('data', (chunk: Buffer) => output.push(chunk));
  try {
    for (let fed = 0; fed === inflater.bytesWritten;) {
      const chunk = await input.next();
      if (!chunk) throw new DamagedArchiveError('gzip', CUT_SHORT);
      const step = chunk.subarray(0, STEP);
      const failure = await new Promise<Error | null | undefined>((resolve) => {
        inflater.removeAllListeners('error').on('error', resolve).write(step, resolve);
      });
      while (inflater.read() !== null);
      yield* output.splice(0);
      if (failure) throw new DamagedArchiveError('gzip', failure.message);
      input.unread(chunk.subarray(inflater.bytesWritten - fed));
      fed += step.length;
    }
  } finally {
    inflater.destroy();
  }
}

const crcTable = lazy(() =>
  Int32Array.from({ length: 256 }, (_, value) => {
    for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
    return value;
  }),
);

function crc32(bytes: Buffer, before: number): number {
  // Node has had its own since 20.15.
  if (typeof zlib.crc32 === 'function') return zlib.crc32(bytes, before);
  const table = crcTable();
  return ~bytes.reduce((sum, byte) => table[(sum ^ byte) & 0xff]! ^ (sum >>> 8), ~before) >>> 0;
}
