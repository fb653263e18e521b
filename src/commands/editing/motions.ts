import { lineCount, lineEnd, lineStart } from '../../buffer/lines.ts';
import { countUpTo, goTo, parsePosition } from '../../editor/go-to.ts';
import { flag, text } from '../../editor/parameters.ts';
import { Range } from '../../editor/selection.ts';
import type { View } from '../../editor/view.ts';
import { UserError } from '../../runtime/errors.ts';
import { nextGrapheme, previousGrapheme } from '../../text/graphemes.ts';
import {
  indentationEnd,
  paragraphEnd,
  paragraphStart,
  wordEnd,
  wordPartEnd,
  wordPartStart,
  wordStart,
} from '../../text/motions.ts';
import { type Command, command } from '../command.ts';
import { type Move, by, motionCommand, moveSelection } from './motion-command.ts';

/** Up or down by rows of the window, keeping the column. Past the first or last row is its end. */
export function byRows(count: number): Move {
  return (view, { head, goal }) => {
    const { layout } = view.viewport;
    const row = layout.rowAt(head);
    const column = goal ?? layout.columnOf(head, row);
    const target = layout.rowFrom(row, count);
    const edge = count < 0 ? row.from : row.to;
    const offset = target.from === row.from ? edge : layout.offsetAt(target, column);
    return new Range(offset, offset, column);
  };
}

function turnPage(view: View, direction: 1 | -1, extend: boolean): void {
  const rows = direction * Math.max(1, view.viewport.height - 2);
  view.viewport.scrollBy(rows);
  moveSelection(view, { move: byRows(rows) }, extend);
}

function homeOrEnd(direction: 1 | -1): Move {
  return ({ text, viewport, document }, { head }) => {
    const style = document.settings.get('homeAndEnd');
    const line = (direction < 0 ? lineStart : lineEnd)(text, head);
    const whole = direction < 0 ? 0 : text.length;
    if (style === 'document') return new Range(whole);
    if (style === 'indentation' && direction < 0) {
      const indented = indentationEnd(text, head);
      return new Range(head === indented ? line : indented);
    }
    if (style !== 'progressive' || head !== line) return new Range(line);
    const edge = direction < 0 ? viewport.topRow.from : viewport.rows.at(-1)!.to;
    return new Range((edge - head) * direction > 0 ? edge : whole);
  };
}

const pageCommand = (title: string, direction: 1 | -1, opposite: string): Command =>
  command({
    title,
    summary: `Show the ${direction > 0 ? 'next' : 'previous'} screenful, and take the cursor along.`,
    menu: 'edit.move-far',
    repeats: true,
    opposite,
    parameters: { extend: flag({ label: 'Extend the selection', hidden: true }) },
    run: ({ view }, { extend }) => turnPage(view, direction, extend),
  });

