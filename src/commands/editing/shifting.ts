import type { Change } from '../../buffer/edit.ts';
import { lineEnd, linesIn } from '../../buffer/lines.ts';
import type { Offset } from '../../buffer/text.ts';
import { Range, Selection } from '../../editor/selection.ts';
import type { View } from '../../editor/view.ts';
import { indentationTo, seekColumn } from '../../text/columns.ts';
import { skipForward } from '../../text/graphemes.ts';
import { isBlank } from '../../text/motions.ts';
import { type Command, command } from '../command.ts';
import { lineBlocks } from './lines.ts';

/** Whether some range holds a line break. */
export function selectsLines({ selection, text }: View): boolean {
  return selection.ranges.some(({ from, to }) => lineEnd(text, from, to) < to);
}

/** Where each touched line's shifting happens: at its start, or at a rectangle's left edge. */
function* shiftPoints(view: View, isIndenting: boolean): Generator<Offset> {
  const { selection, text } = view;
  if (selection.rectangle) return yield* selection.ranges.map(({ from }) => from);
  const skipsEmpty = isIndenting && selectsLines(view);
  for (const { from, next } of lineBlocks(view)) {
    for (const line of linesIn(text, { from, to: next })) {
      if (!skipsEmpty || line.to > line.from) yield line.from;
    }
  }
}

function* shifts(view: View, columns: number, spacesOnly: boolean): Generator<Change> {
  const { text, document } = view;
  const tabWidth = document.option('tabWidth');
  const useTabs = !spacesOnly && !document.option('autoExpandTabs');
  for (const from of shiftPoints(view, columns > 0)) {
    const to = skipForward(text, from, isBlank);
    if (columns > 0) {
      // Spaces before a tab would be swallowed by it.
      const at = useTabs ? from : to;
      yield { from: at, to: at, insert: indentationTo(columns, tabWidth, useTabs) };
    } else if (spacesOnly) {
      const width = seekColumn(text, { from, to }, Infinity, tabWidth).column;
      const kept = seekColumn(text, { from, to }, width + columns, tabWidth);
      const insert = ' '.repeat(Math.max(0, width + columns - kept.column));
      yield { from: kept.offset, to, insert };
    } else {
      yield { from, to: seekColumn(text, { from, to }, -columns, tabWidth).offset };
    }
  }
}

/** Shifts the touched lines right, or left if `columns` is negative. Whole lines stay selected. */
export function shiftLines(view: View, columns: number, spacesOnly = false): void {
  const { selection, isMarkActive } = view;
  view.edit(shifts(view, columns, spacesOnly), {
    selection: (edit) =>
      selection.transform(({ anchor, head, from, isEmpty }) => {
        const moved = (offset: Offset): Offset =>
          edit.map(offset, !isEmpty && offset === from ? 'before' : 'after');
        return new Range(moved(anchor), moved(head));
      }),
  });
  if (isMarkActive) [view.mark, view.isMarkActive] = [view.selection.main.anchor, true];
}

function shifting(title: string, direction: 1 | -1, bySpace: boolean): Command {
  const way = direction > 0 ? 'right' : 'left';
  return command({
    title,
    summary: `Move the selected lines ${way} by one ${bySpace ? 'space' : 'tab stop'}.`,
    menu: 'text.shift',
    repeats: true,
    batch: { examples: ['--in-place notes.txt'] },
    run({ editor, view, document }) {
      // Without a screen there is no cursor's line to mean.
      if (!editor.host.isInteractive && view.selection.isEmpty && view.cursor === 0) {
        view.select(Selection.single(0, view.text.length));
      }
      shiftLines(view, direction * (bySpace ? 1 : document.option('tabWidth')), bySpace);
    },
  });
}

export const shiftingCommands: Command[] = [
  shifting('Shift Left', -1, false),
  shifting('Shift Right', 1, false),
  shifting('Shift Left One Space', -1, true),
  shifting('Shift Right One Space', 1, true),
];
