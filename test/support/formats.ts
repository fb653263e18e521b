import type { Text } from '../../src/buffer/text.ts';
import { gather } from '../../src/io/chunks.ts';
import { type FileForm, PLAIN_UTF8 } from '../../src/io/file-form.ts';
import type { Bytes } from '../../src/io/location.ts';
import { encodeText } from '../../src/io/write-text.ts';
import { UNWATCHED } from '../../src/runtime/job.ts';

/** One byte for each character. */
export const bytesOf = (spelling: string) => Buffer.from(spelling, 'latin1');

export function encoded(text: Text | Bytes, form: Partial<FileForm>) {
  return gather(encodeText(text, { ...PLAIN_UTF8, ...form }, UNWATCHED));
}

/** In chunks of one buffer that is overwritten each time, as a careless reader would regret. */
export function* inChunks(bytes: Uint8Array, size: number) {
  const reused = Buffer.alloc(size);
  for (let at = 0; at < bytes.length; at += size) {
    const part = bytes.subarray(at, at + size);
    reused.set(part);
    yield reused.subarray(0, part.length);
  }
}
