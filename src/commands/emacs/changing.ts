import { lineAfter, lineAt, withLineEnding } from '../../buffer/lines.ts';
import type { Offset, Span } from '../../buffer/text.ts';
import { byteLength } from '../../buffer/utf8.ts';
import { text as textParameter } from '../../editor/parameters.ts';
import { Range } from '../../editor/selection.ts';
import type { View } from '../../editor/view.ts';
import { UserError } from '../../runtime/errors.ts';
import { graphemeAt, graphemeBefore, previousGrapheme, skipForward } from '../../text/graphemes.ts';
import type { Command, Context } from '../command.ts';
import { characterOf } from './characters.ts';
import { commandsIn } from './emacs-command.ts';
import { overExpressions } from './expressions.ts';
import { withInitials } from './letter-case.ts';
import { deactivateMark, hasActiveRegion, regionOf, requireMark } from './mark.ts';
import { Point, copiesOf } from './point.ts';
import {
  type Stride,
  edgeError,
  fallsShort,
  isSymbolPart,
  isWhiteSpace,
  overLetters,
  overLines,
  overWords,
} from './units.ts';

const command = commandsIn({ menu: 'emacs.change' });

type CaseChange = (text: string) => string;

const upper: CaseChange = (text) => text.toUpperCase();
const lower: CaseChange = (text) => text.toLowerCase();
const capitalised: CaseChange = (text) => withInitials(text, lower);

/** Returns where the span ends afterwards. */
function changeCase(point: Point, { from, to }: Span, change: CaseChange): Offset {
  const { view, at } = point;
  const { mark } = view;
  const old = point.text.string(from, to);
  const changed = change(old);
  const end = from + byteLength(changed);
  if (changed !== old) point.replace(from, to, changed);
  // The letters are still the same ones, so places among them stay.
  if (end === to) [point.at, view.mark] = [at, mark];
  if (from < to) view.isMarkActive = false;
  return end;
}

function wordCase(title: string, result: string, change: CaseChange): Command {
  return command({
    title,
    summary: `Put the rest of the word ${result}, and move past it.`,
    run: ({ view, count = 1 }) =>
      Point.edit(view, (point) => {
        const words = new Range(point.at, overWords(point.text, point.at, count));
        point.at = changeCase(point, words, change);
      }),
  });
}

function regionCase(title: string, result: string, change: CaseChange): Command {
  return command({
    title,
    summary: `Put the region ${result}.`,
    run({ view }) {
      const spans = view.selection.ranges.length > 1 ? view.selection.ranges : [regionOf(view)];
      Point.edit(view, (point) => {
        for (const span of spans.toReversed()) changeCase(point, span, change);
      });
    },
  });
}

/** Moves point over units. It may fail, or add the lines that are missing. */
type Mover = (point: Point, count: number) => void;

const moverOf =
  (over: Stride): Mover =>
  (point, count) =>
    void (point.at = over(point.text, point.at, count));

const letterMover: Mover = (point, count) => {
  const isShort = fallsShort(overLetters, point.text, point.at, count);
  point.at = overLetters(point.text, point.at, count);
  if (isShort) throw edgeError(count);
};

const lineMover: Mover = (point, count) => {
  if (count <= 0) return moverOf(overLines)(point, count);
  let line = lineAt(point.text, point.at);
  let missing = count;
  for (let next; missing > 0 && (next = lineAfter(point.text, line)); missing--) line = next;
  point.at = missing > 0 ? line.to : line.from;
  point.breakLine(missing);
};

function swap(point: Point, one: Span, other: Span): void {
  const [first, second] = one.from > other.from ? [other, one] : [one, other];
  if (first.to > second.from) throw new UserError('There are not two things to transpose');
  const { text } = point;
  point.replace(second.from, second.to, text.slice(first.from, first.to));
  point.replace(first.from, first.to, text.slice(second.from, second.to));
}

/** Drags the unit before point past `count` others. With 0, swaps those at point and the mark. */
function transpose(point: Point, move: Mover, count: number): void {
  const pass = (units: number): Range => {
    move(point, units);
    const far = point.at;
    move(point, -units);
    return new Range(far, point.at);
  };
  const size = ({ from, to }: Span): number => to - from;
  if (count === 0) {
    const mark = requireMark(point.view);
    const here = pass(1);
    point.at = mark;
    const there = pass(1);
    swap(point, here, there);
    const growth = size(here) - size(there);
    point.at = there.from - (there.from > here.from ? growth : 0);
    point.view.mark = here.from + (here.from > there.from ? growth : 0);
    return;
  }
  const dragged = pass(-1);
  if (count < 0) point.at = dragged.anchor;
  const passed = pass(count);
  swap(point, dragged, passed);
  point.at = passed.anchor + (count < 0 ? size(dragged) : 0);
}

