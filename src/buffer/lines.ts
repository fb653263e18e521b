/** The one place that knows what a line is: LF, CRLF and CR each end one. */
import { CR, type Counts, LF, combineCounts, countBytes, lineBreaksIn } from './counts.ts';
import type { Offset, Span, Text } from './text.ts';
import { Piece, type Tree, seek } from './tree.ts';

export type LineEnding = 'lf' | 'crlf' | 'cr';

/** Counted from 1, as people do. */
export type LineNumber = number;

export const LINE_BREAKS: Readonly<Record<LineEnding, string>> = {
  lf: '\n',
  crlf: '\r\n',
  cr: '\r',
};

/** The span is the line's content. `next` is past its line break, or equals `to` if it has none. */
export interface Line extends Span {
  readonly next: Offset;
}

const isBreak = (byte: number): boolean => byte === LF || byte === CR;

/** Most lines are short, and a loop finds their ends sooner than a call into C++ would. */
const NEARBY = 160;

function firstBreakIn(bytes: Buffer): number {
  const lf = bytes.indexOf(LF);
  const cr = (lf < 0 ? bytes : bytes.subarray(0, lf)).indexOf(CR);
  return cr < 0 ? lf : cr;
}

function lastBreakIn(bytes: Buffer): number {
  const afterLf = bytes.lastIndexOf(LF) + 1;
  return afterLf + bytes.subarray(afterLf).lastIndexOf(CR);
}

/** The first or last LF or CR in `from..to`, or -1. Skips what is known to have none. */
function findBreak(tree: Tree, from: Offset, to: Offset, which: 'first' | 'last'): number {
  if (to <= Math.max(from, 0) || from >= tree.length) return -1;
  if (tree.counts && lineBreaksIn(tree.counts) === 0) return -1;
  if (tree instanceof Piece) {
    const skipped = Math.max(from, 0);
    const bytes = tree.source.peek(tree.start + skipped, tree.start + Math.min(to, tree.length));
    const found = which === 'first' ? firstBreakIn(bytes) : lastBreakIn(bytes);
    return found < 0 ? -1 : skipped + found;
  }
  const middle = tree.left.length;
  const early = which === 'first' ? findBreak(tree.left, from, to, which) : -1;
  if (early >= 0) return early;
  const late = findBreak(tree.right, from - middle, to - middle, which);
  if (late >= 0) return middle + late;
  return which === 'last' ? findBreak(tree.left, from, to, which) : -1;
}

/** The start of the line around `offset`, or `limit` if the line starts before that. */
export function lineStart(text: Text, offset: Offset, limit: Offset = 0): Offset {
  if (offset <= limit) return limit;
  const { bytes, from } = text.chunkAt(offset - 1);
  const stop = Math.max(limit, from, offset - NEARBY);
  for (let at = offset; at > stop; at--) if (isBreak(bytes[at - 1 - from]!)) return at;
  return Math.max(limit, findBreak(text.tree!, limit, stop, 'last') + 1);
}

/** The end of the content of the line around `offset`, or `limit` if the line goes on past that. */
export function lineEnd(text: Text, offset: Offset, limit: Offset = text.length): Offset {
  const end = Math.min(limit, text.length);
  if (offset >= end) return end;
  const { bytes, from } = text.chunkAt(offset);
  const stop = Math.min(end, from + bytes.length, offset + NEARBY);
  for (let at = offset; at < stop; at++) if (isBreak(bytes[at - from]!)) return at;
  const found = findBreak(text.tree!, stop, end, 'first');
  return found < 0 ? end : found;
}

/** The length of the line break that starts at `offset`: 0 if none does. */
export function breakLengthAt(text: Text, offset: Offset): number {
  const byte = text.byteAt(offset);
  if (byte === CR) return text.byteAt(offset + 1) === LF ? 2 : 1;
  return byte === LF ? 1 : 0;
}

