import { escapeByte } from '../../buffer/utf8.ts';
import { type Codec, ifAllLetters } from './codec.ts';
import { looselyDecode } from './iconv.ts';

/** iconv-lite has Apple's tables as they were before Mac OS 9. */
const REVISIONS: Record<string, Record<number, string>> = {
  macintosh: { 0xdb: '€', 0xf0: '\uf8ff' },
  'mac-cyrillic': { 0xa2: 'Ґ', 0xb6: 'ґ' },
};

export function singleByteCodec(encoding: string): Codec {
  const letters = looselyDecode(
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
    encoding,
  );
  const unitOf = new Uint16Array(256);
  const byteOf = new Int16Array(0x10000).fill(-1);
  for (let byte = 0; byte < 256; byte++) {
    const unit = (REVISIONS[encoding]?.[byte] ?? letters[byte]!).charCodeAt(0);
    const isLetter = unit !== 0xfffd && byteOf[unit] === -1;
    if (isLetter) byteOf[unit] = byte;
    unitOf[byte] = isLetter ? unit : escapeByte(byte).charCodeAt(0);
  }
  return {
    unitSize: 1,
    decode(bytes) {
      const units = Buffer.allocUnsafe(bytes.length * 2);
      for (let at = 0; at < bytes.length; at++) {
        const unit = unitOf[bytes[at]!]!;
        units[2 * at] = unit;
        units[2 * at + 1] = unit >> 8;
      }
      return { text: units.toString('utf16le'), consumed: bytes.length };
    },
    encode(text) {
      const bytes = Buffer.allocUnsafe(text.length);
      for (let at = 0; at < text.length; at++) {
        const byte = byteOf[text.charCodeAt(at)]!;
        if (byte < 0) return at;
        bytes[at] = byte;
      }
      return bytes;
    },
    lettersOf: (bytes) => ifAllLetters(looselyDecode(bytes, encoding)),
  };
}
