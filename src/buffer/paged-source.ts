import { readSync } from 'node:fs';
import { UserError } from '../runtime/errors.ts';
import type { Source } from './source.ts';

const PAGE_SIZE = 64 * 1024;
const CACHED_PAGES = 128;

/** A file read on demand through a bounded cache, so that its size does not matter. */
export class PagedSource implements Source {
  readonly chunkSize = PAGE_SIZE;
  /** By page number, least recently used first. */
  private readonly pages = new Map<number, Buffer>();
  private readonly scratch = Buffer.allocUnsafeSlow(PAGE_SIZE);
  private latest = -1;

  /** `descriptor` may be swapped for that of a copy, before the file itself is overwritten. */
  constructor(
    public descriptor: number,
    readonly length: number,
  ) {}

  read(from: number, to: number): Buffer {
    const number = Math.floor(from / PAGE_SIZE);
    const start = number * PAGE_SIZE;
    const page = this.pages.get(number) ?? this.load(start, Buffer.allocUnsafeSlow(PAGE_SIZE));
    if (number !== this.latest) this.remember(number, page);
    return page.subarray(from - start, to - start);
  }

  peek(from: number, to: number): Buffer {
    const number = Math.floor(from / PAGE_SIZE);
    const start = number * PAGE_SIZE;
    const page = this.pages.get(number) ?? this.load(start, this.scratch);
    return page.subarray(from - start, to - start);
  }

  private remember(number: number, page: Buffer): void {
    this.latest = number;
    this.pages.delete(number);
    this.pages.set(number, page);
    if (this.pages.size > CACHED_PAGES) this.pages.delete(this.pages.keys().next().value!);
  }

  private load(start: number, page: Buffer): Buffer {
    const wanted = Math.min(PAGE_SIZE, this.length - start);
    for (let filled = 0; filled < wanted;) {
      const count = readSync(this.descriptor, page, filled, wanted - filled, start + filled);
      if (count === 0) throw new UserError('The file was cut short while it was open');
      filled += count;
    }
    return page;
  }
}
