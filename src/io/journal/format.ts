/**
 * A journal is a signature line, and then frames: a 4-byte length, a 4-byte check, a type and a
 * payload. It is only ever appended to, so damage is a torn tail, and all before it counts.
 * docs/recovery.md specifies it. A change here needs a new version.
 */
import type { FileForm } from '../file-form.ts';

export const VERSION = 1;
export const SIGNATURE = 'tw journal ';
export const FRAME_HEAD_SIZE = 9;
export const LARGEST_PAYLOAD = 4 * 1024 * 1024;

export const FRAME_TYPES = {
  /** A `Header`, as JSON. The first frame. */
  header: 0x48,
  /** The next bytes of the text that the first edit starts from. */
  base: 0x42,
  /** The next bytes that changes insert. */
  inserted: 0x49,
  /** Some of the changes of an edit, as a JSON list of numbers. */
  changes: 0x43,
  /** Like `changes`, and completes the edit. */
  edit: 0x45,
  /** The document's `FileForm` from here on, as JSON. */
  form: 0x46,
} as const;

/** A change is `from, to, length, origin`. The origin is an offset in the base, or else this. */
export const FROM_INSERTED = -1;
export const NUMBERS_PER_CHANGE = 4;

export interface Header {
  /** The id of the document's location, if it has one. */
  readonly location?: string | undefined;
  readonly title: string;
  readonly form: FileForm;
  /** The stamp of the file that holds the base, if one does. */
  readonly stamp?: string | undefined;
  readonly baseLength: number;
  readonly baseFingerprint: string;
}

const rotated = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

const scrambled = (word: number): number =>
  Math.imul(rotated(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);

/** MurmurHash3, x86, 32 bits, seed 0. The first key would have to wait for a library to load. */
export function checkOf(typeAndPayload: Uint8Array): number {
  const { buffer, byteOffset, length } = typeAndPayload;
  const view = new DataView(buffer, byteOffset, length);
  const whole = length & ~3;
  let hash = 0;
  for (let at = 0; at < whole; at += 4)
    hash = (Math.imul(rotated(hash ^ scrambled(view.getInt32(at, true)), 13), 5) + 0xe6546b64) | 0;
  let tail = 0;
  for (let at = length - 1; at >= whole; at--) tail = (tail << 8) | view.getUint8(at);
  hash ^= scrambled(tail) ^ length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}

export function frame(type: keyof typeof FRAME_TYPES, payload: Uint8Array): Buffer {
  const bytes = Buffer.allocUnsafe(FRAME_HEAD_SIZE + payload.length);
  bytes.writeUInt32BE(payload.length, 0);
  bytes[FRAME_HEAD_SIZE - 1] = FRAME_TYPES[type];
  bytes.set(payload, FRAME_HEAD_SIZE);
  bytes.writeUInt32BE(checkOf(bytes.subarray(FRAME_HEAD_SIZE - 1)), 4);
  return bytes;
}

export function jsonFrame(type: keyof typeof FRAME_TYPES, value: unknown): Buffer {
  return frame(type, Buffer.from(JSON.stringify(value)));
}
