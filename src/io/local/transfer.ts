import { promises as fs } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import { errorCode, UserError } from '../../runtime/errors.ts';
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

/** Copies the bytes from `from` up to `to` to the same place in `target`. */
export async function copyRange(
  source: FileHandle,
  target: FileHandle,
  from: number,
  to: number,
): Promise<void> {
  const buffer = Buffer.allocUnsafe(4 * CHUNK_BYTES);
  for (let at = from; at < to;) {
    const { bytesRead } = await source.read(buffer, 0, Math.min(buffer.length, to - at), at);
    if (bytesRead === 0) throw new UserError('the staged copy was cut short');
    at += (await target.write(buffer, 0, bytesRead, at)).bytesWritten;
  }
}

/** Waits until the file is on the disk, where its file system can say so. */
export async function flush(file: FileHandle): Promise<void> {
  try {
    await file.sync();
  } catch (error) {
    if (!['EINVAL', 'ENOTSUP', 'ENOSYS'].includes(errorCode(error) ?? '')) throw error;
  }
}

/** Makes a new name in the folder survive a power cut. */
export async function flushFolder(path: string): Promise<void> {
  // A folder can be writable without being readable.
  const folder = await fs.open(path, 'r').catch(() => undefined);
  try {
    if (folder) await flush(folder);
  } finally {
    await folder?.close();
  }
}

/** Writes to a device or a named pipe, never blocking in a way that could not be cancelled. */
export async function writeToDevice(path: string, contents: Bytes, job: Job): Promise<void> {
  const { O_WRONLY, O_NONBLOCK, O_NOCTTY } = fs.constants;
  const device = await fs.open(path, O_WRONLY | O_NONBLOCK | O_NOCTTY).catch((error: unknown) => {
    throw errorCode(error) === 'ENXIO'
      ? new UserError(`Could not save ${path}: nothing is reading from it`)
      : error;
  });
  try {
    for await (const chunk of contents) {
      for (let at = 0; at < chunk.length;) {
        await breathe(job);
        try {
          at += (await device.write(chunk, at)).bytesWritten;
        } catch (error) {
          if (errorCode(error) !== 'EAGAIN') throw error;
          await setTimeout(5);
        }
      }
    }
  } finally {
    await device.close();
  }
}