function transposing(title: string, units: string, move: Mover): Command {
  return command({
    title,
    summary: `Swap the ${units} around point, and move past them.`,
    inFields: move !== lineMover,
    run: ({ view, count }) =>
      Point.edit(view, (point) => {
        const takesLastTwo = move === letterMover && count === undefined && point.isAtLineEnd;
        if (takesLastTwo) point.at = previousGrapheme(point.text, point.at);
        transpose(point, move, count ?? 1);
      }),
  });
}

function insertCopies(view: View, content: string, count: number): void {
  deactivateMark(view);
  const fitted = content === '\n' ? withLineEnding(content, view.document.lineEnding) : content;
  view.insert(copiesOf(fitted, Math.max(0, count)));
}

function characterWithCode(code: number, described: string): string {
  const exists = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
  if (!exists) throw new UserError(`No character has the ${described}`);
  return String.fromCodePoint(code);
}

/** Octal digits give a character by its code. A key that ends them, other than Return, is typed. */
async function quotedInsert({ editor, view, count = 1 }: Context): Promise<void> {
  let digits = '';
  let key = await editor.host.readKey('C-q-');
  for (; /^[0-7]$/.test(key.name); key = await editor.host.readKey(`C-q ${digits}-`)) {
    digits += key.name;
  }
  if (!digits) return insertCopies(view, characterOf(key), count);
  if (key.name === 'ctrl+g') return;
  insertCopies(view, characterWithCode(parseInt(digits, 8), `octal code ${digits}`), count);
  if (key.text) view.insert(key.text);
}

/** Encloses the region or `count` expressions. An empty pair is spaced from its neighbours. */
function insertParentheses(point: Point, count: number | undefined): void {
  const { view, text, at } = point;
  const isRegion = hasActiveRegion(view);
  const { from, to } = isRegion
    ? regionOf(view)
    : new Range(at, overExpressions(text, at, count ?? 0));
  const start = isRegion ? from : Math.min(to, skipForward(text, from, isWhiteSpace));
  const gap = (letter: string, bracket: string): string =>
    !isRegion && (letter === bracket || (letter !== '' && isSymbolPart(letter))) ? ' ' : '';
  point.replace(to, to, `)${gap(graphemeAt(text, to), '(')}`);
  point.at = start;
  point.insert(`${from < to ? '' : gap(graphemeBefore(text, start), ')')}(`);
}

export const changingCommands: Command[] = [
  wordCase('Upcase Word', 'in upper case', upper),
  wordCase('Downcase Word', 'in lower case', lower),
  wordCase('Capitalize Word', 'in lower case with a capital', capitalised),
  regionCase('Upcase Region', 'in upper case', upper),
  regionCase('Downcase Region', 'in lower case', lower),
  regionCase('Capitalize Region', 'in lower case with capital initials', capitalised),
  transposing('Transpose Chars', 'letters', letterMover),
  transposing('Transpose Words', 'words', moverOf(overWords)),
  transposing('Transpose Lines', 'lines', lineMover),
  transposing('Transpose Sexps', 'balanced expressions', moverOf(overExpressions)),
  command({
    title: 'Quoted Insert',
    summary: 'Insert the next key as a character, or a character by its octal code.',
    asks: true,
    run: quotedInsert,
  }),
  command({
    title: 'Insert Char',
    summary: 'Insert a character by its Unicode number.',
    inFields: false,
    verb: 'Insert',
    parameters: { code: textParameter({ label: 'Hexadecimal code', required: true }) },
    run({ view, count = 1 }, { code }) {
      const digits = /^\s*(?:u\+|#x|0x)?([\da-f]+)\s*$/i.exec(code)?.[1] ?? '';
      insertCopies(
        view,
        characterWithCode(parseInt(digits, 16), `hexadecimal code ${code}`),
        count,
      );
    },
  }),
  command({
    title: 'Insert Parentheses',
    summary: 'Put brackets around point, the region, or so many expressions.',
    run: ({ view, count }) => Point.edit(view, (point) => insertParentheses(point, count)),
  }),
  command({
    title: 'Dabbrev Expand',
    summary: 'Complete the word from the nearest one that starts alike. Repeat for the next.',
    run: async (context) => (await import('./dabbrev.ts')).expandWord(context),
  }),
];
