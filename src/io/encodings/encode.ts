/**
 * Text into an encoding, refusing whatever would be lost or would come back as something else.
 *
 * A byte that was never decoded is written as it was for as long as the encoding stays the same.
 * In another it would be read as some unrelated letter, so there it stops the save, unless it is
 * known to be a second spelling of a letter, in which case that letter is converted.
 */
import { NO_COUNTS, combineCounts, countBytes, lineBreaksIn } from '../../buffer/counts.ts';
import { decode, encode, escapeByte, undecodableByte } from '../../buffer/utf8.ts';
import { grouped } from '../../runtime/wording.ts';
import { wholeCharacters } from '../chunks.ts';
import type { FileForm } from '../file-form.ts';
import type { Bytes } from '../location.ts';
import type { Codec } from './codec.ts';
import { codecFor } from './codecs.ts';
import { byteOrderMark, parseEncoding } from './names.ts';
import { UnencodableError } from './unencodable-error.ts';

/** A run of escaped bytes, a stray byte, or a run of letters. */
const RUN = /([\udd00-\uddff]+)|([\udc80-\udcff])|[^\udc80-\uddff]+/gu;
/** How long a run of escaped bytes is kept waiting for its end. */
const LONGEST_HELD = 4096;

/** Whether the text's own bytes are the file's, so that encoding cannot fail. */
export function isVerbatim({ encoding, decodedFrom }: FileForm): boolean {
  return encoding === 'utf-8' && decodedFrom === undefined;
}

export async function* encodeChunks(chunks: Bytes, form: FileForm): AsyncGenerator<Uint8Array> {
  const encoding =
    form.encoding === 'utf-8' ? form.encoding : parseEncoding(form.encoding).encoding;
  const mark = form.bom && byteOrderMark(encoding);
  if (mark) yield mark;
  if (isVerbatim(form)) return yield* chunks;
  const encoder = new Encoder(encoding, form.decodedFrom ?? encoding);
  let held = '';
  for await (const chunk of wholeCharacters(chunks)) {
    const text = held + decode(chunk);
    const settled = encoder.settledLength(text);
    held = text.slice(settled);
    if (settled > 0) yield encoder.write(text.slice(0, settled));
  }
  if (held !== '') yield encoder.write(held);
}

class Encoder {
  private readonly codec: Omit<Codec, 'decode'>;
  /** Of the text written so far, for saying where a fault is. */
  private length = 0;
  private counts = NO_COUNTS;
  /** How far escaped bytes have left the output from a whole number of units. */
  private misalignment = 0;

  constructor(
    private readonly encoding: string,
    private readonly origin: string,
  ) {
    this.codec = encoding === 'utf-8' ? { unitSize: 1, encode } : codecFor(encoding);
  }

  settledLength(text: string): number {
    let end = text.length;
    while (end > 0 && isEscapeAt(text, end - 1)) end--;
    if (end === text.length) return this.codec.settledLength?.(text) ?? end;
    return text.length - end > LONGEST_HELD ? text.length : end;
  }

  write(text: string): Buffer {
    const parts: Buffer[] = [];
    for (const { 0: run, 1: escaped, 2: stray, index } of text.matchAll(RUN)) {
      if (stray)
        parts.push(this.encoding === 'utf-8' ? encode(run) : this.refuseByte(text, index, 'utf-8'));
      else parts.push(escaped ? this.escaped(run, text, index) : this.letters(run, text, index));
    }
    this.advance(text);
    return Buffer.concat(parts);
  }

  private letters(run: string, text: string, index: number): Buffer {
    if (this.misalignment > 0) {
      this.refuse(
        text,
        index,
        (line) =>
          `The text on line ${line} follows an incomplete ${this.encoding} character, which would garble it: delete those bytes`,
      );
    }
    const bytes = this.codec.encode(run);
    if (typeof bytes !== 'number') return bytes;
    return this.refuseLetter(text, index + bytes, run.codePointAt(bytes)!);
  }

  private escaped(run: string, text: string, index: number): Buffer {
    const bytes = Buffer.from(run, 'latin1');
    if (this.origin === this.encoding) {
      this.misalignment = (this.misalignment + bytes.length) % this.codec.unitSize;
      return bytes;
    }
    const letters =
      codecFor(this.origin).lettersOf?.(bytes) ?? this.refuseByte(text, index, this.origin);
    const converted = this.codec.encode(letters);
    if (typeof converted !== 'number') return converted;
    return this.refuseLetter(text, index, letters.codePointAt(converted)!);
  }

  private refuseLetter(text: string, index: number, code: number): never {
    const letter = String.fromCodePoint(code);
    const name = `U+${hexadecimal(code, 4)}`;
    const shown = /\p{C}|\p{Z}/u.test(letter) ? name : `"${letter}" (${name})`;
    this.refuse(
      text,
      index,
      (line) => `${shown} on line ${line} cannot be saved in ${this.encoding}`,
    );
  }

  private refuseByte(text: string, index: number, origin: string): never {
    const byte = `\\x${hexadecimal(undecodableByte(text.charCodeAt(index))!, 2)}`;
    this.refuse(
      text,
      index,
      (line) =>
        `The byte ${byte} on line ${line} is no character in ${origin}, so it cannot be converted to ${this.encoding}: delete it, or read the file in another encoding`,
    );
  }

  private refuse(text: string, index: number, describe: (line: string) => string): never {
    this.advance(text.slice(0, index));
    const character = String.fromCodePoint(text.codePointAt(index)!);
    throw new UnencodableError(
      describe(grouped(lineBreaksIn(this.counts) + 1)),
      this.length,
      character,
    );
  }

  private advance(text: string): void {
    const bytes = encode(text);
    this.length += bytes.length;
    this.counts = combineCounts(this.counts, countBytes(bytes));
  }
}

/** Whether the unit at `index` is an escaped byte, and not the second half of a letter. */
function isEscapeAt(text: string, index: number): boolean {
  const isPaired = index > 0 && text.codePointAt(index - 1)! > 0xffff;
  return !isPaired && text[index] === escapeByte(text.charCodeAt(index) & 0xff);
}

function hexadecimal(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}
