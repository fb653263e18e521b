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
import { deactivateMark } from './mark.ts';

interface Step {
  readonly edits: readonly Edit[];
  readonly before: Selection | undefined;
  readonly after: Selection | undefined;
}

const undoRun = attached<Document, { isOpen: boolean }>(() => ({ isOpen: false }));

/** Takes the latest step out of the history, and leaves the text as it is. */
function takeStep({ history }: Document): Step {
  const before = history.undo()!.place;
  const { edits, place: after } = history.redo()!;
  history.undo();
  return { edits, before, after };
}

function record({ history }: Document, { edits, before, after }: Step): void {
  history.groupNow(() => edits.forEach((edit) => history.record(edit, before, after)));
}

/** Makes the last two steps one, as Emacs does with letters typed in a row. */
export function joinLastSteps(document: Document): void {
  const last = takeStep(document);
  const first = document.history.canUndo ? takeStep(document) : { ...last, edits: [] };
  record(document, { ...last, before: first.before, edits: [...first.edits, ...last.edits] });
}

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
  const { history, isModified } = document;
  if (!undoRun(document).isOpen) return;
  undoRun(document).isOpen = false;
  const undos: Step[] = [];
  for (let step; (step = history.redo());) {
    const before = Selection.single(lastChangeStart(step.edits));
    const edits = step.edits.map((edit) => edit.inverse).reverse();
    undos.push({ edits, before, after: undefined });
  }
  for (const step of undos.reverse()) record(document, step);
  if (!isModified) document.markSaved();
}

export const undoCommand: Command = commandsIn({ menu: 'emacs.change' })({
  title: 'Emacs Undo',
  summary: 'Take back the last change. After any other command, an undo is a change too.',
  run({ view, document, count = 1 }) {
    undoRun(document).isOpen = true;
    for (let left = count; left > 0; left--) {
      if (!document.history.canUndo) throw new UserError('No further undo information');
      view.travel('undo');
      if (view.selection.rectangle) view.jumpTo(view.cursor);
      deactivateMark(view);
    }
  },
});
