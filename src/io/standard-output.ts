import { writeSync } from 'node:fs';
import { errorCode } from '../runtime/errors.ts';
import type { Bytes } from './location.ts';

/** Writes all of `bytes`, even to a descriptor that another program has made non-blocking. */
export function writeFully(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** False if the reader went away, which is no failure: it wanted no more. */
export async function writeStandardOutput(chunks: Bytes): Promise<boolean> {
  try {
    for await (const chunk of chunks) writeFully(1, chunk);
    return true;
  } catch (error) {
    if (errorCode(error) === 'EPIPE') return false;
    throw error;
  }
}
