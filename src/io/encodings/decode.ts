import { asBuffer, encode } from '../../buffer/utf8.ts';
import { NO_BYTES, wholeCharacters } from '../chunks.ts';
import type { Bytes } from '../location.ts';
import { codecFor } from './codecs.ts';

/** Bytes in `encoding` as the buffer's UTF-8, in chunks that end between characters. */
export async function* decodeChunks(chunks: Bytes, encoding: string): AsyncGenerator<Uint8Array> {
  if (encoding === 'utf-8') return yield* wholeCharacters(chunks);
  const codec = codecFor(encoding);
  let held = NO_BYTES;
  for await (const chunk of chunks) {
    const bytes = held.length > 0 ? Buffer.concat([held, chunk]) : asBuffer(chunk);
    const { text, consumed } = codec.decode(bytes, false);
    held = Buffer.from(bytes.subarray(consumed));
    if (text !== '') yield encode(text);
  }
  if (held.length > 0) yield decodeWhole(held, encoding);
}

export function decodeWhole(bytes: Buffer, encoding: string): Buffer {
  return encoding === 'utf-8' ? bytes : encode(codecFor(encoding).decode(bytes, true).text);
}
