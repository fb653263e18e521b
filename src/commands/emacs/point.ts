import { lineAt, lineStart } from '../../buffer/lines.ts';
import { type Offset, Text } from '../../buffer/text.ts';
import { Selection } from '../../editor/selection.ts';
import type { View } from '../../editor/view.ts';
import { UserError } from '../../runtime/errors.ts';
import { columnAt, indentationTo } from '../../text/columns.ts';
import { skipBackward, skipForward } from '../../text/graphemes.ts';
import { isBlank } from '../../text/motions.ts';
import type { Column } from '../../text/width.ts';
import { markMoves, movePoint } from './mark.ts';

/** More than this is a slip of the fingers, and would only exhaust the memory. */
const MOST_COPIES = 10_000_000;

export function copiesOf(content: string, count: number): string {
  if (count < 0) throw new UserError('The argument must not be negative');
  if (count > MOST_COPIES) throw new UserError('The argument is too large');
  return content.repeat(count);
}

/**
 * Editing in small steps at a moving point. Emacs defines its commands that way, and where the
 * marks end up depends on the steps.
 */
export class Point {
  at: Offset;
  readonly tabWidth: number;

  private constructor(readonly view: View) {
    this.at = view.cursor;
    this.tabWidth = view.document.option('tabWidth');
  }

  /** All that `work` does is one step to undo. Point stays where it got to, even after an error. */
  static edit(view: View, work: (point: Point) => void): void {
    const point = new Point(view);
    const { text, mark } = view;
    try {
      view.document.history.groupNow(() => work(point));
    } finally {
      if (view.text !== text) markMoves.set(text, { from: mark, to: view.mark });
      movePoint(view, point.at);
    }
  }

  get text(): Text {
    return this.view.text;
  }

  get column(): Column {
    return this.columnOf(this.at);
  }

  columnOf(offset: Offset): Column {
    return columnAt(this.text, offset, this.tabWidth);
  }

  replace(from: Offset, to: Offset, insert: string | Text = ''): void {
    if (from === to && insert.length === 0) return;
    this.view.edit([{ from, to, insert }], {
      selection: (edit) => Selection.single(edit.map(this.at)),
    });
    this.at = this.view.cursor;
  }

  insert(content: string | Text): void {
    const { at } = this;
    const inserted = Text.of(content);
    this.replace(at, at, inserted);
    this.at = at + inserted.length;
  }

  breakLine(count = 1): void {
    this.insert(copiesOf(this.view.document.lineBreak, count));
  }

  deleteTo(offset: Offset): void {
    this.replace(Math.min(this.at, offset), Math.max(this.at, offset));
  }

  deleteBlanks(): void {
    const { text, at } = this;
    this.replace(skipBackward(text, at, isBlank), skipForward(text, at, isBlank));
  }

  /** Inserts blanks as far as a column, with tabs where they fit unless tabs are expanded. */
  indentTo(target: Column): void {
    this.insert(blanksBetween(this.view, this.column, target));
  }

  /** Gives point's line an indentation, and leaves point after it. */
  indentLineTo(target: Column): void {
    const start = lineStart(this.text, this.at);
    this.at = skipForward(this.text, start, isBlank);
    if (this.column === target) return;
    this.deleteTo(start);
    this.indentTo(target);
  }

  get isAtLineEnd(): boolean {
    return lineAt(this.text, this.at).to === this.at;
  }
}

export function blanksBetween({ document }: View, from: Column, to: Column): string {
  const tabWidth = document.option('tabWidth');
  const stop = from - (from % tabWidth);
  if (to < stop + tabWidth || document.option('autoExpandTabs')) {
    return ' '.repeat(Math.max(0, to - from));
  }
  return indentationTo(to - stop, tabWidth, true);
}
