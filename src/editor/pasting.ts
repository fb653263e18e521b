/** Taking clips from a view and putting them into one. */
import type { Change } from '../buffer/edit.ts';
import {
  type Line,
  type LineEnding,
  lineAfter,
  lineAt,
  lineEndingsIn,
  linesIn,
  withLineEnding,
} from '../buffer/lines.ts';
import { TextBuilder } from '../buffer/text-builder.ts';
import { Text } from '../buffer/text.ts';
import { columnAt, seekColumn } from '../text/columns.ts';
import { displayWidth } from '../text/width.ts';
import { type Clip, joinedClip } from './clipboards.ts';
import { Selection } from './selection.ts';
import type { View } from './view.ts';

export function clipFrom({ selection, text }: View): Clip {
  const parts = selection.ranges.map(({ from, to }) => text.slice(from, to));
  return { parts, isColumn: selection.rectangle !== undefined && parts.length > 1 };
}

function converted(content: Text, ending: LineEnding): Text {
  const result = new TextBuilder();
  // In slices of whole lines, since a string has a greatest length and a clip has none.
  for (let from = 0; from < content.length;) {
    const to = lineAt(content, Math.min(content.length, from + (1 << 20))).next;
    result.append(withLineEnding(content.string(from, to), ending));
    from = to;
  }
  return result.finish();
}

/** Foreign line breaks take the document's form. Those of a form that it has already are kept. */
function fitted({ document }: View, content: Text): Text {
  const { lineEnding } = document;
  const counts = document.text.countsWithin(64 * 1024);
  const own = [lineEnding, ...(counts ? lineEndingsIn(counts) : [])];
  const fits = lineEndingsIn(content.counts()).every((ending) => own.includes(ending));
  return fits ? content : converted(content, lineEnding);
}

function linesOf(content: Text): Text[] {
  return Array.from(linesIn(content, { from: 0, to: content.length }), ({ from, to }) =>
    content.slice(from, to),
  );
}

/** With as many ranges as the clip has parts or lines, each gets its own. */
export function paste(view: View, clip: Clip): void {
  const { length } = view.selection.ranges;
  if (clip.isColumn && length !== clip.parts.length) return pasteColumn(view, clip);
  const whole = fitted(view, joinedClip(clip));
  const parts = length > 1 && clip.parts.length === 1 ? linesOf(whole) : clip.parts;
  view.editEach((range, index) => {
    const { from, to } = view.replacedBy(range);
    const isShared = length === 1 || parts.length !== length;
    return { from, to, insert: isShared ? whole : fitted(view, parts[index]!) };
  });
}

/** Puts each line of a clip into a line of the document, all at the first cursor's column. */
export function pasteColumn(view: View, clip: Clip): void {
  const { document } = view;
  const rows = (clip.isColumn ? clip.parts : linesOf(joinedClip(clip))).map((row) => row.string());
  document.history.groupNow(() => {
    const { rectangle } = view.selection;
    view.insert('');
    const start = view.selection.ranges[0]!.from;
    const column = rectangle
      ? Math.min(rectangle.anchor.column, rectangle.head.column)
      : columnAt(view.text, start, document.option('tabWidth'));
    view.edit(columnChanges(view, rows, lineAt(view.text, start), column), {
      selection: (edit) =>
        Selection.single(edit.size ? edit.replacement(edit.size - 1).newTo : start),
    });
  });
}

function* columnChanges(
  view: View,
  rows: string[],
  first: Line,
  column: number,
): Generator<Change> {
  const { text, document } = view;
  const { lineBreak } = document;
  const tabWidth = document.option('tabWidth');
  const widthOf = (row: string): number => displayWidth(row, tabWidth, column);
  const width = rows.reduce((widest, row) => Math.max(widest, widthOf(row)), 0);
  let line: Line | undefined = first;
  for (const row of rows) {
    const place = line
      ? seekColumn(text, line, column, tabWidth)
      : { offset: text.length, column: 0 };
    // Pad a short row only where text follows it, which must stay in line.
    const after = line && place.offset < line.to ? ' '.repeat(width - widthOf(row)) : '';
    const before = row || after ? ' '.repeat(column - place.column) : '';
    const insert = (line ? '' : lineBreak) + before + row + after;
    yield { from: place.offset, to: place.offset, insert };
    line &&= lineAfter(text, line);
  }
}
