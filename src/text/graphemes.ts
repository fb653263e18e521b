/** Stepping through a `Text` by what a reader takes for one letter. A CRLF is one. */
import { splitGraphemes } from 'unicode-segmenter/grapheme';
import { breakLengthAt, breakLengthBefore, lineStart } from '../buffer/lines.ts';
import type { Offset, Span, Text } from '../buffer/text.ts';
import { byteLength } from '../buffer/utf8.ts';
import { LONGEST_RUN, requireNearby } from './reach.ts';

/** No real cluster is longer. A multiple of eight, so that a run of flags stays paired. */
const LONGEST_CLUSTER = 256;

/** The grapheme that starts at `offset`: empty at the end of the text. */
export function graphemeAt(text: Text, offset: Offset): string {
  const byte = text.byteAt(offset);
  if (byte < 0) return '';
  if (breakLengthAt(text, offset) === 2) return '\r\n';
  if (byte < 0x80 && text.byteAt(offset + 1) < 0x80) return String.fromCharCode(byte);
  const [first] = splitGraphemes(
    text.string(offset, text.characterStart(offset + LONGEST_CLUSTER)),
  );
  return first!;
}

/** The grapheme that ends at `offset`: empty at the start of the text. */
export function graphemeBefore(text: Text, offset: Offset): string {
  const byte = text.byteAt(offset - 1);
  if (byte < 0) return '';
  if (breakLengthBefore(text, offset) === 2) return '\r\n';
  if (byte < 0x20 || (byte < 0x80 && text.byteAt(offset - 2) < 0x80)) {
    return String.fromCharCode(byte);
  }
  const limit = text.characterStart(Math.max(0, offset - LONGEST_CLUSTER));
  return [...splitGraphemes(text.string(lineStart(text, offset, limit), offset))].at(-1)!;
}

export function nextGrapheme(text: Text, offset: Offset): Offset {
  return offset + byteLength(graphemeAt(text, offset));
}

export function previousGrapheme(text: Text, offset: Offset): Offset {
  return offset - byteLength(graphemeBefore(text, offset));
}

export type GraphemeTest = (grapheme: string) => boolean;

/** The end of the run of graphemes from `offset` that pass `test`. A huge run is an error. */
export function skipForward(text: Text, offset: Offset, test: GraphemeTest): Offset {
  let at = offset;
  for (let grapheme; (grapheme = graphemeAt(text, at)) && test(grapheme);) {
    at += sizeOf(grapheme);
    requireNearby(at - offset, LONGEST_RUN);
  }
  return at;
}

/** The start of the run of graphemes before `offset` that pass `test`. */
export function skipBackward(text: Text, offset: Offset, test: GraphemeTest): Offset {
  let at = offset;
  for (let grapheme; (grapheme = graphemeBefore(text, at)) && test(grapheme);) {
    at -= sizeOf(grapheme);
    requireNearby(at - offset, LONGEST_RUN);
  }
  return at;
}

function sizeOf(grapheme: string): number {
  return grapheme.length === 1 && grapheme < '\x80' ? 1 : byteLength(grapheme);
}

/**
 * Visits each grapheme of a span within one line, until `visit` returns false. Returns the offset
 * at which it stopped.
 */
export function visitGraphemes(
  text: Text,
  { from, to }: Span,
  visit: (grapheme: string, offset: Offset) => boolean,
): Offset {
  let at = from;
  while (at < to) {
    // Plain ASCII needs no decoding. The last byte of a run is left, as a mark may follow it.
    const { bytes, from: base } = text.chunkAt(at);
    for (const stop = Math.min(to, base + bytes.length) - 1; at < stop; at++) {
      const byte = bytes[at - base]!;
      if ((byte | bytes[at - base + 1]!) >= 0x80) break;
      if (!visit(String.fromCharCode(byte), at)) return at;
    }
    const next = text.byteAt(at);
    if (at === to - 1 && next < 0x80) return visit(String.fromCharCode(next), at) ? to : at;
    const end = Math.min(to, text.characterStart(at + LONGEST_CLUSTER));
    const graphemes = [...splitGraphemes(text.string(at, end))];
    // The last one may go on past what was decoded.
    if (end < to && graphemes.length > 1) graphemes.pop();
    for (const grapheme of graphemes) {
      if (!visit(grapheme, at)) return at;
      at += sizeOf(grapheme);
    }
  }
  return at;
}