/** The length of the line break that ends at `offset`: 0 if none does. */
export function breakLengthBefore(text: Text, offset: Offset): number {
  const byte = text.byteAt(offset - 1);
  if (byte === LF) return text.byteAt(offset - 2) === CR ? 2 : 1;
  return byte === CR ? 1 : 0;
}

/** The nearest offset at or before `offset` that splits neither a character nor a CRLF. */
export function validOffset(text: Text, offset: Offset): Offset {
  const inside = Math.max(0, Math.min(offset, text.length));
  const splitsBreak = text.byteAt(inside) === LF && text.byteAt(inside - 1) === CR;
  return splitsBreak ? inside - 1 : text.characterStart(inside);
}

export function lineAt(text: Text, offset: Offset): Line {
  return lineFrom(text, lineStart(text, offset), offset);
}

function lineFrom(text: Text, from: Offset, inside: Offset = from): Line {
  const to = lineEnd(text, inside);
  return { from, to, next: to + breakLengthAt(text, to) };
}

export function lineAfter(text: Text, line: Line): Line | undefined {
  return line.next > line.to ? lineFrom(text, line.next) : undefined;
}

export function lineBefore(text: Text, { from }: Span): Line | undefined {
  return from > 0 ? lineAt(text, from - breakLengthBefore(text, from)) : undefined;
}

/** The lines that a span touches. One that it reaches only by ending at its start is left out. */
export function* linesIn(text: Text, { from, to }: Span): Generator<Line> {
  let line: Line | undefined = lineAt(text, from);
  do yield line;
  while (line.next < to && (line = lineAfter(text, line)));
}

/** `linesIn` as one stretch: from the first line's start to the last one's end. */
export function wholeLines(text: Text, { from, to }: Span): Line {
  const last = lineAt(text, to > from ? to - breakLengthBefore(text, to) : to);
  return { from: lineStart(text, from), to: last.to, next: last.next };
}

export function lineNumberAt(text: Text, offset: Offset): LineNumber {
  return lineBreaksIn(text.counts(0, offset)) + 1;
}

/** The empty line after a final line break counts: a cursor can be on it. */
export function lineCount(text: Text): number {
  return lineNumberAt(text, text.length);
}

/** Where a line starts. A number past the last line gives the last. */
export function startOfLine(text: Text, number: LineNumber): Offset {
  if (number <= 1 || !text.tree) return 0;
  const found = seek(text.tree, (counts) => lineBreaksIn(counts) >= number - 1);
  if (!found) return lineStart(text, text.length);
  // Start past the first byte: it may be the rest of a CRLF that is already counted.
  const first = combineCounts(found.before, countBytes(text.bytes(found.from, found.from + 1)));
  let offset = validOffset(text, found.from + 1);
  if (offset <= found.from) offset = found.from + Math.max(1, breakLengthAt(text, found.from));
  for (let passed = lineBreaksIn(first); passed < number - 1; passed++) {
    offset = lineFrom(text, offset).next;
  }
  return offset;
}

/** The forms of line break that occur, the commonest first. */
export function lineEndingsIn({ lf, cr, crlf }: Counts): LineEnding[] {
  const tally: [LineEnding, number][] = [
    ['lf', lf - crlf],
    ['crlf', crlf],
    ['cr', cr - crlf],
  ];
  return tally
    .filter(([, count]) => count > 0)
    .sort((a, b) => b[1] - a[1])
    .map(([ending]) => ending);
}

const SAMPLE_SIZE = 16 * 1024;

/** The commonest form of line break near the start of the text, if it has any. */
export function dominantLineEnding(text: Text): LineEnding | undefined {
  const firstBreak = lineEnd(text, 0, 64 * SAMPLE_SIZE);
  return lineEndingsIn(text.counts(firstBreak, validOffset(text, firstBreak + SAMPLE_SIZE)))[0];
}

/** `content` with each of its line breaks in the given form. */
export function withLineEnding(content: string, ending: LineEnding): string {
  if (ending === 'lf' && !content.includes('\r')) return content;
  return content.replace(/\r\n?|\n/g, LINE_BREAKS[ending]);
}
