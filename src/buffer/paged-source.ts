import { readSync } from 'node:fs';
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
  /** The file no longer holds the bytes that it did. Those that are gone read as NULs. */
  isChanged = false;

  /** `descriptor` may be swapped for that of a copy, before the file itself is overwritten. */
  constructor(
    public descriptor: number,
    public length: number,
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

  /** Takes in bytes that were appended to the file. */
  grow(length: number): void {
    this.pages.delete(Math.floor(this.length / PAGE_SIZE));
    this.latest = -1;
    this.length = length;
  }

  emptyCache(): void {
    this.pages.clear();
    this.latest = -1;
  }

  private remember(number: number, page: Buffer): void {
    this.latest = number;
    this.pages.delete(number);
    this.pages.set(number, page);
    if (this.pages.size > CACHED_PAGES) this.pages.delete(this.pages.keys().next().value!);
  }

  /** Never throws, because drawing reads through here. */
  private load(start: number, page: Buffer): Buffer {
    const wanted = Math.min(PAGE_SIZE, this.length - start);
    const filled = readAt(this.descriptor, page.subarray(0, wanted), start);
    if (filled < wanted) {
      this.isChanged = true;
      page.fill(0, filled);
    }
    return page;
  }
}

/** Fills as much of `bytes` as can be read from `position`, and returns how much that was. */
export function readAt(descriptor: number, bytes: Buffer, position: number): number {
  let filled = 0;
  try {
    for (let count = -1; count !== 0 && filled < bytes.length; filled += count) {
      count = readSync(descriptor, bytes, filled, bytes.length - filled, position + filled);
    }
  } catch {
    // A failing disk or a lost mount is one more way for a file to end early.
  }
  return filled;
}
