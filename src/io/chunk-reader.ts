import { asBuffer } from '../buffer/utf8.ts';
import { Cancelled } from '../runtime/errors.ts';
import type { Job } from '../runtime/job.ts';
import type { Bytes } from './location.ts';

/** Reads chunks with look-ahead, and can be cancelled or run out of patience while none come. */
export class ChunkReader implements AsyncIterable<Buffer> {
  private readonly source: AsyncIterator<Uint8Array> | Iterator<Uint8Array>;
  private readonly signal: AbortSignal;
  /** Given back, to be read again. The last comes first. */
  private readonly returned: Buffer[] = [];
  /** Asked for and not yet taken. */
  private awaited: Promise<IteratorResult<Uint8Array>> | undefined;
  isAtEnd = false;

  constructor(bytes: Bytes, job: Job) {
    this.source =
      Symbol.asyncIterator in bytes ? bytes[Symbol.asyncIterator]() : bytes[Symbol.iterator]();
    this.signal = job.signal;
  }

  /** `undefined` at the end, or if nothing has come within `patience` milliseconds. */
  async next(patience = Infinity): Promise<Buffer | undefined> {
    if (this.returned.length > 0) return this.returned.pop();
    while (!this.isAtEnd) {
      const result = await this.wait(
        (this.awaited ??= Promise.resolve(this.source.next())),
        patience,
      );
      if (!result) break;
      this.awaited = undefined;
      if (result.done) this.isAtEnd = true;
      else if (result.value.length > 0) return asBuffer(result.value);
    }
    return undefined;
  }

  /** Puts bytes back, to be read next. */
  unread(bytes: Buffer): void {
    if (bytes.length > 0) this.returned.push(bytes);
  }

  /** `count` bytes, or fewer if the input ends or `patience` milliseconds pass. */
  async read(count: number, patience = Infinity): Promise<Buffer> {
    const deadline = Date.now() + patience;
    const parts: Buffer[] = [];
    for (
      let missing = count, chunk;
      missing > 0 && (chunk = await this.next(deadline - Date.now()));
    ) {
      parts.push(Buffer.from(chunk.subarray(0, missing)));
      this.unread(chunk.subarray(missing));
      missing -= chunk.length;
    }
    return parts.length === 1 ? parts[0]! : Buffer.concat(parts);
  }

  async peek(count: number, patience = Infinity): Promise<Buffer> {
    const bytes = await this.read(count, patience);
    this.unread(bytes);
    return bytes;
  }

  /** The rest. Leaving the loop closes the source. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Buffer> {
    try {
      for (let chunk; (chunk = await this.next());) yield chunk;
    } finally {
      this.close();
    }
  }

  /** Does not wait: a source that is blocked on a silent pipe would never answer. */
  close(): void {
    Promise.resolve(this.source.return?.()).catch(() => undefined);
  }

  private wait<Result>(result: Promise<Result>, patience: number): Promise<Result | undefined> {
    const { signal } = this;
    let timer: NodeJS.Timeout | undefined;
    let cancel: () => void;
    return new Promise<Result | undefined>((resolve, reject) => {
      cancel = () => reject(new Cancelled());
      if (signal.aborted) cancel();
      signal.addEventListener('abort', cancel);
      if (patience < Infinity) timer = setTimeout(() => resolve(undefined), Math.max(0, patience));
      result.then(resolve, reject);
    }).finally(() => {
      clearTimeout(timer);
      signal.removeEventListener('abort', cancel);
    });
  }
}
