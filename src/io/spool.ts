import { closeSync, openSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PagedSource } from '../buffer/paged-source.ts';
import { TextBuilder } from '../buffer/text-builder.ts';
import { Text } from '../buffer/text.ts';
import { UserError, causeOf } from '../runtime/errors.ts';
import { lazy } from '../runtime/loading.ts';
import type { Bytes } from './location.ts';

const MOST_IN_MEMORY = 16 * 1024 * 1024;

const abandoned = lazy(() => new FinalizationRegistry<number>((file) => closeSync(file)));

/**
 * Closes the source's present descriptor once no text points into it. Nobody could say when that
 * is: pieces live on in clipboards and in other documents after their own has closed.
 */
export function closeWhenUnused(source: PagedSource): void {
  abandoned().register(source, source.descriptor, source);
}

/** Closes the source's present descriptor, through which nothing may read again. */
export function closeNow(source: PagedSource): void {
  abandoned().unregister(source);
  closeSync(source.descriptor);
}

/** A file that has no name, so that nobody else can read it and it goes when tw does. */
export function openPrivateFile(): number {
  // /tmp is often kept in memory, which is what a private file is meant to spare.
  const folders = process.env.TMPDIR ? [tmpdir(), '/var/tmp'] : ['/var/tmp', tmpdir()];
  let failure: unknown;
  for (const folder of folders) {
    const path = join(folder, `tw-${process.pid}-${Math.random().toString(36).slice(2)}`);
    try {
      const descriptor = openSync(path, 'wx+', 0o600);
      unlinkSync(path);
      return descriptor;
    } catch (error) {
      failure ??= error;
    }
  }
  throw new UserError(`Cannot make a temporary file in ${folders[0]}: ${causeOf(failure)}`);
}

export function writePrivateFile(descriptor: number, bytes: Uint8Array, position: number): void {
  try {
    for (let done = 0; done < bytes.length;) {
      done += writeSync(descriptor, bytes, done, bytes.length - done, position + done);
    }
  } catch (error) {
    throw new UserError(`Cannot write a temporary file (TMPDIR says where): ${causeOf(error)}`);
  }
}

/** Collects any amount of text: its start in memory, and the rest in a private file. */
export class Spool {
  length = 0;
  private readonly memory = new TextBuilder();
  private overflow: PagedSource | undefined;
  private finished = Text.empty;

  /** The bytes are copied, so the caller may reuse them. */
  append(bytes: Uint8Array): void {
    if (this.overflow || this.length + bytes.length > MOST_IN_MEMORY) {
      if (!this.overflow) {
        this.finished = this.memory.finish();
        closeWhenUnused((this.overflow = new PagedSource(openPrivateFile(), 0)));
      }
      writePrivateFile(this.overflow.descriptor, bytes, this.overflow.length);
      this.overflow.grow(this.overflow.length + bytes.length);
    } else {
      this.memory.append(bytes);
    }
    this.length += bytes.length;
  }

  /** If `chunks` fails, what came before stays. */
  async fill(chunks: Bytes): Promise<void> {
    for await (const chunk of chunks) this.append(chunk);
  }

  /** All that was appended. Appending may go on: `text.slice(earlierLength)` is what is new. */
  get text(): Text {
    if (!this.overflow) return this.memory.finish();
    const rest = Text.over(this.overflow, this.finished.length - this.memory.length);
    return (this.finished = this.finished.concat(rest));
  }

  /** Frees the disk space at once. No text of this spool may be read afterwards. */
  discard(): void {
    if (this.overflow) closeNow(this.overflow);
  }
}
