/**
 * Lossless conversion between the buffer's bytes and JavaScript strings.
 *
 * Two kinds of byte are not text, and each travels through a string as a lone low surrogate, which
 * no valid text contains and which cannot pair up with a neighbour:
 *
 * - a *stray* byte, which is not part of valid UTF-8, is U+DC00 plus its value;
 * - an *escaped* byte, which another encoding could not decode, is U+DD00 plus its value. In the
 *   buffer it is three bytes that are never valid UTF-8. Stored bare, it could be ASCII or join
 *   its neighbours into a letter.
 */
import { isAscii, isUtf8 } from 'node:buffer';

const STRAY_BASE = 0xdc00;
const ESCAPED_BASE = 0xdd00;
export const ESCAPE_LEAD = 0xf8;

const UNDECODABLE = /[\udc80-\uddff]/u;
const EVERY_UNDECODABLE = /[\udc80-\uddff]/gu;

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** How a string holds a byte that another encoding could not decode. */
export function escapeByte(byte: number): string {
  return String.fromCharCode(ESCAPED_BASE + byte);
}

/** The byte that a code point stands for, if it is a stray or an escaped one. */
export function undecodableByte(codePoint: number): number | undefined {
  return codePoint >= STRAY_BASE + 0x80 && codePoint <= ESCAPED_BASE + 0xff
    ? codePoint & 0xff
    : undefined;
}

export function hasUndecodable(text: string): boolean {
  return UNDECODABLE.test(text);
}

/** The number of bytes in the character that starts at `at`: 1 for a stray byte. */
export function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at]!;
  if (lead < 0xc2) return 1;
  const second = bytes[at + 1] ?? 0;
  if (!isContinuation(second)) return 1;
  if (lead < 0xe0) return 2;
  const third = bytes[at + 2] ?? 0;
  if (!isContinuation(third)) return 1;
  if (lead < 0xf0) {
    const isOverlongOrSurrogate = lead === 0xe0 ? second < 0xa0 : lead === 0xed && second > 0x9f;
    return isOverlongOrSurrogate ? 1 : 3;
  }
  if (lead === ESCAPE_LEAD) return second < 0x90 && third < 0x90 ? 3 : 1;
  if (lead > 0xf4 || !isContinuation(bytes[at + 3] ?? 0)) return 1;
  const isOutOfRange = lead === 0xf0 ? second < 0x90 : lead === 0xf4 && second > 0x8f;
  return isOutOfRange ? 1 : 4;
}

/** The number of bytes that a code point from `decode` takes in the buffer. */
export function codePointLength(codePoint: number): number {
  if (codePoint < 0x80) return 1;
  if (codePoint < 0x800) return 2;
  if (codePoint > 0xffff) return 4;
  return codePoint >= STRAY_BASE + 0x80 && codePoint < ESCAPED_BASE ? 1 : 3;
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function decode(source: Uint8Array): string {
  const bytes = asBuffer(source);
  if (isAscii(bytes)) return bytes.toString('latin1');
  if (isUtf8(bytes)) return bytes.toString('utf8');
  const parts: string[] = [];
  let validFrom = 0;
  for (let at = 0; at < bytes.length;) {
    const lead = bytes[at]!;
    const length = sequenceLength(bytes, at);
    if (lead >= 0x80 && (length === 1 || lead === ESCAPE_LEAD)) {
      if (at > validFrom) parts.push(bytes.toString('utf8', validFrom, at));
      parts.push(
        length === 1
          ? String.fromCharCode(STRAY_BASE + lead)
          : escapeByte(((bytes[at + 1]! & 0xf) << 4) | (bytes[at + 2]! & 0xf)),
      );
      validFrom = at + length;
    }
    at += length;
  }
  return parts.join('') + bytes.toString('utf8', validFrom);
}

export function encode(text: string): Buffer {
  if (!hasUndecodable(text)) return Buffer.from(text);
  const bytes = Buffer.allocUnsafe(Buffer.byteLength(text));
  let written = 0;
  let validFrom = 0;
  for (const { index } of text.matchAll(EVERY_UNDECODABLE)) {
    if (index > validFrom) written += bytes.write(text.slice(validFrom, index), written);
    const unit = text.charCodeAt(index);
    if (unit < ESCAPED_BASE) {
      bytes[written++] = unit & 0xff;
    } else {
      bytes[written++] = ESCAPE_LEAD;
      bytes[written++] = 0x80 | ((unit >> 4) & 0xf);
      bytes[written++] = 0x80 | (unit & 0xf);
    }
    validFrom = index + 1;
  }
  written += bytes.write(text.slice(validFrom), written);
  return bytes.subarray(0, written);
}

/** The length of `encode(text)`. */
export function byteLength(text: string): number {
  return hasUndecodable(text) ? encode(text).length : Buffer.byteLength(text);
}
