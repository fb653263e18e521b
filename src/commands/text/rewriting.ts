/** Puts the selection, the rectangle or the whole document through a function, as one edit. */
import type { Change, Edit } from '../../buffer/edit.ts';
import { lineEnd, validOffset, wholeLines } from '../../buffer/lines.ts';
import { type Offset, type Span, Text } from '../../buffer/text.ts';
import { Range, Selection } from '../../editor/selection.ts';
import type { View } from '../../editor/view.ts';
import { Spool } from '../../io/spool.ts';
import { type Job, breathe } from '../../runtime/job.ts';
import { columnAt } from '../../text/columns.ts';
import { Lines } from '../../text/transforms/lines.ts';
import { withoutTrailingSpace } from '../../text/transforms/white-space.ts';
import { type Column, displayWidth } from '../../text/width.ts';
import { coarseChanges, fineChanges } from './changes.ts';
import { runsIn } from './runs.ts';

export interface Rewriting {
  /** A selection is widened to whole lines. */
  readonly takesWholeLines: boolean;
  /** Each line's result depends on no other line. */
  readonly isLineWise: boolean;
  /** With nothing selected, it takes the cursors' lines rather than the document. */
  readonly defaultsToLine: boolean;
  /** The new text, or `undefined` to leave it. `startColumn` is asked for only if it matters. */
  rewrite(text: Text, startColumn: () => Column): Promise<Text | undefined>;
}

/** Past this size, a change for each line would take more memory than the text does. */
const LARGEST_FINELY_CHANGED = 8 * 1024 * 1024;

/** What to work on, in order and apart. */
function spansOf({ selection, text }: View, rewriting: Rewriting): Span[] {
  const { isEmpty } = selection;
  if (isEmpty && !rewriting.defaultsToLine) return [{ from: 0, to: text.length }];
  const ranges = selection.ranges.filter((range) => isEmpty || !range.isEmpty);
  if (!isEmpty && !rewriting.takesWholeLines) return ranges;
  const spans: Span[] = [];
  for (const range of ranges) {
    const { from, next } = wholeLines(text, range);
    const joinsLast = from <= (spans.at(-1)?.to ?? -1);
    spans.push({ from: joinsLast ? spans.pop()!.from : from, to: next });
  }
  return spans;
}

async function spanChanges(view: View, spans: Span[], rewriting: Rewriting, job: Job) {
  const { text, document } = view;
  const total = spans.reduce((sum, { from, to }) => sum + to - from, 0);
  const spool = total > LARGEST_FINELY_CHANGED && rewriting.isLineWise ? new Spool() : undefined;
  const changes: Change[][] = [];
  let done = 0;
  for (const span of spans) {
    for (const { from, to } of rewriting.isLineWise ? runsIn(text, span) : [span]) {
      const before = text.slice(from, to);
      const startColumn = (): Column => columnAt(text, from, document.option('tabWidth'));
      const after = (await rewriting.rewrite(before, startColumn)) ?? before;
      if (!spool) changes.push(await fineChanges(before, after, from, job));
      else changes.push(coarseChanges(before, after, from).map((each) => spooled(each, spool)));
      job.progress((done += to - from), total);
      await breathe(job);
    }
  }
  return changes.flat();
}

/** The same change, with its content kept on disk if there is much of that. */
function spooled({ from, to, insert = '' }: Change, spool: Spool): Change {
  const start = spool.length;
  spool.append(Text.of(insert).bytes());
  return { from, to, insert: spool.text.slice(start) };
}

/** A cursor inside a change keeps its distance from the change's start, as far as it can. */
function carried(cursor: Offset, edit: Edit): Offset {
  const [start, end] = [edit.map(cursor, 'before'), edit.map(cursor, 'after')];
  if (start === end) return start;
  const distance = cursor - edit.inverse.map(start);
  return validOffset(edit.after, Math.min(start + distance, end));
}

