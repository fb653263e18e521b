import type { Edit } from '../buffer/edit.ts';
import { lineAt, linesIn } from '../buffer/lines.ts';
import type { Offset, Span, Text } from '../buffer/text.ts';
import { partitionPoint } from '../runtime/numbers.ts';
import { seekColumn } from '../text/columns.ts';
import { requireFewLines } from '../text/reach.ts';
import type { Column } from '../text/width.ts';

/** Selected text, or a cursor if it is empty. The head is the end that moves. */
export class Range implements Span {
  constructor(
    readonly anchor: Offset,
    readonly head: Offset = anchor,
    /** The column that moving up and down comes back to after a shorter line. */
    readonly goal?: Column,
  ) {}

  get from(): Offset {
    return Math.min(this.anchor, this.head);
  }

  get to(): Offset {
    return Math.max(this.anchor, this.head);
  }

  get isEmpty(): boolean {
    return this.anchor === this.head;
  }

  /** Text inserted at either end stays outside. */
  map(edit: Edit): Range {
    const to = edit.map(this.to, 'before');
    if (this.isEmpty) return new Range(to);
    const from = Math.min(to, edit.map(this.from, 'after'));
    return this.anchor > this.head ? new Range(to, from) : new Range(from, to);
  }
}

/** A corner of a rectangle: any offset in its line, and a column that may be past the line's end. */
export interface Corner {
  readonly line: Offset;
  readonly column: Column;
}

export interface Rectangle {
  readonly anchor: Corner;
  readonly head: Corner;
}

/** One or more ranges, in order and apart. Several cursors and a rectangle are the same thing. */
export class Selection {
  private constructor(
    readonly ranges: readonly Range[],
    readonly mainIndex: number,
    /** The corners, while the ranges are still those of a rectangle. */
    readonly rectangle?: Rectangle,
  ) {}

  static single(anchor: Offset, head: Offset = anchor): Selection {
    return new Selection([new Range(anchor, head)], 0);
  }

  /** Sorts the ranges and merges those that overlap. There must be at least one. */
  static of(ranges: readonly Range[], mainIndex = ranges.length - 1): Selection {
    const isApart = (range: Range, index: number): boolean =>
      index === 0 || ranges[index - 1]!.to < range.from;
    // Nearly always so after a key, and with many cursors the sorting is most of its cost.
    if (ranges.every(isApart)) return new Selection(ranges, mainIndex);
    const main = ranges[mainIndex];
    const merged: Range[] = [];
    let mergedMain = 0;
    for (const range of ranges.toSorted((a, b) => a.from - b.from || a.to - b.to)) {
      const last = merged.at(-1);
      const touches = last?.to === range.from && (last.isEmpty || range.isEmpty);
      if (last && (touches || range.from < last.to)) {
        const to = Math.max(last.to, range.to);
        const isBackward = last.head < last.anchor || range.head < range.anchor;
        merged[merged.length - 1] = isBackward
          ? new Range(to, last.from)
          : new Range(last.from, to);
      } else merged.push(range);
      if (range === main) mergedMain = merged.length - 1;
    }
    return new Selection(merged, mergedMain);
  }

  static rectangular(text: Text, rectangle: Rectangle, tabWidth: number): Selection {
    const { anchor, head } = rectangle;
    const from = Math.min(anchor.line, head.line);
    const bottom = lineAt(text, Math.max(anchor.line, head.line));
    const ranges = Array.from(linesIn(text, { from, to: bottom.from + 1 }), (line, index) => {
      requireFewLines(index + 1, 'rectangle');
      const at = ({ column }: Corner): Offset => seekColumn(text, line, column, tabWidth).offset;
      return new Range(at(anchor), at(head));
    });
    return new Selection(ranges, head.line < anchor.line ? 0 : ranges.length - 1, rectangle);
  }

  get main(): Range {
    return this.ranges[this.mainIndex]!;
  }

  /** Whether there are only cursors. */
  get isEmpty(): boolean {
    return this.ranges.every((range) => range.isEmpty);
  }

  /** The ranges that overlap or touch a span. */
  touching({ from, to }: Span): readonly Range[] {
    const first = partitionPoint(this.ranges, (range) => range.to < from);
    const end = partitionPoint(this.ranges, (range) => range.from <= to);
    return this.ranges.slice(first, end);
  }

  with(range: Range): Selection {
    return Selection.of([...this.ranges, range]);
  }

  transform(change: (range: Range) => Range): Selection {
    return Selection.of(this.ranges.map(change), this.mainIndex);
  }

  map(edit: Edit): Selection {
    return this.transform((range) => range.map(edit));
  }
}
