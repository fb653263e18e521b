import { asBuffer } from '../../buffer/utf8.ts';
import type { Compression } from '../file-form.ts';

/** Enough bytes to recognise any of the formats. */
export const SIGNATURE_LENGTH = 10;

/** Signatures are in hexadecimal. */
const FORMATS: readonly { name: Compression; signature: RegExp; suffix: RegExp }[] = [
  { name: 'gzip', signature: /^1f8b08/, suffix: /\.(gz|gzip|tgz|svgz)$/i },
  // "BZh9" could start a text, so the mark of the first block or of the end must follow.
  {
    name: 'bzip2',
    signature: /^425a683[1-9](314159265359|177245385090)/,
    suffix: /\.(bz2|bzip2|tbz2?)$/i,
  },
  { name: 'xz', signature: /^fd377a585a00/, suffix: /\.(xz|txz)$/i },
  { name: 'zstd', signature: /^(28b52ffd|5.2a4d18......00)/, suffix: /\.(zstd?|tzst)$/i },
];

export function compressionOf(head: Uint8Array): Compression | undefined {
  const start = asBuffer(head).toString('hex', 0, SIGNATURE_LENGTH);
  return FORMATS.find(({ signature }) => signature.test(start))?.name;
}

/** The compression that a new file's name asks for. */
export function compressionForName(name: string): Compression | undefined {
  return FORMATS.find(({ suffix }) => suffix.test(name))?.name;
}