/** What was worked on stays selected, in the direction that it had. */
function selectionAfter(selection: Selection, spans: readonly Span[], edit: Edit): Selection {
  if (selection.isEmpty) return selection.transform(({ head }) => new Range(carried(head, edit)));
  const isBackward = selection.main.head < selection.main.anchor;
  const ranges = spans.map((span) => {
    const [from, to] = [edit.map(span.from, 'before'), edit.map(span.to, 'after')];
    return isBackward ? new Range(to, from) : new Range(from, to);
  });
  return Selection.of(ranges, Math.min(selection.mainIndex, ranges.length - 1));
}

/** The rectangle's rows are rewritten as the lines of one text. More lines make more rows. */
async function rectangleChanges(view: View, left: Column, right: Column, rewriting: Rewriting) {
  const { text, document, selection } = view;
  const { lineBreak } = document;
  const tabWidth = document.option('tabWidth');
  const cells = selection.ranges.map(({ from, to }) => text.string(from, to));
  const before = Text.of(cells.join(lineBreak) + lineBreak);
  const after = await rewriting.rewrite(before, () => left);
  if (!after || after.equals(before)) return [];
  const lines = new Lines(after.string());
  // When text moves between rows, what is to the right of the rectangle must keep its column.
  const pads = !rewriting.isLineWise || lines.count !== cells.length;
  const rows = Array.from({ length: lines.count }, (_, index) =>
    pads ? withoutTrailingSpace(lines.content(index)) : lines.content(index),
  );
  const widthOf = (row: string): number => displayWidth(row, tabWidth, left);
  const width = rows.reduce((widest, row) => Math.max(widest, widthOf(row)), right - left);
  const changes = selection.ranges.map(({ from, to }, index): Change => {
    const row = rows[index] ?? '';
    const isAtEnd = lineEnd(text, to) === to;
    const margin = row && from === to && isAtEnd ? left - columnAt(text, from, tabWidth) : 0;
    const padding = pads && !isAtEnd ? width - widthOf(row) : 0;
    return { from, to, insert: ' '.repeat(Math.max(0, margin)) + row + ' '.repeat(padding) };
  });
  const added = rows.slice(cells.length).map((row) => lineBreak + (row && ' '.repeat(left) + row));
  const end = lineEnd(text, selection.ranges.at(-1)!.to);
  return [...changes, { from: end, to: end, insert: added.join('') }];
}

/** Makes one undo step, or none if nothing differs. Returns whether anything did. */
export async function rewriteSelection(
  view: View,
  rewriting: Rewriting,
  job: Job,
): Promise<boolean> {
  const { selection } = view;
  const columns = selection.rectangle && [
    selection.rectangle.anchor.column,
    selection.rectangle.head.column,
  ];
  const isBlock = columns && !selection.isEmpty;
  const spans = isBlock ? [...selection.ranges] : spansOf(view, rewriting);
  const changes = isBlock
    ? await rectangleChanges(view, Math.min(...columns), Math.max(...columns), rewriting)
    : await spanChanges(view, spans, rewriting, job);
  if (changes.length === 0) return false;
  view.edit(changes, {
    selection: (edit) =>
      (isBlock && sameRectangle(view, edit)) || selectionAfter(selection, spans, edit),
  });
  return true;
}

/** The rectangle around the rewritten rows, so that the next command finds it still selected. */
function sameRectangle({ selection, document }: View, edit: Edit): Selection {
  const { anchor, head } = selection.rectangle!;
  const tabWidth = document.option('tabWidth');
  const left = Math.min(anchor.column, head.column);
  const right = selection.ranges.reduce(
    (widest, { to }) => Math.max(widest, columnAt(edit.after, edit.map(to, 'after'), tabWidth)),
    left,
  );
  const corners = {
    anchor: { line: edit.map(selection.ranges[0]!.from), column: left },
    head: { line: edit.map(selection.ranges.at(-1)!.to, 'after'), column: right },
  };
  return Selection.rectangular(edit.after, corners, tabWidth);
}
