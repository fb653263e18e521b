import type { Change } from '../../buffer/edit.ts';
import {
  type Line,
  breakLengthBefore,
  lineAfter,
  lineBefore,
  wholeLines,
} from '../../buffer/lines.ts';
import { TextBuilder } from '../../buffer/text-builder.ts';
import { Range, type Selection } from '../../editor/selection.ts';
import type { View } from '../../editor/view.ts';
import { partitionPoint } from '../../runtime/numbers.ts';
import { type Command, command } from '../command.ts';

/** The runs of whole lines that the selection touches, each run as one `Line`. */
export function lineBlocks({ selection, text }: View): Line[] {
  const blocks: Line[] = [];
  for (const range of selection.ranges) {
    const lines = wholeLines(text, range);
    const last = blocks.at(-1);
    // The empty line at the very end has nothing that a run could include it by.
    const joins = last && lines.from <= last.next && lines.next > lines.from;
    if (joins) blocks[blocks.length - 1] = { ...lines, from: last.from };
    else if (lines.from !== last?.from) blocks.push(lines);
  }
  return blocks;
}

/** The selection with each range moved as far as its block has. */
function carried(view: View, blocks: Line[], distances: number[]): Selection {
  return view.selection.transform(({ anchor, head, from }) => {
    const distance = distances[partitionPoint(blocks, (block) => block.from <= from) - 1]!;
    return new Range(anchor + distance, head + distance);
  });
}

function moveLines(view: View, direction: 'up' | 'down'): void {
  const { text } = view;
  const blocks = lineBlocks(view);
  const changes: Change[] = [];
  const distances: number[] = [];
  for (const block of blocks) {
    const other = direction === 'up' ? lineBefore(text, block) : lineAfter(text, block);
    if (!other || other.from === text.length || block.from === text.length) return;
    const [upper, lower] = direction === 'up' ? [other, block] : [block, other];
    // The break between them stays between them, so a last line without one stays without.
    const swapped = new TextBuilder()
      .appendRange(text, lower.from, lower.to)
      .appendRange(text, upper.to, upper.next)
      .appendRange(text, upper.from, upper.to);
    changes.push({ from: upper.from, to: lower.to, insert: swapped.finish() });
    const distance = other.to - other.from + upper.next - upper.to;
    distances.push(direction === 'up' ? -distance : distance);
  }
  view.edit(changes, { selection: () => carried(view, blocks, distances) });
}

function duplicateLines(view: View): void {
  const { text, document } = view;
  const blocks = lineBlocks(view);
  let growth = 0;
  const distances: number[] = [];
  const changes = blocks.map(({ from, to, next }) => {
    const copy = new TextBuilder().appendRange(text, from, next);
    if (next === to) copy.append(document.lineBreak);
    distances.push((growth += copy.length));
    return { from, to: from, insert: copy.finish() };
  });
  view.edit(changes, { selection: () => carried(view, blocks, distances) });
}

function deleteLines(view: View): void {
  let kept = 0;
  const changes = lineBlocks(view).map(({ from, to, next }) => {
    // A last line with no break of its own takes the one before it.
    const start = next > to ? from : Math.max(kept, from - breakLengthBefore(view.text, from));
    kept = next;
    return { from: start, to: next };
  });
  view.edit(changes);
}

export const lineCommands: Command[] = [
  command({
    title: 'Move Lines Up',
    summary: 'Exchange the selected lines with the one above.',
    menu: 'edit.lines',
    repeats: true,
    opposite: 'move-lines-down',
    run: ({ view }) => moveLines(view, 'up'),
  }),
  command({
    title: 'Move Lines Down',
    summary: 'Exchange the selected lines with the one below.',
    menu: 'edit.lines',
    repeats: true,
    opposite: 'move-lines-up',
    run: ({ view }) => moveLines(view, 'down'),
  }),
  command({
    title: 'Duplicate Lines',
    summary: 'Copy the selected lines below themselves.',
    menu: 'edit.lines',
    repeats: true,
    run: ({ view }) => duplicateLines(view),
  }),
  command({
    title: 'Delete Lines',
    summary: 'Delete every line that the selection touches.',
    menu: 'edit.lines',
    repeats: true,
    run: ({ view }) => deleteLines(view),
  }),
];
