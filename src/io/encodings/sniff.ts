/** What bytes look like, judged without any library or table. */
import { isUtf8 } from 'node:buffer';
import { ESCAPE_LEAD, sequenceLength } from '../../buffer/utf8.ts';
import { wholeCharactersLength } from '../chunks.ts';

const SNIFFED = 8192;

/** Leaves out those that text does hold: bell, backspace, white space, DOS's end of file, escape. */
function isAlienControl(code: number): boolean {
  return code < 0x07 || (code > 0x0d && code < 0x20 && code !== 0x1a && code !== 0x1b);
}

export function hasNul(head: Buffer): boolean {
  return head.subarray(0, SNIFFED).includes(0);
}

export function looksBinary(bytes: Buffer): boolean {
  const head = bytes.subarray(0, SNIFFED);
  const controls = head.filter(isAlienControl).length;
  return controls > 1 && controls > head.length / 50;
}

/** Whether bytes that are not valid UTF-8 are UTF-8 with faults rather than something else. */
export function isMostlyUtf8(bytes: Buffer): boolean {
  let stray = 0;
  let valid = 0;
  // Legacy text holds many valid sequences by chance, but seldom a whole word of them.
  let inValidWords = 0;
  let word = 0;
  for (let at = 0; at <= bytes.length;) {
    const lead = bytes[at] ?? 0;
    const length = lead < 0x80 || lead === ESCAPE_LEAD ? 1 : sequenceLength(bytes, at);
    if (lead < 0x80) {
      inValidWords += Math.max(word, 0);
      word = 0;
    } else if (length === 1) {
      stray++;
      word = -Infinity;
    } else {
      valid += length;
      word += length;
    }
    at += length;
  }
  return inValidWords >= stray || (valid >= 6 * stray && valid >= 12);
}

/** UTF-16 or UTF-32, if the bytes read that way look like text and not like sound or numbers. */
export function wideEncoding(bytes: Buffer): string | undefined {
  if (!hasNul(bytes)) return undefined;
  const head = bytes.subarray(0, SNIFFED);
  const isNarrowToo = isUtf8(head.subarray(0, wholeCharactersLength(head)));
  let best: { encoding?: string; score: number } = { score: 0 };
  for (const encoding of ['utf-32le', 'utf-32be', 'utf-16le', 'utf-16be']) {
    const score = likenessToText(codesOf(head, encoding), isNarrowToo);
    if (score > best.score) best = { encoding, score };
  }
  return best.encoding;
}

function codesOf(bytes: Buffer, encoding: string): number[] {
  const isBigEndian = encoding.endsWith('be');
  if (encoding.startsWith('utf-32')) {
    return Array.from({ length: bytes.length >> 2 }, (_, index) =>
      isBigEndian ? bytes.readUInt32BE(4 * index) : bytes.readUInt32LE(4 * index),
    );
  }
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return Array.from((isBigEndian ? units.swap16() : units).toString('utf16le'), (character) =>
    character.codePointAt(0)!,
  );
}

/** Zero for what is not text. */
function likenessToText(codes: number[], isNarrowToo: boolean): number {
  const share = (test: (code: number) => boolean) => codes.filter(test).length / codes.length;
  const alien = share(
    (code) =>
      isAlienControl(code) ||
      (code >= 0x7f && code < 0xa0) ||
      (code >= 0xd800 && code < 0xf900) ||
      (code >= 0xfff0 && code <= 0xffff) ||
      code > 0x323af,
  );
  // One fault is allowed in all but the shortest: a file may end in a NUL or half a character.
  if (codes.length < 2 || alien > (codes.length < 10 ? 0 : Math.max(0.01, 1 / codes.length)))
    return 0;
  const ascii = share((code) => code < 0x7f);
  const separators = share(
    (code) =>
      code === 0x20 ||
      code === 0x0a ||
      code === 0x0d ||
      (code >= 0x3000 && code <= 0x3002) ||
      code === 0xff0c,
  );
  // Any two ASCII letters make an ideograph, so ideographs prove nothing if the bytes are UTF-8.
  const isWriting = separators >= 0.02 && (!isNarrowToo || share((code) => code < 0x2000) > 0.7);
  return ascii > 0.7 || isWriting ? ascii + separators : 0;
}
