import type { View } from '../../editor/view.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Command, Context } from '../command.ts';
import { rectangleOf, selectRectangle } from '../editing/motion-command.ts';
import { BARE_ARGUMENT, commandsIn, follows } from './emacs-command.ts';
import { overExpressions } from './expressions.ts';
import {
  activateMark,
  deactivateMark,
  hasActiveRegion,
  popMark,
  pushMark,
  requireMark,
} from './mark.ts';
import { type Stride, overParagraphs, overWords } from './units.ts';

const command = commandsIn({ menu: 'emacs.mark' });

const isMarking = (view: View): boolean => view.isMarkActive || hasActiveRegion(view);

function setMark(context: Context): void {
  const { view, editor } = context;
  const isAgain = follows(context, 'set-mark-command') && view.mark === view.cursor;
  if (isAgain && view.isMarkActive) {
    deactivateMark(view);
    return editor.notify('Mark deactivated');
  }
  if (view.mark !== view.cursor) pushMark(view);
  activateMark(view);
  editor.notify('Mark set');
}

export function exchangePointAndMark(view: View, activates: boolean): void {
  const mark = requireMark(view);
  const { rectangle } = view.selection;
  view.mark = view.cursor;
  view.isMarkActive = activates;
  if (rectangle && activates) {
    selectRectangle(view, { anchor: rectangle.head, head: rectangle.anchor });
  } else view.jumpTo(activates ? view.mark : mark, mark);
}

function marking(title: string, unit: string, over: Stride): Command {
  return command({
    title,
    summary: `Put the mark after the next ${unit}, or one ${unit} further.`,
    run({ view, count }) {
      const { text, cursor } = view;
      if (isMarking(view)) {
        const mark = requireMark(view);
        view.mark = over(text, mark, count ?? (mark < cursor ? -1 : 1));
      } else pushMark(view, over(text, cursor, count ?? 1));
      activateMark(view);
    },
  });
}

export const markingCommands: Command[] = [
  command({
    title: 'Set Mark Command',
    summary: 'Start a region here. With an argument, go back to the mark before.',
    parameters: BARE_ARGUMENT,
    run(context, { bare }) {
      const { view, count } = context;
      return count === undefined || (bare && count > 4) ? setMark(context) : popMark(view);
    },
  }),
  command({
    title: 'Exchange Point and Mark',
    summary: 'Go to the other end of the region, and show the region.',
    run: ({ view, count }) => exchangePointAndMark(view, count === undefined),
  }),
  marking('Mark Word', 'word', overWords),
  marking('Mark Sexp', 'balanced expression', overExpressions),
  command({
    title: 'Mark Paragraph',
    summary: 'Make this paragraph the region, or add the next one to it.',
    run({ view, count = 1 }) {
      if (count === 0) throw new UserError('Cannot mark zero paragraphs');
      if (isMarking(view)) {
        view.mark = overParagraphs(view.text, requireMark(view), count);
        return activateMark(view);
      }
      const end = overParagraphs(view.text, view.cursor, count);
      pushMark(view, end);
      activateMark(view, overParagraphs(view.text, end, -count));
    },
  }),
  command({
    title: 'Mark Whole Buffer',
    summary: 'Put point at the start of the document and the mark at its end.',
    run({ view }) {
      pushMark(view);
      pushMark(view, view.text.length);
      activateMark(view, 0);
    },
  }),
  command({
    title: 'Rectangle Mark Mode',
    summary: 'Make the region a rectangle, or an ordinary region again.',
    inFields: false,
    run({ view }) {
      if (view.selection.rectangle && view.isMarkActive) return activateMark(view);
      if (!isMarking(view)) pushMark(view);
      activateMark(view);
      selectRectangle(view, rectangleOf(view));
    },
  }),
];
