/** From the places that scripts speak of to byte offsets, and back. */
import type { Place, Position, Range } from '../../../types/tw.d.ts';
import { lineCount, lineEnd, lineNumberAt, lineStart, startOfLine } from '../../buffer/lines.ts';
import type { Offset, Span } from '../../buffer/text.ts';
import type { Document } from '../../editor/document.ts';
import { UserError } from '../../runtime/errors.ts';
import { anInteger, anObject } from './checks.ts';
import { stringIndexOf } from './string-index.ts';

export function offsetAt(document: Document, place: Place): Offset {
  const index = stringIndexOf(document);
  if (typeof place !== 'object' || place === null) {
    const offset = index.offsetOf(anInteger(place, 'An index', 0));
    if (offset === undefined) throw new UserError(`${place} is past the end of ${document.name}`);
    return offset;
  }
  const { text } = document;
  const line = anInteger(place.line, 'A line', 1);
  const column = anInteger(place.column ?? 1, 'A column', 1);
  if (line > lineCount(text)) return text.length;
  const start = startOfLine(text, line);
  return Math.min(
    lineEnd(text, start),
    index.offsetOf(index.indexOf(start) + column - 1) ?? Infinity,
  );
}

/** It runs backwards if the range does. */
export function spanAt(document: Document, range: Range<Place>): Span {
  const { from, to } = anObject(range, 'A range');
  return { from: offsetAt(document, from), to: offsetAt(document, to) };
}

export function rangeOf(document: Document, { from, to }: Span): Range {
  const index = stringIndexOf(document);
  return { from: index.indexOf(from), to: index.indexOf(to) };
}

export function positionOf(document: Document, offset: Offset): Required<Position> {
  const { text } = document;
  const { from, to } = rangeOf(document, { from: lineStart(text, offset), to: offset });
  return { line: lineNumberAt(text, offset), column: to - from + 1 };
}
