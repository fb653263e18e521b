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
  readonly offset: Offset;
  readonly overhang: number;
  /** The width, left of the column, of a tab that lies across it and ends at `offset`. */
  readonly tabPart: number;
}

function edgeAt({ text, document }: View, line: Line, target: Column): Edge {
  const tabWidth = document.option('tabWidth');
  const { offset, column } = seekColumn(text, line, target, tabWidth);
  if (column === target || offset === line.to) {
    return { offset, overhang: column - target, tabPart: 0 };
  }
  const letter = graphemeAt(text, offset);
  return {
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

/** Puts `content` between two edges. A short line is padded only if there is content. */
function between(view: View, column: Column, left: Edge, right: Edge, content: string): Change {
  const padding = content ? blanksBetween(view, column + left.overhang, column) : '';
  const after = right.tabPart ? spaces(right.overhang) : '';
  return {
    from: left.offset - (left.tabPart ? 1 : 0),
    to: right.offset,
    insert: spaces(left.tabPart) + padding + content + after,
  };
}

type Landing = 'stays' | 'start' | 'end';

function change(
  view: View,
  landing: Landing,
  changeFor: (slice: Slice, block: Block, index: number) => Change | undefined,
): void {
  const block = blockOf(view);
  // Deleting and then inserting leaves point and the mark before what is new.
  const changes = block.slices
    .flatMap((slice, index) => changeFor(slice, block, index) ?? [])
    .flatMap(({ from, to, insert }) => [
      { from, to },
      { from: to, to, insert },
    ]);
  const start = Math.min(view.cursor, view.mark ?? view.cursor);
  view.edit(changes, {
    selection(edit) {
      if (landing === 'end' && edit.size > 0) {
        return Selection.single(edit.replacement(edit.size - 1).newTo);
      }
      return Selection.single(landing === 'start' ? start : edit.map(view.cursor));
    },
  });
}

export function deleteRectangle(view: View): void {
  change(view, 'stays', ({ left, right }, block) => between(view, block.left, left, right, ''));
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
  change(view, 'stays', ({ left }, { slices, left: column }, index) => {
    const width = String(first + slices.length - 1).length;
    return between(view, column, left, left, `${String(first + index).padStart(width)} `);
  });
}

export const rectangleCommands: Command[] = [
  command({
    title: 'Kill Rectangle',
    summary: 'Delete the rectangle, and keep it for Yank Rectangle.',
    run({ editor, view }) {
      killed(editor).rows = rowsOf(view);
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
        return left.offset < line.to ? between(view, block.left, left, left, blanks) : undefined;
      }),
  }),
  command({
    title: 'Clear Rectangle',
    summary: 'Replace the text of the rectangle with blanks.',
    run: ({ view }) =>
      change(view, 'stays', ({ line, left, right }, block) => {
        const blanks = right.offset < line.to ? blanksBetween(view, block.left, block.right) : '';
        return between(view, block.left, left, right, blanks);
      }),
  }),
  command({
    title: 'String Rectangle',
    summary: 'Replace each row of the rectangle with the same text.',
    verb: 'Replace',
    parameters: { text: textParameter({ label: 'Text' }) },
    run: ({ view }, { text }) =>
      change(view, 'end', ({ left, right }, block) => between(view, block.left, left, right, text)),
  }),
  command({
    title: 'Rectangle Number Lines',
    summary: "Number the lines at the rectangle's left edge, from 1 or from the argument.",
    run: ({ view, count = 1 }) => numberLines(view, count),
  }),
];
