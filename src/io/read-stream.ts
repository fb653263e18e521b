/** Text from a pipe, a device or a download: all of it, or as it comes. */
import { CR, LF } from '../buffer/counts.ts';
import { Text } from '../buffer/text.ts';
import { isBinaryPlist } from '../plist/binary-format.ts';
import { type Job, breathe } from '../runtime/job.ts';
import { ChunkReader } from './chunk-reader.ts';
import { blocksOf, wholeCharactersLength } from './chunks.ts';
import { expand, limited } from './compression/compression.ts';
import { SIGNATURE_LENGTH, compressionOf } from './compression/recognise.ts';
import { decodeChunks } from './encodings/decode.ts';
import { detectEncoding } from './encodings/detect.ts';
import type { FileForm } from './file-form.ts';
import {
  type DecodedText,
  type ReadOptions,
  formOf,
  interpret,
  interpretExpanded,
} from './interpret.ts';
import type { Bytes } from './location.ts';
import { Spool } from './spool.ts';

const SAMPLE_SIZE = 64 * 1024;
/** How long, in milliseconds, to wait for more of a sample, or for the LF after a CR. */
const PATIENCE = 40;

export interface TextStream {
  readonly form: FileForm;
  readonly notices: string[];
  /**
   * UTF-8, cut between characters and not inside a CRLF. A chunk may be reused once the next is
   * asked for; a `Spool` keeps them. A damaged archive throws after its last good chunk.
   */
  readonly chunks: AsyncIterable<Uint8Array>;
}

/** Reads to the end, and judges the encoding by all of it. `size` is how much is expected. */
export async function readStream(
  bytes: Bytes,
  options: ReadOptions,
  job: Job,
  size?: number,
): Promise<DecodedText> {
  return interpret(await collect(new ChunkReader(bytes, job), job, size), 'all', options, job);
}

/** Resolves soon after the first bytes come, and judges the encoding by those alone. */
export async function openStream(
  bytes: Bytes,
  options: ReadOptions,
  job: Job,
): Promise<TextStream> {
  let input = new ChunkReader(bytes, job);
  try {
    const compression = compressionOf(await headOf(input, SIGNATURE_LENGTH));
    if (compression)
      input = new ChunkReader(
        limited(expand(input, compression, job), options.expansionLimit),
        job,
      );
    const head = await headOf(input, SAMPLE_SIZE);
    if (isBinaryPlist(head)) {
      const { text, form, notices } = await interpretExpanded(
        await collect(input, job),
        'all',
        options,
        job,
      );
      return {
        form: { ...form, compression },
        notices,
        chunks: decodeChunks(blocksOf(text, job), 'utf-8'),
      };
    }
    const evidence = input.isAtEnd ? head : head.subarray(0, wholeCharactersLength(head));
    const detection = detectEncoding(Text.of(head), evidence, options);
    await input.read(detection.markLength);
    const chunks = wholeLineBreaks(new ChunkReader(decodeChunks(input, detection.encoding), job));
    return { form: { ...formOf(detection), compression }, notices: detection.notices, chunks };
  } catch (error) {
    input.close();
    throw error;
  }
}

async function collect(input: ChunkReader, job: Job, size?: number): Promise<Text> {
  const spool = new Spool();
  for await (const chunk of input) {
    spool.append(chunk);
    job.progress(spool.length, size && size >= spool.length ? size : undefined);
    await breathe(job);
  }
  return spool.text;
}

/** Up to `size` bytes: those that come with the first or soon after it. */
async function headOf(input: ChunkReader, size: number): Promise<Buffer> {
  const [first = 0] = await input.peek(1);
  // What does not start like plain text may be a signature or a mark, which must be seen whole.
  if (first >= 0x80 || first === 0 || first === 0x1f)
    await input.peek(SIGNATURE_LENGTH, 10 * PATIENCE);
  return input.peek(size, PATIENCE);
}

async function* wholeLineBreaks(input: ChunkReader): AsyncGenerator<Uint8Array> {
  for await (const chunk of input) {
    if (chunk.at(-1) !== CR) {
      yield chunk;
      continue;
    }
    if (chunk.length > 1) yield chunk.subarray(0, -1);
    const following = await input.next(PATIENCE);
    const isPair = following?.[0] === LF;
    if (following) input.unread(following.subarray(isPair ? 1 : 0));
    yield isPair ? Buffer.of(CR, LF) : Buffer.of(CR);
  }
}