export const motionCommands: Command[] = [
  motionCommand({
    title: 'Move Left',
    summary: 'Move back one letter.',
    menu: 'edit.move',
    opposite: 'move-right',
    move: by(previousGrapheme),
    collapsesTo: 'from',
    columns: -1,
  }),
  motionCommand({
    title: 'Move Right',
    summary: 'Move on one letter.',
    menu: 'edit.move',
    opposite: 'move-left',
    move: by(nextGrapheme),
    collapsesTo: 'to',
    columns: 1,
  }),
  motionCommand({
    title: 'Move Up',
    summary: 'Move up one row.',
    menu: 'edit.move',
    opposite: 'move-down',
    inFields: false,
    move: byRows(-1),
  }),
  motionCommand({
    title: 'Move Down',
    summary: 'Move down one row.',
    menu: 'edit.move',
    opposite: 'move-up',
    inFields: false,
    move: byRows(1),
  }),
  motionCommand({
    title: 'Move Word Left',
    summary: 'Move to the start of this word or the one before.',
    menu: 'edit.move',
    opposite: 'move-word-right',
    move: by(wordStart),
  }),
  motionCommand({
    title: 'Move Word Right',
    summary: 'Move to the end of this word or the next.',
    menu: 'edit.move',
    opposite: 'move-word-left',
    move: by(wordEnd),
  }),
  motionCommand({
    title: 'Move Word Part Left',
    summary: 'Move back one part of a CamelCase or snake_case name.',
    menu: 'edit.move',
    opposite: 'move-word-part-right',
    move: by(wordPartStart),
  }),
  motionCommand({
    title: 'Move Word Part Right',
    summary: 'Move on one part of a CamelCase or snake_case name.',
    menu: 'edit.move',
    opposite: 'move-word-part-left',
    move: by(wordPartEnd),
  }),
  motionCommand({
    title: 'Move to Line Start',
    summary: 'Move to the start of the line.',
    menu: 'edit.move',
    move: by(lineStart),
  }),
  motionCommand({
    title: 'Move to Line End',
    summary: 'Move to the end of the line.',
    menu: 'edit.move',
    move: by(lineEnd),
  }),
  motionCommand({
    title: 'Move to Indentation',
    summary: 'Move to the first letter of the line that is not blank.',
    menu: 'edit.move',
    move: by(indentationEnd),
  }),
  motionCommand({
    title: 'Move Paragraph Up',
    summary: 'Move to the start of this paragraph or the one before.',
    menu: 'edit.move-far',
    opposite: 'move-paragraph-down',
    move: by(paragraphStart),
  }),
  motionCommand({
    title: 'Move Paragraph Down',
    summary: 'Move past the end of this paragraph or the next.',
    menu: 'edit.move-far',
    opposite: 'move-paragraph-up',
    move: by(paragraphEnd),
  }),
  motionCommand({
    title: 'Move Home',
    summary: 'Move to the start of the line, or where the preferences send the Home key.',
    menu: 'edit.move-far',
    move: homeOrEnd(-1),
  }),
  motionCommand({
    title: 'Move End',
    summary: 'Move to the end of the line, or where the preferences send the End key.',
    menu: 'edit.move-far',
    move: homeOrEnd(1),
  }),
  pageCommand('Page Up', -1, 'page-down'),
  pageCommand('Page Down', 1, 'page-up'),
  motionCommand({
    title: 'Move to Document Start',
    summary: 'Move to the start of the document.',
    menu: 'edit.move-far',
    move: () => new Range(0),
  }),
  motionCommand({
    title: 'Move to Document End',
    summary: 'Move to the end of the document.',
    menu: 'edit.move-far',
    move: (view) => new Range(view.text.length),
  }),
  command({
    title: 'Scroll Up',
    summary: 'Scroll one row towards the start, and leave the cursor where it is.',
    menu: 'edit.scroll',
    run: ({ view, count = 1 }) => view.viewport.scrollBy(-count),
  }),
  command({
    title: 'Scroll Down',
    summary: 'Scroll one row towards the end, and leave the cursor where it is.',
    menu: 'edit.scroll',
    run: ({ view, count = 1 }) => view.viewport.scrollBy(count),
  }),
  command({
    title: 'Go to Line',
    summary: 'Move to a line by its number.',
    menu: 'search.go',
    verb: 'Go To',
    parameters: {
      line: text({ label: 'Line', help: 'A number, or LINE:COLUMN.', required: true }),
    },
    validate({ line }) {
      if (!parsePosition(line)) throw new UserError(`"${line}" is not a line number`);
    },
    run: ({ editor, view }, { line }) => goTo(editor, view, parsePosition(line)!),
  }),
  command({
    title: 'Go to Center Line',
    summary: 'Move to the line in the middle of the document.',
    menu: 'search.go',
    async run({ editor, view }) {
      await editor.tasks.run('Counting lines', (job) => countUpTo(view.text, Infinity, job));
      await goTo(editor, view, { line: Math.ceil(lineCount(view.text) / 2) });
    },
  }),
  command({
    title: 'Center Line',
    summary: "Scroll the cursor's line to the middle of the pane.",
    menu: 'edit.scroll',
    run: ({ view }) => view.viewport.reveal(view.cursor, 'centre'),
  }),
];
