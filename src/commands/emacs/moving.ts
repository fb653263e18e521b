import { lineAt, lineEnd, lineStart, validOffset } from '../../buffer/lines.ts';
import type { Offset } from '../../buffer/text.ts';
import { goTo } from '../../editor/go-to.ts';
import { flag, integer } from '../../editor/parameters.ts';
import { Range } from '../../editor/selection.ts';
import type { View } from '../../editor/view.ts';
import { attached } from '../../runtime/attached.ts';
import { clamp } from '../../runtime/numbers.ts';
import { seekColumn } from '../../text/columns.ts';
import { indentationEnd } from '../../text/motions.ts';
import type { Command, Context } from '../command.ts';
import { type Move, moveSelection } from '../editing/motion-command.ts';
import { BARE_ARGUMENT, commandsIn, follows } from './emacs-command.ts';
import { intoLists, outOfLists, overExpressions, overLists } from './expressions.ts';
import { activateMark, leaveMark } from './mark.ts';
import {
  type Stride,
  edgeError,
  fallsShort,
  overLetters,
  overLines,
  overParagraphs,
  overSentences,
  overWords,
  stride,
} from './units.ts';

const command = commandsIn({ menu: 'emacs.move' });
const expressionCommand = commandsIn({ menu: 'emacs.move', submenu: ['Expressions'] });
const windowCommand = commandsIn({ menu: 'emacs.move', submenu: ['Window'] });

const parameters = { extend: flag({ label: 'Extend the selection', hidden: true }) };

/** The rows that stay in view when a page is turned. */
const CONTEXT_ROWS = 2;

function moveTo(view: View, offset: Offset, extend: boolean): void {
  moveSelection(view, { move: () => new Range(offset) }, extend);
}

function motion(title: string, where: string, over: Stride, sign = 1, declare = command): Command {
  return declare({
    title,
    summary: `Move ${where}.`,
    parameters,
    run({ view, count = 1 }, { extend }) {
      const move: Move = ({ text }, { head }) => new Range(over(text, head, sign * count));
      moveSelection(view, { move }, extend);
    },
  });
}

function letterMotion(title: string, sign: 1 | -1): Command {
  return command({
    title,
    summary: `Move ${sign > 0 ? 'on' : 'back'} one letter.`,
    parameters,
    run({ view, count = 1 }, { extend }) {
      const columns = sign * count;
      const isShort = fallsShort(overLetters, view.text, view.cursor, columns);
      const move: Move = ({ text }, { head }) => new Range(overLetters(text, head, columns));
      moveSelection(view, { move, columns }, extend);
      if (isShort && !view.selection.rectangle) throw edgeError(columns);
    },
  });
}

function rowMotion(title: string, sign: 1 | -1): Command {
  return command({
    title,
    summary: `Move ${sign > 0 ? 'down' : 'up'} one row, keeping the column.`,
    inFields: false,
    parameters,
    run({ view, count = 1 }, { extend }) {
      const { layout } = view.viewport;
      const rows = sign * count;
      const overRows = stride(
        (_text, from) => layout.rowFrom(layout.rowAt(from), 1).from,
        (_text, from) => layout.rowFrom(layout.rowAt(from), -1).from,
      );
      const isShort = (offset: Offset): boolean =>
        fallsShort(overRows, view.text, layout.rowAt(offset).from, rows);
      const fails = isShort(view.cursor);
      const move: Move = ({ text }, { head, goal = layout.columnOf(head) }) => {
        const target = layout.rowFrom(layout.rowAt(head), rows);
        const offset = rows > 0 && isShort(head) ? text.length : layout.offsetAt(target, goal);
        return new Range(offset, offset, goal);
      };
      moveSelection(view, { move }, extend);
      if (fails) throw edgeError(rows);
    },
  });
}

function bufferEdge(title: string, sign: 1 | -1): Command {
  return command({
    title,
    summary: `Move to the ${sign > 0 ? 'start' : 'end'}, or so many tenths from it, leaving the mark behind.`,
    parameters: { ...parameters, ...BARE_ARGUMENT },
    run({ view, count }, { extend, bare }) {
      const { text } = view;
      if (!bare && !extend) leaveMark(view);
      if (count === undefined || bare) return moveTo(view, sign > 0 ? 0 : text.length, extend);
      const part = Math.floor((text.length * count) / 10);
      const rough = validOffset(text, sign > 0 ? part : text.length - part);
      moveTo(view, overLines(text, rough, 1), extend);
    },
  });
}

/** Point moves only if it would leave the window. */
function scroll(view: View, sign: 1 | -1, count: number | undefined, extend = false): void {
  const { viewport } = view;
  const { layout, topRow, height } = viewport;
  const rows = sign * (count ?? Math.max(1, height - CONTEXT_ROWS));
  const top = layout.rowFrom(topRow, rows);
  const isPastEnd = layout.rowFrom(topRow, rows - 1).from === top.from;
  if (rows > 0 ? isPastEnd || top.from === view.text.length : rows < 0 && topRow.from === 0) {
    throw edgeError(rows);
  }
  viewport.scrollTo(top.from);
  if (viewport.shows(view.cursor)) return;
  moveTo(view, view.cursor < top.from ? top.from : viewport.rows.at(-1)!.from, extend);
}

function scrolling(title: string, sign: 1 | -1): Command {
  return windowCommand({
    title,
    summary: `Show the ${sign > 0 ? 'next' : 'previous'} screenful, or scroll by so many rows.`,
    inFields: false,
    parameters,
    run: ({ view, count }, { extend }) => scroll(view, sign, count, extend),
  });
}

