import { type Codec, escapeBytes, hasLoneSurrogate, ifAllLetters } from './codec.ts';
import { looselyDecode, looselyEncode } from './iconv.ts';

/** In all these encodings, a byte below this is a character by itself. */
const LOWEST_TRAIL_BYTE = 0x30;
const MOST_REMEMBERED = 100_000;
/** Big5 has one code for each of these letters with an accent after it. */
const CHARACTER = /[Êê][\u0304\u030c]|[^]/gu;

/** For encodings without state whose characters take up to `longest` bytes. */
export function multiByteCodec(encoding: string, longest: number): Codec {
  const remembered = new Map<number, string | undefined>();

  function exactly(bytes: Buffer): string | undefined {
    const text = looselyDecode(bytes, encoding);
    return !hasLoneSurrogate(text) && looselyEncode(text, encoding).equals(bytes)
      ? text
      : undefined;
  }

  const lettersOf = (bytes: Buffer) => ifAllLetters(looselyDecode(bytes, encoding));

  /** A letter, the escapes of its second spelling, or `undefined` if these bytes are neither. */
  function characterAt(bytes: Buffer, at: number, length: number): string | undefined {
    const key = bytes.readUIntBE(at, length) * 8 + length;
    if (!remembered.has(key)) {
      if (remembered.size >= MOST_REMEMBERED) remembered.clear();
      const spelling = bytes.subarray(at, at + length);
      remembered.set(key, exactly(spelling) ?? (lettersOf(spelling) && escapeBytes(spelling)));
    }
    return remembered.get(key);
  }

  function encodeExactly(text: string): Buffer | undefined {
    const bytes = looselyEncode(text, encoding);
    return looselyDecode(bytes, encoding) === text ? bytes : undefined;
  }

  return {
    unitSize: 1,
    decode(bytes, isLast) {
      const boundary = bytes.findLastIndex((byte) => byte < LOWEST_TRAIL_BYTE) + 1;
      const start = exactly(bytes.subarray(0, boundary));
      const parts = [start ?? ''];
      let at = start === undefined ? 0 : boundary;
      while (at < bytes.length) {
        const room = Math.min(longest, bytes.length - at);
        let length = 0;
        let character: string | undefined;
        while (character === undefined && length < room)
          character = characterAt(bytes, at, ++length);
        if (character === undefined && room < longest && at >= boundary && !isLast) break;
        parts.push(character ?? escapeBytes(bytes.subarray(at, at + 1)));
        at += character === undefined ? 1 : length;
      }
      return { text: parts.join(''), consumed: at };
    },
    encode(text) {
      const whole = encodeExactly(text);
      if (whole) return whole;
      const parts: Buffer[] = [];
      for (const { 0: character, index } of text.matchAll(CHARACTER)) {
        const bytes = encodeExactly(character);
        if (!bytes) return index;
        parts.push(bytes);
      }
      return Buffer.concat(parts);
    },
    settledLength: (text) => text.length - (text.endsWith('Ê') || text.endsWith('ê') ? 1 : 0),
    lettersOf,
  };
}
