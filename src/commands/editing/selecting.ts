import { wholeLines } from '../../buffer/lines.ts';
import type { Span } from '../../buffer/text.ts';
import { Range, Selection } from '../../editor/selection.ts';
import type { View } from '../../editor/view.ts';
import { UserError } from '../../runtime/errors.ts';
import { paragraphAt, wordAt } from '../../text/motions.ts';
import { type Command, type Context, command } from '../command.ts';
import { extendRectangle, rectangleOf, selectRectangle } from './motion-command.ts';
import { byRows } from './motions.ts';

function selectEach(view: View, spanFor: (range: Range) => Span): void {
  view.select(
    view.selection.transform((range) => {
      const { from, to } = spanFor(range);
      return new Range(from, to);
    }),
  );
}

function selectWords(view: View): void {
  selectEach(view, (range) => (range.isEmpty ? wordAt(view.text, range.head) : range));
}

function selectLines(view: View): void {
  selectEach(view, (range) => {
    const lines = wholeLines(view.text, range);
    const isWhole = lines.from === range.from && lines.next === range.to;
    const last = isWhole ? wholeLines(view.text, new Range(range.to)) : lines;
    return { from: lines.from, to: last.next };
  });
}

function addCursor(view: View, direction: 1 | -1): void {
  const outermost = view.selection.ranges.at(direction > 0 ? -1 : 0)!;
  const added = byRows(direction)(view, outermost);
  const { layout } = view.viewport;
  if (layout.rowAt(added.head).from === layout.rowAt(outermost.head).from) return;
  view.select(view.selection.with(added));
}

async function addNextOccurrence({ editor, view }: Context): Promise<void> {
  const { text, selection } = view;
  const { main } = selection;
  if (main.isEmpty) return selectWords(view);
  const { compile, escapeLiteral } = await import('../../grep/pattern.ts');
  const { findNext } = await import('../../grep/search.ts');
  const find = escapeLiteral(text.string(main.from, main.to));
  const pattern = compile({ find, grep: false, caseSensitive: true, entireWord: false });
  const found = await editor.tasks.run('Searching', (job) =>
    findNext(text, pattern, main.to, job, { wrap: true }),
  );
  const extended = found && selection.with(new Range(found.from, found.to));
  if (!extended || extended.ranges.length <= selection.ranges.length) {
    throw new UserError('There are no more occurrences');
  }
  view.select(extended);
}

function selectNone(view: View): void {
  view.isMarkActive = false;
  view.select(Selection.single(view.cursor));
}

function toggleRectangle(view: View): void {
  const { rectangle, main } = view.selection;
  if (!rectangle) {
    // With nothing selected yet, the motions that follow draw the rectangle.
    if (main.isEmpty) [view.mark, view.isMarkActive] = [main.head, true];
    return selectRectangle(view, rectangleOf(view));
  }
  const { ranges, mainIndex } = view.selection;
  view.select(Selection.single(ranges.at(mainIndex === 0 ? -1 : 0)!.anchor, main.head));
}

export const selectingCommands: Command[] = [
  command({
    title: 'Select All',
    summary: 'Select the whole document.',
    menu: 'edit.select',
    inFields: true,
    run({ view }) {
      const top = view.viewport.topRow.from;
      view.isMarkActive = false;
      view.select(Selection.single(0, view.text.length));
      view.viewport.scrollTo(top);
    },
  }),
  command({
    title: 'Select None',
    summary: 'Leave one cursor, with nothing selected.',
    menu: 'edit.select',
    inFields: true,
    run: ({ view }) => selectNone(view),
  }),
  command({
    title: 'Select Word',
    summary: 'Select the word at the cursor.',
    menu: 'edit.select',
    inFields: true,
    run: ({ view }) => selectWords(view),
  }),
  command({
    title: 'Select Line',
    summary: 'Select whole lines, and on repeating, one more.',
    menu: 'edit.select',
    repeats: true,
    run: ({ view }) => selectLines(view),
  }),
  command({
    title: 'Select Paragraph',
    summary: 'Select the lines around the cursor, up to the nearest blank ones.',
    menu: 'edit.select',
    run: ({ view }) =>
      selectEach(view, (range) => ({
        from: paragraphAt(view.text, range.from).from,
        to: paragraphAt(view.text, wholeLines(view.text, range).to).to,
      })),
  }),
  command({
    title: 'Add Cursor Above',
    summary: 'Add a cursor in the row above the first.',
    menu: 'edit.cursors',
    repeats: true,
    run: ({ view }) => addCursor(view, -1),
  }),
  command({
    title: 'Add Cursor Below',
    summary: 'Add a cursor in the row below the last.',
    menu: 'edit.cursors',
    repeats: true,
    run: ({ view }) => addCursor(view, 1),
  }),
  command({
    title: 'Add Next Occurrence',
    summary: 'Select the word at the cursor, and then each next place with the same text too.',
    menu: 'edit.cursors',
    repeats: true,
    run: addNextOccurrence,
  }),
  command({
    title: 'Rectangular Selection',
    summary: 'Turn the selection into a rectangle or back, or start one for the arrows to draw.',
    menu: 'edit.rectangle',
    isChecked: ({ view }) => view.selection.rectangle !== undefined,
    run: ({ view }) => toggleRectangle(view),
  }),
  command({
    title: 'Extend Rectangle Up',
    summary: 'Select a rectangle one row further up. Shift and the arrows then resize it.',
    menu: 'edit.rectangle',
    repeats: true,
    run: ({ view }) => extendRectangle(view, { move: byRows(-1) }),
  }),
  command({
    title: 'Extend Rectangle Down',
    summary: 'Select a rectangle one row further down. Shift and the arrows then resize it.',
    menu: 'edit.rectangle',
    repeats: true,
    run: ({ view }) => extendRectangle(view, { move: byRows(1) }),
  }),
  command({
    title: 'Cancel',
    summary: 'Stop long work, close what is in front, or else drop the selection.',
    menu: 'edit.select',
    run({ editor, view }) {
      const task = editor.tasks.running.findLast(({ isLong }) => isLong);
      if (task) task.cancel();
      else if (view.selection.ranges.length > 1 || !view.selection.isEmpty) selectNone(view);
      view.isMarkActive = false;
    },
  }),
];
