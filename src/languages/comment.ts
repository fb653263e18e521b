import type { Change } from '../buffer/edit.ts';
import { linesIn, wholeLines } from '../buffer/lines.ts';
import type { Offset, Span, Text } from '../buffer/text.ts';
import { byteLength } from '../buffer/utf8.ts';
import { UserError } from '../runtime/errors.ts';
import type { CommentMarkers } from './language.ts';

type Block = NonNullable<CommentMarkers['block']>;

const SPACE = 0x20;
const isBlank = (byte: number): boolean => byte === SPACE || (byte >= 0x09 && byte <= 0x0d);

/** Fixed-form Fortran's, which is a marker only in the first column. */
const COLUMN_ONE_MARKER = 'C';

function trimmed(text: Text, { from, to }: Span): Span {
  while (from < to && isBlank(text.byteAt(from))) from++;
  while (from < to && isBlank(text.byteAt(to - 1))) to--;
  return { from, to };
}

function hasAt(text: Text, offset: Offset, marker: string): boolean {
  return text.string(offset, offset + byteLength(marker)).toLowerCase() === marker.toLowerCase();
}

const insertion = (at: Offset, insert: string): Change => ({ from: at, to: at, insert });

/** Deletes an opening marker, and the space after it if that is before `limit`. */
function removal(text: Text, from: Offset, marker: string, limit: Offset): Change {
  const to = from + byteLength(marker);
  return { from, to: to < limit && text.byteAt(to) === SPACE ? to + 1 : to };
}

function toggleLines(text: Text, span: Span, marker: string): Change[] {
  const all = Array.from(linesIn(text, span), (line) => {
    const content = trimmed(text, line);
    const start = marker === COLUMN_ONE_MARKER ? line.from : content.from;
    return { ...line, start, isEmpty: content.from === content.to };
  });
  const lines = all.every((line) => line.isEmpty) ? all : all.filter((line) => !line.isEmpty);
  const isWord = /\w\w$/.test(marker);
  const isCommented = (start: Offset): boolean =>
    hasAt(text, start, marker) &&
    !(isWord && /\w/.test(String.fromCharCode(text.byteAt(start + byteLength(marker)))));
  if (lines.every(({ start }) => isCommented(start))) {
    return lines.map(({ start, to }) => removal(text, start, marker, to));
  }
  const indent = lines.reduce((least, { from, start }) => Math.min(least, start - from), Infinity);
  return lines.map(({ from }) => insertion(from + indent, `${marker} `));
}

/** What takes the markers off `span`, if it is exactly one block comment. */
function unwrapping(text: Text, { from, to }: Span, [open, close]: Block): Change[] | undefined {
  const [inside, closing] = [from + byteLength(open), to - byteLength(close)];
  if (inside > closing || !hasAt(text, from, open) || !hasAt(text, closing, close))
    return undefined;
  if (text.bytes(inside, closing).includes(close)) return undefined;
  const first = removal(text, from, open, closing);
  const isPadded = closing > first.to && text.byteAt(closing - 1) === SPACE;
  return [first, { from: isPadded ? closing - 1 : closing, to }];
}

function toggleBlock(text: Text, span: Span, block: Block): Change[] {
  const [open, close] = block;
  const content = trimmed(text, span);
  if (!text.bytes(content.from, content.to).includes(close)) {
    return [insertion(content.from, `${open} `), insertion(content.to, ` ${close}`)];
  }
  const byLine = Array.from(linesIn(text, content), (line) => trimmed(text, line))
    .filter(({ from, to }) => from < to)
    .map((line) => unwrapping(text, line, block));
  if (byLine.every((changes) => changes !== undefined)) return byLine.flat();
  throw new UserError(`The text already holds “${close}”, which would end the comment early`);
}

function toggle(text: Text, range: Span, { line, block }: CommentMarkers): Change[] {
  const span = range.from === range.to ? wholeLines(text, range) : range;
  const unwrapped = block && unwrapping(text, trimmed(text, span), block);
  if (unwrapped) return unwrapped;
  if (line) return toggleLines(text, span, line);
  if (block) return toggleBlock(text, span, block);
  throw new UserError('This language has no comment markers');
}

/**
 * Un/Comment for ranges that are in order. An empty range stands for its line. Line comments are
 * preferred. `markersAt` is usually a highlighter's `commentMarkersAt`.
 */
export function toggleComments(
  text: Text,
  ranges: readonly Span[],
  markersAt: (offset: Offset) => CommentMarkers,
): Change[] {
  const changes: Change[] = [];
  for (const range of ranges) {
    // Where two ranges share a line, the first has dealt with it.
    const last = changes.at(-1);
    const next = toggle(text, range, markersAt(range.from));
    const isNew = ({ from }: Change): boolean => !last || (from >= last.to && from > last.from);
    const done = last ? wholeLines(text, last).to : -1;
    for (const change of next.every(isNew) ? next : next.filter(({ from }) => from > done)) {
      changes.push(change);
    }
  }
  return changes;
}
