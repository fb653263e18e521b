import { escapeByte } from '../../buffer/utf8.ts';

/**
 * Conversion that loses nothing. Decoding gives a letter only where encoding that letter gives the
 * same bytes back; every other byte is escaped, and the caller writes it out again as it was.
 */
export interface Codec {
  /** The number of bytes of which every character takes a multiple. */
  readonly unitSize: number;
  /** Unless `isLast`, stops before bytes whose meaning depends on those to come. */
  decode(bytes: Buffer, isLast: boolean): { text: string; consumed: number };
  /** The bytes of a text that has only letters, or the index of the first that has none. */
  encode(text: string): Buffer | number;
  /** How much of `text` encodes the same whatever follows it. All of it, if this is left out. */
  settledLength?(text: string): number;
  /** What escaped bytes say, if they were escaped only for being a second spelling of it. */
  lettersOf?(bytes: Buffer): string | undefined;
}

export function escapeBytes(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes) text += escapeByte(byte);
  return text;
}

export function hasLoneSurrogate(text: string): boolean {
  return /[\ud800-\udfff]/u.test(text);
}

/** The result of a library's decoding, unless it had to substitute. */
export function ifAllLetters(text: string): string | undefined {
  return text === '' || text.includes('\ufffd') || hasLoneSurrogate(text) ? undefined : text;
}
