import { lineEnd, lineStart } from '../../buffer/lines.ts';
import { Range } from '../../editor/selection.ts';
import type { View } from '../../editor/view.ts';
import { nextGrapheme, previousGrapheme } from '../../text/graphemes.ts';
import {
  type Motion,
  paragraphEnd,
  paragraphStart,
  wordEnd,
  wordPartEnd,
  wordPartStart,
  wordStart,
} from '../../text/motions.ts';
import { type Command, command } from '../command.ts';

/** Deletes the selection if there is one, and otherwise from each cursor as far as a motion goes. */
export function deleteBy(view: View, motion: Motion, run?: string): void {
  const { isEmpty } = view.selection;
  view.editEach(
    (range) => {
      const { from, to } = isEmpty ? new Range(range.head, motion(view.text, range.head)) : range;
      return { from, to };
    },
    { run: isEmpty ? run : undefined },
  );
}

/** At the edge of a line, the line break is what there is to delete. */
const orBreak =
  (toEdge: Motion, step: Motion): Motion =>
  (text, offset) =>
    toEdge(text, offset) === offset ? step(text, offset) : toEdge(text, offset);

function deletion(
  title: string,
  what: string,
  motion: Motion,
  extra: Partial<Command> = {},
): Command {
  return command({
    title,
    summary: `Delete the selection, or else ${what}.`,
    menu: 'edit.delete',
    inFields: true,
    repeats: true,
    run: ({ view }) => deleteBy(view, motion),
    ...extra,
  });
}

export const deletingCommands: Command[] = [
  deletion('Delete Backward', 'the letter before the cursor', previousGrapheme, {
    opposite: 'delete-forward',
    run: ({ view }) => deleteBy(view, previousGrapheme, 'deleting'),
  }),
  deletion('Delete Forward', 'the letter after the cursor', nextGrapheme, {
    opposite: 'delete-backward',
    run: ({ view }) => deleteBy(view, nextGrapheme, 'deleting'),
  }),
  deletion('Delete Word Backward', 'back to the start of a word', wordStart),
  deletion('Delete Word Forward', 'on to the end of a word', wordEnd),
  deletion('Delete Word Part Backward', 'back one part of a CamelCase name', wordPartStart),
  deletion('Delete Word Part Forward', 'on one part of a CamelCase name', wordPartEnd),
  deletion(
    'Delete to Line Start',
    'back to the start of the line',
    orBreak(lineStart, previousGrapheme),
  ),
  deletion('Delete to Line End', 'on to the end of the line', orBreak(lineEnd, nextGrapheme)),
  deletion('Delete to Paragraph Start', 'back to the start of the paragraph', paragraphStart),
  deletion('Delete to Paragraph End', 'on to the end of the paragraph', paragraphEnd),
  deletion('Delete to Document Start', 'everything before the cursor', () => 0),
  deletion('Delete to Document End', 'everything after the cursor', (text) => text.length),
];
