/**
 * The `bplist00` layout: the signature, the objects, a table of their offsets, and a trailer. An
 * object starts with a byte whose high half is its kind and whose low half is a size. Arrays and
 * dictionaries hold indices into the table. Every number is big-endian.
 */
import { asBuffer } from '../buffer/utf8.ts';

export const SIGNATURE = 'bplist00';

export const TRAILER = {
  size: 32,
  offsetWidth: 6,
  referenceWidth: 7,
  count: 8,
  root: 16,
  table: 24,
};

export const MARKER = {
  null: 0x00,
  false: 0x08,
  true: 0x09,
  integer: 0x10,
  float: 0x22,
  double: 0x23,
  date: 0x33,
  data: 0x40,
  ascii: 0x50,
  utf16: 0x60,
  uid: 0x80,
  array: 0xa0,
  dict: 0xd0,
} as const;

/** As a size, this says that the true one follows as an integer object. */
export const LONG_SIZE = 0xf;

export function isBinaryPlist(head: Uint8Array): boolean {
  return asBuffer(head).toString('latin1', 0, SIGNATURE.length) === SIGNATURE;
}
