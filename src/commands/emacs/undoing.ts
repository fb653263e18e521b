/**
 * Emacs's undo on the ordinary history. A run of undos walks back through it. Once the run is
 * over, they are written into the history as changes of their own, and so can be undone in turn.
 */
import type { Edit } from '../../buffer/edit.ts';
import type { Document } from '../../editor/document.ts';
import { Selection } from '../../editor/selection.ts';
import { attached } from '../../runtime/attached.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Command } from '../command.ts';
import { commandsIn } from './emacs-command.ts';
import { deactivateMark, markMoves } from './mark.ts';

const undoRun = attached<Document, { isOpen: boolean }>(() => ({ isOpen: false }));

/** Where the last change of a step starts, taking insertions that adjoin as one. */
function lastChangeStart(edits: readonly Edit[]): number {
  let start: number | undefined;
  for (const edit of edits.toReversed()) {
    const { from, to, newFrom, newTo } = edit.replacement(edit.size - 1);
    if (start !== undefined && (from < to || newTo !== start)) break;
    start = newFrom;
    if (from < to) break;
  }
  return start!;
}

/** Ends a run of undos. Call it before anything else changes the document. */
export function endUndoRun(document: Document): void {
  if (!undoRun(document).isOpen) return;
  undoRun(document).isOpen = false;
  document.history.keepUndos((edits) => Selection.single(lastChangeStart(edits)));
}

export const undoCommand: Command = commandsIn({ menu: 'emacs.change' })({
  title: 'Emacs Undo',
  summary: 'Take back the last change. After any other command, an undo is a change too.',
  run({ view, document, count = 1 }) {
    undoRun(document).isOpen = true;
    for (let left = count; left > 0; left--) {
      if (!document.history.canUndo) throw new UserError('No further undo information');
      const { mark } = view;
      view.travel('undo');
      const move = markMoves.get(view.text);
      if (move?.from !== undefined && move.to === mark) view.mark = move.from;
      if (view.selection.rectangle) view.jumpTo(view.cursor);
      deactivateMark(view);
    }
  },
});
