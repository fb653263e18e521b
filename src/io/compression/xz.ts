import { spawn } from 'node:child_process';
import { pipeline } from 'node:stream/promises';
import { ReadableStream } from 'node:stream/web';
import { UserError, causeOf, errorCode } from '../../runtime/errors.ts';
import { requireLibrary } from '../../runtime/loading.ts';
import type { ChunkReader } from '../chunk-reader.ts';
import { type Archive, CUT_SHORT, DamagedArchiveError, blocksFrom } from './archive.ts';

/** Offsets of the kind of check, and of the size and flags of the first block's header. */
const HEADER = { check: 7, blockSize: 12, blockFlags: 13 };
const SHA_256 = 0x0a;
const EXTRA_FILTERS = 0x03;

interface Library {
  XzReadableStream: new (input: ReadableStream<Uint8Array>) => ReadableStream<Uint8Array>;
}

export const xz: Archive = {
  // Both readers go on to the end of the last stream.
  async *expandStream(input) {
    const head = await input.peek(HEADER.blockFlags + 1);
    const hasFilters =
      head[HEADER.blockSize] !== 0 && (head[HEADER.blockFlags] ?? 0) & EXTRA_FILTERS;
    if (head[HEADER.check] !== SHA_256 && !hasFilters) return yield* throughLibrary(input);
    yield* throughProgram(
      input,
      '--decompress',
      'Reading this kind of xz file',
      (complaint) => new DamagedArchiveError('xz', complaint),
    );
  },

  compress: (input) =>
    throughProgram(
      input,
      '--compress',
      'Saving in the xz format',
      (complaint) => new UserError(`xz failed: ${complaint}`),
    ),
};

async function* throughLibrary(input: ChunkReader): AsyncGenerator<Uint8Array> {
  const { XzReadableStream } = requireLibrary<Library>('xz-decompress');
  let inputFailure: unknown;
  const source = new ReadableStream<Uint8Array>(
    {
      pull: (controller) =>
        input.next().then(
          (bytes) => (bytes ? controller.enqueue(bytes) : controller.close()),
          (error: unknown) => controller.error((inputFailure = error)),
        ),
    },
    // Reading ahead would let a chunk be reused before the library had taken it.
    { highWaterMark: 0 },
  );
  try {
    yield* new XzReadableStream(source);
  } catch (error) {
    throw (
      inputFailure ?? new DamagedArchiveError('xz', input.isAtEnd ? CUT_SHORT : reasonFor(error))
    );
  }
}

/** The library reports XZ Embedded's `xz_ret` as a number in a message. */
function reasonFor(error: unknown): string {
  const code = Number(/error code (\d+)/.exec(causeOf(error))?.[1]);
  if (code === 3 || code === 4) return 'it needs too much memory';
  return code === 6 ? 'it uses a filter or a check that tw cannot read' : 'a block is corrupt';
}

async function* throughProgram(
  input: ChunkReader,
  action: string,
  purpose: string,
  failure: (complaint: string) => Error,
): AsyncGenerator<Uint8Array> {
  const child = spawn('xz', [action, '--stdout', '--format=xz', '--threads=1']);
  let complaint = '';
  child.stderr.on('data', (chunk: Buffer) => (complaint += chunk.toString()));
  const ended = new Promise<Error | number | null>((resolve) =>
    child.on('error', resolve).on('close', resolve),
  );
  // An input that fails or is cancelled must stop the program, or it would finish a short file.
  let inputFailure: unknown;
  async function* blocks(): AsyncGenerator<Buffer> {
    try {
      yield* blocksFrom(input, 256 * 1024);
    } catch (error) {
      inputFailure = error;
      child.kill();
    }
  }
  // A pipe that breaks is explained by the program's exit.
  pipeline(blocks, child.stdin).catch(() => undefined);
  try {
    yield* child.stdout as AsyncIterable<Buffer>;
    const outcome = await ended;
    if (inputFailure) throw inputFailure;
    if (errorCode(outcome) === 'ENOENT')
      throw new UserError(`${purpose} needs the xz program, which is not installed`);
    if (outcome !== 0)
      throw failure(
        complaint.trim().replace(/^xz: (\(stdin\): )?/, '') || causeOf(outcome ?? 'it was killed'),
      );
  } finally {
    child.kill();
  }
}
