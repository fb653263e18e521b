import type { Editor } from '../../editor/editor.ts';
import { documentAt, reloadDocument } from '../../editor/files/open.ts';
import { watchUser } from '../../editor/files/waiting.ts';
import { UserError } from '../../runtime/errors.ts';
import { counted } from '../../runtime/wording.ts';
import { UndoRecord, type Undone } from '../../search/undo-record.ts';
import type { Operation } from './applier.ts';
import { showSkipped } from './change-files.ts';
import { changeMany, changingOf, requireNoChange } from './changing.ts';

/** Returns how many documents were put back. */
function undoUnsaved(editor: Editor, { unsaved }: Operation, { skipped }: Undone): number {
  let count = 0;
  for (const { document, change, edit } of unsaved) {
    if (!editor.documents.includes(document)) continue;
    if (document.text.equals(edit.after) && !document.isReadOnly) {
      if (document.text === edit.after && edit.size > 0) document.travel('undo');
      else document.apply([{ from: 0, to: edit.after.length, insert: edit.before }]);
      if (change.changesForm) document.form = change.original.form;
      count++;
    } else if (!document.text.equals(edit.before)) {
      skipped.push({ ...change.file, problem: 'edited since, so left alone' });
    }
  }
  return count;
}

/** Takes back the last change to many files, whether this editor made it or another program. */
export async function undoChanges(editor: Editor, asks: boolean): Promise<void> {
  const { operations } = changingOf(editor);
  requireNoChange(editor);
  const latest = UndoRecord.latest();
  const own = operations.at(-1);
  const operation = own?.record.fileCount === 0 || own?.record.isSameAs(latest) ? own : undefined;
  const record = operation?.record ?? latest;
  if (!record) throw new UserError('There is no multi-file change to undo');
  const count = record.fileCount + (operation?.unsaved.length ?? 0);
  if (asks) {
    await editor.host.choose({
      title: 'Undo Multi-File Replace',
      message: `${record.title}\nTake this back in ${counted(count, 'file')}? Files edited since are left alone.`,
      answers: ['Undo'],
    });
  }
  const hasMovedOn = watchUser(editor);
  const undone: Undone =
    record.fileCount > 0
      ? await changeMany(editor, record.remoteFiles, 'Restoring files', (job) => record.undo(job))
      : { restored: [], skipped: [] };
  for (const location of undone.restored) {
    const document = documentAt(editor, location);
    if (document && !document.isModified) await reloadDocument(editor, document, location);
  }
  const restored =
    undone.restored.length + (operation ? undoUnsaved(editor, operation, undone) : 0);
  if (operation) operations.pop();
  const { length } = undone.skipped;
  await showSkipped(editor, undone.skipped, hasMovedOn());
  const message = `Restored ${counted(restored, 'file')}${length > 0 ? `; ${length} skipped` : ''}`;
  editor.notify(message, length > 0 ? 'warning' : 'info');
}
