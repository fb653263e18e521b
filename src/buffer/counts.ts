/**
 * What a run of bytes contains. The counts of two runs combine into those of both, so the tree
 * caches them per node, and a CRLF or a word that is split between pieces still counts once.
 */
export interface Counts {
  /** Each LF and each CR, whether or not it is half of a CRLF. */
  readonly lf: number;
  readonly cr: number;
  readonly crlf: number;
  readonly codePoints: number;
  /** Runs of anything but ASCII white space, as `wc` has it. */
  readonly words: number;
  /** The first and last bytes, or -1 if there are none. */
  readonly first: number;
  readonly last: number;
}

export const LF = 0x0a;
export const CR = 0x0d;

export const NO_COUNTS: Counts = {
  lf: 0,
  cr: 0,
  crlf: 0,
  codePoints: 0,
  words: 0,
  first: -1,
  last: -1,
};

const IS_WORD = new Uint8Array(256).fill(1).fill(0, 9, 14).fill(0, 32, 33);

export function countBytes(bytes: Uint8Array): Counts {
  const { length } = bytes;
  if (length === 0) return NO_COUNTS;
  let lf = 0;
  let cr = 0;
  let crlf = 0;
  let continuations = 0;
  let words = 0;
  let wasWord = 0;
  for (let at = 0; at < length; at++) {
    const byte = bytes[at]!;
    const isWord = IS_WORD[byte]!;
    words += isWord & ~wasWord;
    wasWord = isWord;
    if (byte > CR && byte < 0x80) continue;
    if (byte === LF) {
      lf++;
      if (at > 0 && bytes[at - 1] === CR) crlf++;
    } else if (byte === CR) cr++;
    else if ((byte & 0xc0) === 0x80) continuations++;
  }
  const codePoints = length - continuations;
  return { lf, cr, crlf, codePoints, words, first: bytes[0]!, last: bytes[length - 1]! };
}

export function combineCounts(left: Counts, right: Counts): Counts {
  if (left.last < 0) return right;
  if (right.first < 0) return left;
  return {
    lf: left.lf + right.lf,
    cr: left.cr + right.cr,
    crlf: left.crlf + right.crlf + (left.last === CR && right.first === LF ? 1 : 0),
    codePoints: left.codePoints + right.codePoints,
    words: left.words + right.words - (IS_WORD[left.last]! & IS_WORD[right.first]!),
    first: left.first,
    last: right.last,
  };
}

export function lineBreaksIn({ lf, cr, crlf }: Counts): number {
  return lf + cr - crlf;
}

/** A last line counts without a line break, as long as it has anything in it. */
export function filledLinesIn(counts: Counts): number {
  return lineBreaksIn(counts) + ([LF, CR, -1].includes(counts.last) ? 0 : 1);
}

/** A line break is one character, however it is stored. */
export function charactersIn({ codePoints, crlf }: Counts): number {
  return codePoints - crlf;
}