const cycle = attached<View, { turn: number }>(() => ({ turn: 0 }));

/** The row that an argument names, or else the middle, top and bottom ones in turn. */
function chosenRow(context: Context, id: string): number {
  const { view, count } = context;
  const { height } = view.viewport;
  if (count !== undefined) return clamp(count < 0 ? height + count : count, 0, height - 1);
  const state = cycle(view);
  state.turn = follows(context, id) ? (state.turn + 1) % 3 : 0;
  return [height >> 1, 0, height - 1][state.turn]!;
}

const toLineStart: Stride = (text, offset, count) =>
  lineStart(text, overLines(text, offset, count - 1));

const toLineEnd: Stride = (text, offset, count) => {
  const isBeforeStart = count < 1 && overLines(text, offset, count) === 0;
  return isBeforeStart ? 0 : lineEnd(text, overLines(text, offset, count - 1));
};

/** The argument, or else a number that is asked for. */
async function numberFor(
  { editor, count }: Context,
  title: string,
  label: string,
): Promise<number> {
  const parameters = { number: integer({ label, initial: 1 }) };
  return count ?? (await editor.host.ask({ title, parameters })).number;
}

export const movingCommands: Command[] = [
  letterMotion('Forward Char', 1),
  letterMotion('Backward Char', -1),
  rowMotion('Next Line', 1),
  rowMotion('Previous Line', -1),
  motion('Forward Word', 'to the end of a word', overWords),
  motion('Backward Word', 'to the start of a word', overWords, -1),
  motion('Move Beginning of Line', 'to the start of the line', toLineStart),
  motion('Move End of Line', 'to the end of the line', toLineEnd),
  motion('Back to Indentation', 'past the blanks that begin the line', indentationEnd),
  motion('Forward Sentence', 'to the end of a sentence', overSentences),
  motion('Backward Sentence', 'to the start of a sentence', overSentences, -1),
  motion('Forward Paragraph', 'past the end of a paragraph', overParagraphs),
  motion('Backward Paragraph', 'to before a paragraph', overParagraphs, -1),
  bufferEdge('Beginning of Buffer', 1),
  bufferEdge('End of Buffer', -1),
  command({
    title: 'Goto Line',
    summary: 'Move to a line by its number, leaving the mark behind.',
    inFields: false,
    asks: true,
    async run({ editor, commands, view, count }) {
      const { cursor, isMarkActive } = view;
      if (count === undefined) await commands.prompt('go-to-line', { view });
      else await goTo(editor, view, { line: count });
      if (isMarkActive) activateMark(view);
      else leaveMark(view, cursor);
    },
  }),
  command({
    title: 'Move to Column',
    summary: 'Move to a column of this line, counted from 0.',
    inFields: false,
    asks: true,
    async run(context) {
      const { view, document } = context;
      const column = await numberFor(context, 'Move to Column', 'Column');
      const line = lineAt(view.text, view.cursor);
      moveTo(view, seekColumn(view.text, line, column, document.option('tabWidth')).offset, false);
    },
  }),
  command({
    title: 'Goto Char',
    summary: 'Move to a byte by its number, as What Cursor Position gives it.',
    inFields: false,
    asks: true,
    async run(context) {
      const { view } = context;
      const number = await numberFor(context, 'Goto Char', 'Position');
      moveTo(view, validOffset(view.text, number - 1), false);
    },
  }),
  motion('Forward Sexp', 'over a balanced expression', overExpressions, 1, expressionCommand),
  motion('Backward Sexp', 'back over an expression', overExpressions, -1, expressionCommand),
  motion('Forward List', 'over a pair of brackets', overLists, 1, expressionCommand),
  motion('Backward List', 'back over a pair of brackets', overLists, -1, expressionCommand),
  motion('Down List', 'into the next brackets', intoLists, 1, expressionCommand),
  motion('Backward Up List', 'out of the enclosing brackets', outOfLists, -1, expressionCommand),
  scrolling('Scroll Up Command', 1),
  scrolling('Scroll Down Command', -1),
  windowCommand({
    title: 'Scroll Other Window',
    summary: 'Show the next screenful in the next pane.',
    inFields: false,
    whyNot: ({ editor }) => editor.panes.all.length === 1 && 'There is only one pane',
    run: ({ editor, count }) => scroll(editor.panes.neighbour(1).view, 1, count),
  }),
  windowCommand({
    title: 'Recenter Top Bottom',
    summary: 'Scroll this line to the middle of the pane, then to the top, then to the bottom.',
    inFields: false,
    parameters: BARE_ARGUMENT,
    run(context, { bare }) {
      const { viewport, cursor } = context.view;
      const row = chosenRow(
        bare ? { ...context, count: undefined } : context,
        'recenter-top-bottom',
      );
      viewport.scrollTo(viewport.layout.rowFrom(viewport.layout.rowAt(cursor), -row).from);
    },
  }),
  windowCommand({
    title: 'Move to Window Line Top Bottom',
    summary: 'Move to the middle row of the pane, then to the top, then to the bottom.',
    inFields: false,
    run(context) {
      const { view } = context;
      const row = view.viewport.rows[chosenRow(context, 'move-to-window-line-top-bottom')];
      moveTo(view, row?.from ?? view.text.length, false);
    },
  }),
];
