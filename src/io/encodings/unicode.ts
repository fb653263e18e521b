import { type Codec, escapeBytes } from './codec.ts';

export function utf16Codec(isBigEndian: boolean): Codec {
  const encode = (text: string): Buffer => {
    const bytes = Buffer.from(text, 'utf16le');
    return isBigEndian ? bytes.swap16() : bytes;
  };
  return {
    unitSize: 2,
    encode,
    decode(bytes, isLast) {
      let end = bytes.length - (bytes.length % 2);
      const highByte = bytes[end - (isBigEndian ? 2 : 1)] ?? 0;
      if (!isLast && highByte >= 0xd8 && highByte <= 0xdb) end -= 2;
      const units = bytes.subarray(0, end);
      const text = (isBigEndian ? Buffer.from(units).swap16() : units)
        .toString('utf16le')
        .replace(/[\ud800-\udfff]/gu, (lone) => escapeBytes(encode(lone)));
      return withRest(text, bytes, end, isLast);
    },
  };
}

export function utf32Codec(isBigEndian: boolean): Codec {
  return {
    unitSize: 4,
    encode(text) {
      const bytes = Buffer.allocUnsafe(text.length * 4);
      let end = 0;
      for (const character of text) end = bytes.writeUInt32LE(character.codePointAt(0)!, end);
      return isBigEndian ? bytes.subarray(0, end).swap32() : bytes.subarray(0, end);
    },
    decode(bytes, isLast) {
      const end = bytes.length - (bytes.length % 4);
      let text = '';
      for (let at = 0; at < end; at += 4) {
        const code = isBigEndian ? bytes.readUInt32BE(at) : bytes.readUInt32LE(at);
        const isLetter = code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
        text += isLetter ? String.fromCodePoint(code) : escapeBytes(bytes.subarray(at, at + 4));
      }
      return withRest(text, bytes, end, isLast);
    },
  };
}

function withRest(
  text: string,
  bytes: Buffer,
  end: number,
  isLast: boolean,
): ReturnType<Codec['decode']> {
  return isLast
    ? { text: text + escapeBytes(bytes.subarray(end)), consumed: bytes.length }
    : { text, consumed: end };
}
