/** The rectangle between the mark and point. Tabs across its edges become spaces as needed. */
import type { Change } from '../../buffer/edit.ts';
import { type Line, lineAfter, lineAt, lineStart, linesIn } from '../../buffer/lines.ts';
import type { Offset } from '../../buffer/text.ts';
import { byteLength } from '../../buffer/utf8.ts';
import type { Editor } from '../../editor/editor.ts';
import { text as textParameter } from '../../editor/parameters.ts';
import { Selection } from '../../editor/selection.ts';
import type { View } from '../../editor/view.ts';
import { attached } from '../../runtime/attached.ts';
import { UserError } from '../../runtime/errors.ts';
import { seekColumn } from '../../text/columns.ts';
import { graphemeAt } from '../../text/graphemes.ts';
import { type Column, columnAfter } from '../../text/width.ts';
import type { Command } from '../command.ts';
import { cornerAt } from '../editing/motion-command.ts';
import { commandsIn } from './emacs-command.ts';
import { deactivateMark, movePoint, pushMark, requireMark } from './mark.ts';
import { Point, blanksBetween } from './point.ts';

const command = commandsIn({ menu: 'emacs.rectangle', inFields: false });

const killed = attached<Editor, { rows?: string[] }>(() => ({}));

/** Where a column is in a line. `overhang` is negative if the line is too short to reach it. */
interface Edge {
  readonly column: Column;
  readonly offset: Offset;
  readonly overhang: number;
  /** The width, left of the column, of a tab that lies across it and ends at `offset`. */
  readonly tabPart: number;
}

function edgeAt({ text, document }: View, line: Line, target: Column): Edge {
  const tabWidth = document.option('tabWidth');
  const { offset, column } = seekColumn(text, line, target, tabWidth);
  if (column === target || offset === line.to) {
    return { column: target, offset, overhang: column - target, tabPart: 0 };
  }
  const letter = graphemeAt(text, offset);
  return {
    column: target,
    offset: offset + byteLength(letter),
    overhang: columnAfter(letter, column, tabWidth) - target,
    tabPart: letter === '\t' ? target - column : 0,
  };
}

/** One line's part of a rectangle. */
interface Slice {
  readonly line: Line;
  readonly left: Edge;
  readonly right: Edge;
}

interface Block {
  readonly slices: Slice[];
  readonly left: Column;
  readonly right: Column;
}

function blockOf(view: View): Block {
  const { anchor, head } = view.selection.rectangle ?? {
    anchor: cornerAt(view, requireMark(view)),
    head: cornerAt(view, view.cursor),
  };
  const [left, right] = [
    Math.min(anchor.column, head.column),
    Math.max(anchor.column, head.column),
  ];
  const from = Math.min(anchor.line, head.line);
  const to = lineStart(view.text, Math.max(anchor.line, head.line)) + 1;
  const slices = Array.from(linesIn(view.text, { from, to }), (line) => ({
    line,
    left: edgeAt(view, line, left),
    right: edgeAt(view, line, right),
  }));
  return { slices, left, right };
}

const spaces = (count: number): string => ' '.repeat(Math.max(0, count));

/** The rectangle's rows, with spaces for tabs and for what short lines lack. */
export function rowsOf(view: View): string[] {
  const { slices, left, right } = blockOf(view);
  const tabWidth = view.document.option('tabWidth');
  return slices.map((slice) => {
    let column = left + (slice.left.tabPart ? Math.min(slice.left.overhang, right - left) : 0);
    let row = spaces(column - left);
    for (let at = slice.left.offset; at < slice.right.offset;) {
      const letter = graphemeAt(view.text, at);
      const next = columnAfter(letter, column, tabWidth);
      row += letter === '\t' ? spaces(Math.min(next, right) - column) : letter;
      [at, column] = [at + byteLength(letter), next];
    }
    return row + spaces(right - column);
  });
}

/** The rows as a kill takes them: with their tabs, and padded as indentation would be. */
function killedRowsOf(view: View): string[] {
  const block = blockOf(view);
  return block.slices.map(({ left, right }) => {
    const isInOneTab = right.tabPart > 0 && left.offset === right.offset;
    if (left.overhang < 0 || isInOneTab) return spaces(block.right - block.left);
    const inside = view.text.string(left.offset, right.offset - (right.tabPart ? 1 : 0));
    const padding = blanksBetween(view, block.right + right.overhang, block.right);
    return restOfTab(view, left) + inside + spaces(right.tabPart) + padding;
  });
}

function restOfTab(view: View, { column, overhang, tabPart }: Edge): string {
  return tabPart ? blanksBetween(view, column, column + overhang) : '';
}

