import { importModule, lazy, requireLibrary } from '../../runtime/loading.ts';
import type { ChunkReader } from '../chunk-reader.ts';
import { NO_BYTES } from '../chunks.ts';
import { type Archive, CUT_SHORT, DamagedArchiveError, blocksFrom } from './archive.ts';

/** More than any block takes. The decoder cannot wait for input, so a block must all be there. */
const LOOK_AHEAD = 2_500_000;
/** The compressor cannot stream, so a longer text becomes several streams, as with pbzip2. */
const STREAM_SIZE = 1_800_000;

/** seek-bzip's decoder. Its public functions expand a whole file without a pause. */
interface Decoder {
  readonly reader: { read(bits: number): number };
  readonly streamCRC: number;
  _init_block(): boolean;
  _read_bunzip(): void;
}

type DecoderClass = new (input: BlockInput, output: BlockOutput) => Decoder;

interface Compressor {
  init(): Promise<void>;
  compress(bytes: Uint8Array, level: number, room: number): Uint8Array;
}

class BlockInput {
  bytes = NO_BYTES;
  at = 0;

  readByte(): number {
    if (this.at >= this.bytes.length) throw new DamagedArchiveError('bzip2', CUT_SHORT);
    return this.bytes[this.at++]!;
  }

  read(target: Buffer, offset: number, length: number): number {
    for (let index = 0; index < length; index++) target[offset + index] = this.readByte();
    return length;
  }

  async refill(input: ChunkReader): Promise<void> {
    this.giveBack(input);
    this.bytes = await input.read(LOOK_AHEAD);
  }

  giveBack(input: ChunkReader): void {
    input.unread(this.bytes.subarray(this.at));
    this.bytes = NO_BYTES;
    this.at = 0;
  }
}

class BlockOutput {
  private bytes = Buffer.allocUnsafe(64 * 1024);
  private length = 0;

  writeByte(byte: number): void {
    if (this.length === this.bytes.length)
      this.bytes = Buffer.concat([this.bytes], 2 * this.length);
    this.bytes[this.length++] = byte;
  }

  take(): Buffer {
    const taken = this.bytes.subarray(0, this.length);
    this.length = 0;
    return taken;
  }
}

const loadCompressor = lazy(async () => {
  const library = await importModule<{ default: new () => Compressor }>('bzip2-wasm');
  const compressor = new library.default();
  await compressor.init();
  return compressor;
});

export const bzip2: Archive = {
  async *expandStream(input) {
    const BlockDecoder = requireLibrary<DecoderClass>('seek-bzip');
    const source = new BlockInput();
    const output = new BlockOutput();
    await source.refill(input);
    const decoder = new BlockDecoder(source, output);
    while (expandBlock(decoder)) {
      yield output.take();
      await source.refill(input);
    }
    if (decoder.reader.read(32) >>> 0 !== decoder.streamCRC) {
      throw new DamagedArchiveError('bzip2', 'its checksum is wrong');
    }
    source.giveBack(input);
  },

  async *compress(input) {
    const compressor = await loadCompressor();
    for await (const block of blocksFrom(input, STREAM_SIZE)) {
      // The room that libbzip2 asks for, in case the data does not compress.
      yield compressor.compress(block, 9, Math.ceil(block.length * 1.01) + 600);
    }
  },
};

/** False at the end of the stream. */
function expandBlock(decoder: Decoder): boolean {
  try {
    if (!decoder._init_block()) return false;
    decoder._read_bunzip();
    return true;
  } catch (error) {
    if (error instanceof DamagedArchiveError) throw error;
    throw new DamagedArchiveError('bzip2', 'a block is corrupt');
  }
}
