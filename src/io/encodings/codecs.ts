import type { Codec } from './codec.ts';
import { iso2022JpCodec } from './iso-2022-jp.ts';
import { multiByteCodec } from './multi-byte.ts';
import { singleByteCodec } from './single-byte.ts';
import { utf16Codec, utf32Codec } from './unicode.ts';
import { utf7Codec } from './utf7.ts';

const made = new Map<string, Codec>();

/** For any canonical name but `utf-8`, which the buffer holds as it is. */
export function codecFor(encoding: string): Codec {
  if (!made.has(encoding)) made.set(encoding, makeCodec(encoding));
  return made.get(encoding)!;
}

function makeCodec(encoding: string): Codec {
  switch (encoding) {
    case 'utf-16le':
    case 'utf-16be':
      return utf16Codec(encoding === 'utf-16be');
    case 'utf-32le':
    case 'utf-32be':
      return utf32Codec(encoding === 'utf-32be');
    case 'utf-7':
    case 'utf-7-imap':
      return utf7Codec(encoding);
    case 'iso-2022-jp':
      return iso2022JpCodec;
    case 'shift_jis':
    case 'gb2312':
    case 'gbk':
    case 'euc-kr':
    case 'big5':
    case 'cp950':
      return multiByteCodec(encoding, 2);
    case 'euc-jp':
      return multiByteCodec(encoding, 3);
    case 'gb18030':
      return multiByteCodec(encoding, 4);
    case 'cesu-8':
      return multiByteCodec(encoding, 6);
    default:
      return singleByteCodec(encoding);
  }
}