/**
 * Puts `content` between two edges. A short line is padded only if there is content. Deleting and
 * then inserting leaves point and the mark before what is new.
 */
function between(view: View, left: Edge, right: Edge, content: string): Change[] {
  const padding = content ? blanksBetween(view, left.column + left.overhang, left.column) : '';
  const from = left.offset - (left.tabPart ? 1 : 0);
  const to = right.offset;
  return [
    { from, to: from, insert: spaces(left.tabPart) },
    { from, to },
    { from: to, to, insert: padding + content },
    { from: to, to, insert: restOfTab(view, right) },
  ];
}

type Landing = 'stays' | 'start' | 'end';

function change(
  view: View,
  landing: Landing,
  changeFor: (slice: Slice, block: Block, index: number) => Change[],
): void {
  const block = blockOf(view);
  const changes = block.slices.flatMap((slice, index) => changeFor(slice, block, index));
  const start = Math.min(view.cursor, view.mark ?? view.cursor);
  view.edit(changes, {
    selection(edit) {
      if (landing === 'end') {
        const { right } = block.slices.at(-1)!;
        return Selection.single(edit.map(right.offset, 'after') - restOfTab(view, right).length);
      }
      return Selection.single(landing === 'start' ? start : edit.map(view.cursor));
    },
  });
}

export function deleteRectangle(view: View): void {
  change(view, 'stays', ({ left, right }) => between(view, left, right, ''));
}

/** Leaves the mark at the upper left corner and point at the lower right. */
export function insertRectangle(view: View, rows: readonly string[]): void {
  deactivateMark(view);
  pushMark(view);
  Point.edit(view, (point) => {
    const { column } = point;
    rows.forEach((row, index) => {
      if (index > 0) {
        const line = lineAfter(point.text, lineAt(point.text, point.at));
        point.at = line?.from ?? point.text.length;
        if (!line) point.breakLine();
        const edge = edgeAt(view, lineAt(point.text, point.at), column);
        point.at = edge.offset - (edge.tabPart ? 1 : 0);
        if (edge.tabPart) point.insert(spaces(edge.tabPart));
        else point.indentTo(column);
      }
      point.insert(row);
    });
  });
}

function numberLines(view: View, first: number): void {
  change(view, 'stays', ({ left }, { slices }, index) => {
    const width = String(first + slices.length - 1).length;
    return between(view, left, left, `${String(first + index).padStart(width)} `);
  });
}

export const rectangleCommands: Command[] = [
  command({
    title: 'Kill Rectangle',
    summary: 'Delete the rectangle, and keep it for Yank Rectangle.',
    run({ editor, view }) {
      killed(editor).rows = killedRowsOf(view);
      deleteRectangle(view);
    },
  }),
  command({
    title: 'Copy Rectangle as Kill',
    summary: 'Keep the rectangle for Yank Rectangle.',
    run({ editor, view }) {
      killed(editor).rows = rowsOf(view);
      view.isMarkActive = false;
      movePoint(view, view.cursor);
    },
  }),
  command({
    title: 'Yank Rectangle',
    summary: 'Insert the last killed rectangle with its upper left corner at point.',
    run({ editor, view }) {
      const { rows } = killed(editor);
      if (!rows) throw new UserError('No rectangle has been killed');
      insertRectangle(view, rows);
    },
  }),
  command({
    title: 'Delete Rectangle',
    summary: 'Delete the rectangle.',
    run: ({ view }) => deleteRectangle(view),
  }),
  command({
    title: 'Open Rectangle',
    summary: 'Fill the rectangle with blanks, pushing its text to the right.',
    run: ({ view }) =>
      change(view, 'start', ({ line, left }, block) => {
        const blanks = blanksBetween(view, block.left, block.right);
        return left.offset < line.to ? between(view, left, left, blanks) : [];
      }),
  }),
  command({
    title: 'Clear Rectangle',
    summary: 'Replace the text of the rectangle with blanks.',
    run: ({ view }) =>
      change(view, 'stays', ({ line, left, right }, block) => {
        const blanks = right.offset < line.to ? blanksBetween(view, block.left, block.right) : '';
        return between(view, left, right, blanks);
      }),
  }),
  command({
    title: 'String Rectangle',
    summary: 'Replace each row of the rectangle with the same text.',
    verb: 'Replace',
    parameters: { text: textParameter({ label: 'Text' }) },
    run: ({ view }, { text }) =>
      change(view, 'end', ({ left, right }) => between(view, left, right, text)),
  }),
  command({
    title: 'Rectangle Number Lines',
    summary: "Number the lines at the rectangle's left edge, from 1 or from the argument.",
    run: ({ view, count = 1 }) => numberLines(view, count),
  }),
];
