import { UserError } from '../../runtime/errors.ts';
import { importModule, lazy } from '../../runtime/loading.ts';
import type { ChunkReader } from '../chunk-reader.ts';
import { type Archive, DamagedArchiveError, blocksFrom, readPart } from './archive.ts';

const FRAME_MAGIC = 0xfd2fb528;
const DESCRIPTOR_OFFSET = 4;
const HAS_CHECKSUM = 4;
const LARGEST_BLOCK = 128 * 1024;
const RUN_LENGTH_BLOCK = 1;
/** A longer text becomes several frames, so that one call never takes long. */
const FRAME_SIZE = 4 * 1024 * 1024;
const LEVEL = 3;
/** A whole frame that holds "!". */
const TINY_FRAME = '28b52ffd200109000021';

interface Region {
  readonly ptr: number;
  readonly size: number;
}

/**
 * The bindings under @hpcc-js/wasm-zstd's class. The class itself shares one stream between all
 * callers, and copies its results through a plain array.
 */
interface Bindings {
  readonly _mainModule: {
    malloc(size: number): Region;
    dataToHeap(bytes: Uint8Array): Region;
    heapView(region: Region): Uint8Array;
    free(region: Region): void;
  };
  readonly _zstdClass: {
    new (): { decompressChunk: Step; delete(): void };
    compress(...regionsAndLevel: [...Parameters<Step>, number]): number;
    compressBound(size: number): number;
    isError(result: number): number;
    getErrorName(result: number): string;
  };
}

type Step = (output: number, room: number, input: number, length: number) => number;

const loadBindings = lazy(async () => {
  const library = await importModule<{ Zstd: { load(): Promise<Bindings> } }>('@hpcc-js/wasm-zstd');
  return library.Zstd.load();
});

const loadHasher = lazy(async () =>
  (await importModule<typeof import('xxhash-wasm')>('xxhash-wasm')).default(),
);

export const zstd: Archive = {
  async *expandStream(input) {
    const bindings = await loadBindings();
    const stream = new bindings._zstdClass();
    const feed = (part: Buffer) =>
      run(bindings, part, 2 * LARGEST_BLOCK, stream.decompressChunk.bind(stream));
    try {
      for await (const { bytes, hasContent } of partsOfFrame(input)) {
        const output = feed(bytes);
        if (hasContent && output.length === 0)
          throw new DamagedArchiveError('zstd', 'a block is corrupt');
        yield output;
      }
      // The bindings report no errors, but a stream that has met one decodes nothing more.
      if (feed(Buffer.from(TINY_FRAME, 'hex')).toString() !== '!') {
        throw new DamagedArchiveError('zstd', 'its checksum or its length is wrong');
      }
    } finally {
      stream.delete();
    }
  },

  async *compress(input) {
    const bindings = await loadBindings();
    const library = bindings._zstdClass;
    const hasher = await loadHasher();
    for await (const block of blocksFrom(input, FRAME_SIZE)) {
      const room = library.compressBound(block.length);
      const frame = run(bindings, block, room, (...regions) => library.compress(...regions, LEVEL));
      // The bindings cannot be asked for a checksum, which is the low half of an XXH64.
      frame[DESCRIPTOR_OFFSET]! |= HAS_CHECKSUM;
      const checksum = Buffer.alloc(8);
      checksum.writeBigUInt64LE(hasher.h64Raw(block));
      yield Buffer.concat([frame, checksum.subarray(0, 4)]);
    }
  },
};

/** The output of one call into the library. */
function run(
  { _mainModule: heap, _zstdClass: library }: Bindings,
  bytes: Buffer,
  room: number,
  step: Step,
): Buffer {
  const input = heap.dataToHeap(bytes);
  const output = heap.malloc(room);
  try {
    const size = step(output.ptr, room, input.ptr, bytes.length);
    if (library.isError(size)) throw new UserError(`zstd failed: ${library.getErrorName(size)}`);
    return Buffer.from(heap.heapView({ ptr: output.ptr, size }));
  } finally {
    heap.free(output);
    heap.free(input);
  }
}

/**
 * A frame's header, blocks and checksum, laid out as in RFC 8878. The bindings do not say how much
 * input they took, so they get one block at a time, whose output is sure to fit.
 */
async function* partsOfFrame(
  input: ChunkReader,
): AsyncGenerator<{ bytes: Buffer; hasContent?: boolean }> {
  const read = (count: number) => readPart(input, count, 'zstd');
  const magic = await read(4);
  if (magic.readUInt32LE() !== FRAME_MAGIC) {
    // A skippable frame, which holds no text.
    for (let left = (await read(4)).readUInt32LE(); left > 0; left -= LARGEST_BLOCK)
      await read(Math.min(left, LARGEST_BLOCK));
    return;
  }
  const descriptor = await read(1);
  const flags = descriptor[0]!;
  const isSingleSegment = (flags & 0x20) !== 0;
  const dictionaryLength = [0, 1, 2, 4][flags & 3]!;
  const sizeLength = [isSingleSegment ? 1 : 0, 2, 4, 8][flags >> 6]!;
  const windowLength = isSingleSegment ? 0 : 1;
  const rest = await read(windowLength + dictionaryLength + sizeLength);
  yield { bytes: Buffer.concat([magic, descriptor, rest]) };
  for (let isLast = false; !isLast;) {
    const header = await read(3);
    const fields = header.readUIntLE(0, 3);
    isLast = (fields & 1) === 1;
    const isRun = ((fields >> 1) & 3) === RUN_LENGTH_BLOCK;
    const size = fields >> 3;
    yield { bytes: Buffer.concat([header, await read(isRun ? 1 : size)]), hasContent: size > 0 };
  }
  if (flags & HAS_CHECKSUM) yield { bytes: await read(4) };
}
