/** Line breaks, indentation and the blanks between words. */
import { lineAt, lineBefore, lineEnd, lineStart, linesIn } from '../../buffer/lines.ts';
import type { Offset } from '../../buffer/text.ts';
import type { View } from '../../editor/view.ts';
import { columnAt, seekColumn } from '../../text/columns.ts';
import {
  graphemeAt,
  graphemeBefore,
  previousGrapheme,
  skipBackward,
  skipForward,
} from '../../text/graphemes.ts';
import { indentationEnd, isBlank, isBlankLine } from '../../text/motions.ts';
import type { Column } from '../../text/width.ts';
import type { Command, Context } from '../command.ts';
import { commandsIn } from './emacs-command.ts';
import { hasActiveRegion, regionOf } from './mark.ts';
import { Point, blanksBetween, copiesOf } from './point.ts';
import { isWhiteSpace, overLines } from './units.ts';

const command = commandsIn({ menu: 'emacs.change', submenu: ['Spaces and Lines'] });

const atPoint =
  (work: (point: Point, count: number | undefined) => void) =>
  ({ view, count }: Context): void =>
    Point.edit(view, (point) => work(point, count));

/** The indentation of the line above, unless that is blank. */
function indentationAbove(point: Point, offset: Offset): Column {
  const { text } = point;
  const above = lineBefore(text, lineAt(text, offset));
  return above && !isBlankLine(text, above) ? point.columnOf(indentationEnd(text, above.from)) : 0;
}

function newline(point: Point, count: number | undefined): void {
  point.breakLine(count);
  if (count === 0 || !point.view.document.option('autoIndent')) return;
  const end = previousGrapheme(point.text, point.at);
  point.replace(skipBackward(point.text, end, isBlank), end);
  point.indentLineTo(indentationAbove(point, point.at));
}

function tabToTabStop(point: Point): void {
  const { column, tabWidth } = point;
  point.deleteTo(skipBackward(point.text, point.at, isBlank));
  point.indentTo(column - (column % tabWidth) + tabWidth);
}

/** Indents to under the next word of the line above, or else to the next tab stop. */
function indentRelative(point: Point): void {
  const { text, column, tabWidth } = point;
  let above = lineBefore(text, lineAt(text, point.at));
  while (above && above.from === above.to) above = lineBefore(text, above);
  if (above) {
    const { offset } = seekColumn(text, above, column, tabWidth);
    const gap = skipForward(text, offset, (letter) => !isWhiteSpace(letter));
    const word = skipForward(text, gap, isBlank);
    if (gap < above.to) return point.indentTo(point.columnOf(word));
  }
  tabToTabStop(point);
}

/** Gives the region's lines the indentation that `columnFor` makes of each one's own. */
export function indentRegion(view: View, columnFor: (own: Column) => Column): void {
  const { text } = view;
  const tabWidth = view.document.option('tabWidth');
  const changes = [...linesIn(text, regionOf(view))].flatMap((line) => {
    const blanks = { from: line.from, to: indentationEnd(text, line.from) };
    const { column } = seekColumn(text, blanks, Infinity, tabWidth);
    if (line.from === line.to || columnFor(column) === column) return [];
    return { ...blanks, insert: blanksBetween(view, 0, columnFor(column)) };
  });
  view.edit(changes);
  view.jumpTo(view.cursor);
}

/** Of the region's lines that are not blank. */
export function leastIndentation(view: View): Column {
  const { text } = view;
  const tabWidth = view.document.option('tabWidth');
  let least: Column | undefined;
  for (const line of linesIn(text, regionOf(view))) {
    const end = indentationEnd(text, line.from);
    if (end < line.to) least = Math.min(least ?? Infinity, columnAt(text, end, tabWidth));
  }
  return least ?? 0;
}

function indent({ view }: Context): void {
  if (!hasActiveRegion(view)) return Point.edit(view, indentRelative);
  Point.edit(view, (point) => {
    const column = indentationAbove(point, regionOf(view).from);
    indentRegion(view, () => column);
    point.at = view.cursor;
  });
}

function joinToLineAbove(point: Point): void {
  point.at = lineStart(point.text, point.at);
  if (point.at === 0) return;
  point.deleteTo(previousGrapheme(point.text, point.at));
  point.deleteBlanks();
  const { text, at } = point;
  const isTight =
    /^[\r\n([{]?$/.test(graphemeBefore(text, at).slice(0, 1)) ||
    /^[\r\n)\]}]?$/.test(graphemeAt(text, at).slice(0, 1));
  if (!isTight) point.replace(at, at, ' ');
}

