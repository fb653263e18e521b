import { flag } from '../../editor/parameters.ts';
import { type Corner, Range, type Rectangle, Selection } from '../../editor/selection.ts';
import type { View } from '../../editor/view.ts';
import { columnAt } from '../../text/columns.ts';
import type { Motion } from '../../text/motions.ts';
import { type Command, type Declaration, command } from '../command.ts';

/** Where a range's head goes. Only the result's `head` and `goal` count. */
export type Move = (view: View, range: Range) => Range;

export interface Movement {
  readonly move: Move;
  /** A plain move from a selection stops at this end of it. */
  readonly collapsesTo?: 'from' | 'to';
  /** How a rectangle's corner moves sideways, where that differs: it may pass the line's end. */
  readonly columns?: number;
}

const parameters = { extend: flag({ label: 'Extend the selection', hidden: true }) };

export function by(motion: Motion): Move {
  return (view, { head }) => new Range(motion(view.text, head));
}

export function cornerAt({ text, document }: View, offset: number): Corner {
  return { line: offset, column: columnAt(text, offset, document.option('tabWidth')) };
}

/** The selection's rectangle, or the one between the ends of its main range. */
export function rectangleOf(view: View): Rectangle {
  const { rectangle, main } = view.selection;
  return rectangle ?? { anchor: cornerAt(view, main.anchor), head: cornerAt(view, main.head) };
}

export function selectRectangle(view: View, rectangle: Rectangle): void {
  const { isMarkActive } = view;
  view.select(Selection.rectangular(view.text, rectangle, view.document.option('tabWidth')));
  view.isMarkActive = isMarkActive;
}

export function extendRectangle(view: View, { move, columns }: Movement): void {
  const { anchor, head } = rectangleOf(view);
  if (columns) {
    const column = Math.max(0, head.column + columns);
    return selectRectangle(view, { anchor, head: { ...head, column } });
  }
  const moved = move(view, view.selection.main);
  const isVertical = moved.goal !== undefined;
  const corner = isVertical ? { ...head, line: moved.head } : cornerAt(view, moved.head);
  selectRectangle(view, { anchor, head: corner });
}

/** Moves every cursor, or extends every range when asked to or when the mark is active. */
export function moveSelection(view: View, movement: Movement, extend: boolean): void {
  const { move, collapsesTo } = movement;
  const { selection } = view;
  const isExtending = extend || view.isMarkActive;
  if (selection.rectangle && isExtending) return extendRectangle(view, movement);
  const start = selection.rectangle ? Selection.of([selection.main]) : selection;
  view.select(
    start.transform((range) => {
      if (!isExtending && collapsesTo && !range.isEmpty) return new Range(range[collapsesTo]);
      const { head, goal } = move(view, range);
      return new Range(isExtending ? range.anchor : head, head, goal);
    }),
  );
}

/** A command that moves. Its key with Shift extends the selection. */
export function motionCommand(
  declaration: Omit<Declaration<typeof parameters>, 'run'> & Movement,
): Command<typeof parameters> {
  return command({
    inFields: true,
    repeats: true,
    parameters,
    run: ({ view }, { extend }) => moveSelection(view, declaration, extend),
    ...declaration,
  });
}
