import { asBuffer } from './utf8.ts';

/** Bytes that never change, which pieces point into. */
export interface Source {
  readonly length: number;
  /** A read never crosses a multiple of this, because no piece does. */
  readonly chunkSize: number;
  read(from: number, to: number): Buffer;
  /** Like `read`, but valid only until the next call, so that a long scan needs no memory. */
  peek(from: number, to: number): Buffer;
}

export class MemorySource implements Source {
  // Small enough that counting the lines of a piece again after an edit goes unnoticed.
  readonly chunkSize = 16 * 1024;
  private readonly bytes: Buffer;

  constructor(bytes: Uint8Array) {
    this.bytes = asBuffer(bytes);
  }

  get length(): number {
    return this.bytes.length;
  }

  read(from: number, to: number): Buffer {
    return this.bytes.subarray(from, to);
  }

  peek(from: number, to: number): Buffer {
    return this.read(from, to);
  }
}
