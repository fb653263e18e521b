import { locate } from '../../io/locate.ts';
import type { Location } from '../../io/location.ts';
import { untilCancelled } from '../../io/until-cancelled.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import type { Document } from '../document.ts';
import type { Editor } from '../editor.ts';
import { savesOf, underNewName } from './save.ts';

/** The open documents of a file, or of the files in a folder. */
export function documentsWithin({ documents }: Editor, { id }: Location): Document[] {
  return documents.filter(({ location }) => `${location?.id}/`.startsWith(`${id}/`));
}

/** Renames a file or a folder. Its documents follow, with their history and unsaved changes. */
export function moveItem(
  editor: Editor,
  item: Location,
  target: Location,
  job: Job,
): Promise<void> {
  return underNewName(editor, documentsWithin(editor, item), () => move(editor, item, target, job));
}

async function move(editor: Editor, item: Location, target: Location, job: Job): Promise<void> {
  const [holder] = documentsWithin(editor, target);
  if (holder) throw new UserError(`${holder.name} is open under that name: close it first`);
  await untilCancelled(Promise.all(documentsWithin(editor, item).map(savesOf)), job);
  await item.rename(target, job);
  const documents = documentsWithin(editor, item);
  for (const document of documents)
    document.location = locate(target.id + document.location!.id.slice(item.id.length));
  for (const document of documents) {
    const { entry: old, lastSaved, location } = document;
    const entry = await location!.stat(job).catch(() => undefined);
    // Renaming changes a stamp. A change by another program must still show as one.
    if (entry && entry.size === old?.size && entry.modified === old.modified)
      document.entry = entry;
    // A snapshot of its own begins a journal under the new name.
    if (lastSaved && lastSaved === document.lastSaved) document.markSaved({ ...lastSaved });
    editor.saved.emit(document);
  }
}
