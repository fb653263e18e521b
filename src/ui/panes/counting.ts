import { type Counts, lineBreaksIn } from '../../buffer/counts.ts';
import type { LineNumber } from '../../buffer/lines.ts';
import type { Offset, Text } from '../../buffer/text.ts';
import type { Editor } from '../../editor/editor.ts';
import { attached } from '../../runtime/attached.ts';

const COUNTED_PER_FRAME = 64 * 1024;
const COUNTED_PER_SLICE = 512 * 1024;

/** Whether the texts on screen are being counted between keys. */
const counters = attached<Editor, { isRunning: boolean }>(() => ({ isRunning: false }));

function countInBackground(editor: Editor): void {
  const counter = counters(editor);
  if (counter.isRunning) return;
  counter.isRunning = true;
  const slice = (): void => {
    const isCounted = ({ view }: { view: { text: Text } }): boolean =>
      view.text.countsWithin(COUNTED_PER_SLICE) !== undefined;
    if (!editor.panes.all.every(isCounted)) return void setImmediate(slice);
    counter.isRunning = false;
    editor.changed.emit();
  };
  setImmediate(slice);
}

/** The counts of a range if they are cheap to know. If not, a later frame will have them. */
export function countsForFrame(
  editor: Editor,
  text: Text,
  from: Offset,
  to: Offset,
): Counts | undefined {
  const budget = counters(editor).isRunning ? COUNTED_PER_FRAME / 4 : COUNTED_PER_FRAME;
  const counts = text.countsWithin(budget, from, to);
  if (!counts) countInBackground(editor);
  return counts;
}

export function lineNumberForFrame(
  editor: Editor,
  text: Text,
  offset: Offset,
): LineNumber | undefined {
  const counts = countsForFrame(editor, text, 0, offset);
  return counts && lineBreaksIn(counts) + 1;
}
