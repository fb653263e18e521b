/**
 * A journal is a signature line, and then frames: a 4-byte length, a 4-byte check, a type and a
 * payload. It is only ever appended to, so damage is a torn tail, and all before it counts.
 * docs/recovery.md specifies it. A change here needs a new version.
 */
import { requireLibrary } from '../../runtime/loading.ts';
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

export function checkOf(typeAndPayload: Uint8Array): number {
  const { createHash } = requireLibrary<typeof import('node:crypto')>('node:crypto');
  return createHash('sha256').update(typeAndPayload).digest().readUInt32BE(0);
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
