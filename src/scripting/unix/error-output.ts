import { stripVTControlCharacters } from 'node:util';

const MOST_KEPT = 1024 * 1024;

/** Collects what a program complains of: the last megabyte, without colours. */
export class ErrorOutput {
  private readonly chunks: Buffer[] = [];
  private length = 0;

  readonly append = (bytes: Buffer): void => {
    this.chunks.push(bytes);
    this.length += bytes.length;
    while (this.length > MOST_KEPT) this.length -= this.chunks.shift()!.length;
  };

  get text(): string {
    return stripVTControlCharacters(Buffer.concat(this.chunks).toString()).trimEnd();
  }
}
