/** Point, the mark and the mark ring. The active region is the view's selection. */
import { validOffset } from '../../buffer/lines.ts';
import type { Offset, Span, Text } from '../../buffer/text.ts';
import type { Document } from '../../editor/document.ts';
import { Range, Selection } from '../../editor/selection.ts';
import type { View } from '../../editor/view.ts';
import { attached } from '../../runtime/attached.ts';
import { UserError } from '../../runtime/errors.ts';

const MARK_RING_SIZE = 16;

/** Earlier marks, the latest first. */
const markRing = attached((document: Document) => {
  const ring: Offset[] = [];
  document.edited.on((edit) => ring.forEach((mark, index) => (ring[index] = edit.map(mark))));
  return ring;
});

/** How the change away from a text moved the mark, which mapping back cannot always tell. */
export const markMoves = new WeakMap<Text, { from: Offset | undefined; to: Offset | undefined }>();

/** Moves point. The region, if it is active, follows. */
export function movePoint(view: View, offset: Offset): void {
  view.select(Selection.single(view.isMarkActive ? view.mark! : offset, offset));
}

export function pushMark(view: View, offset = view.cursor): void {
  const ring = markRing(view.document);
  if (view.mark !== undefined && ring.unshift(view.mark) > MARK_RING_SIZE) ring.pop();
  view.mark = offset;
}

/** Leaves the mark where a long jump starts, unless a region is being selected. */
export function leaveMark(view: View, offset = view.cursor): void {
  if (!view.isMarkActive) pushMark(view, offset);
}

export function popMark(view: View): void {
  const ring = markRing(view.document);
  const mark = requireMark(view);
  ring.push(mark);
  view.mark = validOffset(view.text, ring.shift()!);
  view.isMarkActive = false;
  view.jumpTo(mark);
}

export function activateMark(view: View, point = view.cursor): void {
  view.isMarkActive = true;
  movePoint(view, point);
}

export function deactivateMark(view: View): void {
  const { rectangle, main } = view.selection;
  const hadRectangle = rectangle && view.isMarkActive;
  view.isMarkActive = false;
  if (hadRectangle) view.select(Selection.single(main.head));
  else if (!view.selection.isEmpty)
    view.select(view.selection.transform(({ head }) => new Range(head)));
}

/** What Shift or the mouse has selected is a region too, with the mark at its far end. */
export function adoptSelection(view: View): void {
  const { anchor, isEmpty } = view.selection.main;
  if (!view.isMarkActive && !isEmpty && view.mark !== anchor) pushMark(view, anchor);
}

export function requireMark(view: View): Offset {
  if (view.mark === undefined) throw new UserError('The mark is not set, so there is no region');
  return view.mark;
}

/** From the mark to point, whether or not it is active. */
export function regionOf(view: View): Span {
  return new Range(requireMark(view), view.cursor);
}

/** Commands that work on the region only while it shows ask this. */
export function hasActiveRegion(view: View): boolean {
  return !view.selection.isEmpty;
}
