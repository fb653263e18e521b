import { promises as fs } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { breathe, type Job } from '../../runtime/job.ts';
import type { Bytes } from '../location.ts';

const CHUNK_BYTES = 256 * 1024;

export async function* readChunks(path: string, job: Job): AsyncIterable<Uint8Array> {
  const file = await fs.open(path, 'r');
  try {
    for (;;) {
      await breathe(job);
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(CHUNK_BYTES));
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

export async function writeChunks(file: FileHandle, contents: Bytes, job: Job): Promise<void> {
  for await (const chunk of contents) {
    await breathe(job);
    await file.writeFile(chunk);
  }
}