function joinLines(point: Point, count: number | undefined): void {
  const { view, text } = point;
  if (count === undefined && hasActiveRegion(view)) {
    const { from, to } = regionOf(view);
    point.at = to > lineEnd(text, from) ? to : from;
    while (lineStart(point.text, point.at) > from) joinToLineAbove(point);
  } else if (count === undefined) joinToLineAbove(point);
  else {
    const { to, next } = lineAt(text, point.at);
    point.at = next;
    if (next > to) joinToLineAbove(point);
  }
  view.isMarkActive = false;
}

function deleteBlankLines(point: Point): void {
  const line = lineAt(point.text, point.at);
  const isThisBlank = isBlankLine(point.text, line);
  const { text } = point;
  const lastWord = skipBackward(text, line.from, isWhiteSpace);
  const runStart = lastWord > 0 ? overLines(text, lastWord, 1) : 0;
  const nextWord = skipForward(text, line.next, isWhiteSpace);
  const runEnd = nextWord < text.length ? lineStart(text, nextWord) : nextWord;
  const isLast = line.next === text.length && line.next > line.to;
  if (isThisBlank) point.at = line.from;
  if (isThisBlank && runStart === line.from && runEnd === line.next && !isLast) {
    return point.deleteTo(line.next);
  }
  point.replace(line.next, runEnd);
  if (isThisBlank) point.deleteTo(runStart);
  const rest = lineAt(point.text, point.at);
  if (isThisBlank && rest.next === point.text.length && rest.next > rest.to) {
    point.deleteTo(rest.next);
  }
}

function justOneSpace(point: Point, count = 1): void {
  const { text } = point;
  const isSpace = count < 0 ? isWhiteSpace : isBlank;
  const start = skipBackward(text, point.at, isSpace);
  const wanted = Math.abs(count);
  const kept = Math.min(wanted, skipForward(text, start, (letter) => letter === ' ') - start);
  point.at = start + kept;
  point.deleteTo(skipForward(text, start, isSpace));
  point.insert(copiesOf(' ', wanted - kept));
}

export const spacingCommands: Command[] = [
  command({
    title: 'Newline',
    summary: 'Start a new line, indented like the one above if auto-indent is on.',
    inFields: false,
    run({ commands, view, count }) {
      const hasCursors = view.selection.ranges.length > 1 && !view.isMarkActive;
      if (hasCursors) return commands.run('insert-line-break', {}, { view, count });
      return Point.edit(view, (point) => newline(point, count));
    },
  }),
  command({
    title: 'Newline Without Indenting',
    summary: 'Insert a line break and nothing else.',
    inFields: false,
    run: atPoint((point) => point.breakLine()),
  }),
  command({
    title: 'Open Line',
    summary: 'Insert a line break after point.',
    inFields: false,
    run: atPoint((point, count) => {
      const { at } = point;
      point.breakLine(count);
      point.at = lineEnd(point.text, at);
    }),
  }),
  command({
    title: 'Split Line',
    summary: 'Move the rest of the line straight down.',
    inFields: false,
    run: atPoint((point) => {
      point.at = skipForward(point.text, point.at, isBlank);
      const { at, column } = point;
      point.breakLine();
      point.indentTo(column);
      point.at = at;
    }),
  }),
  command({
    title: 'Indent for Tab Command',
    summary:
      'Indent to under the next word of the line above, or line the region up with that line.',
    inFields: false,
    run: indent,
  }),
  command({
    title: 'Tab to Tab Stop',
    summary: 'Insert blanks as far as the next tab stop.',
    inFields: false,
    run: atPoint(tabToTabStop),
  }),
  command({
    title: 'Default Indent New Line',
    summary: 'Break the line in place of the blanks around point, and indent the new one.',
    inFields: false,
    run: atPoint((point) => {
      point.deleteBlanks();
      point.breakLine();
      point.indentTo(indentationAbove(point, point.at));
    }),
  }),
  command({
    title: 'Delete Indentation',
    summary: "Join this line to the one above, or with an argument below, or the region's lines.",
    run: atPoint(joinLines),
  }),
  command({
    title: 'Delete Blank Lines',
    summary: 'Delete the blank lines after this one, all but one of a run, or a single one.',
    run: atPoint(deleteBlankLines),
  }),
  command({
    title: 'Just One Space',
    summary: 'Leave one space in place of the blanks around point.',
    run: atPoint(justOneSpace),
  }),
  command({
    title: 'Delete Horizontal Space',
    summary: 'Delete the blanks around point, or with an argument only those before it.',
    run: atPoint((point, count) =>
      count === undefined
        ? point.deleteBlanks()
        : point.deleteTo(skipBackward(point.text, point.at, isBlank)),
    ),
  }),
];
