/** Making, renaming and deleting items, with the questions that go with that. */
import type { Document } from '../../../editor/document.ts';
import type { Editor } from '../../../editor/editor.ts';
import { openDocument } from '../../../editor/files/open.ts';
import { text } from '../../../editor/parameters.ts';
import { locate } from '../../../io/locate.ts';
import type { Entry, Location } from '../../../io/location.ts';
import { UserError } from '../../../runtime/errors.ts';
import type { Job } from '../../../runtime/job.ts';
import { counted } from '../../../runtime/wording.ts';

const isPlainName = (name: string): boolean => !/^\.{0,2}$|[/\0]/.test(name);

async function askForName(editor: Editor, title: string, accept: string, name = '') {
  const answer = await editor.host.ask({
    title,
    accept,
    parameters: { name: text({ label: 'Name', required: true }) },
    values: { name },
    validate(values) {
      if (!isPlainName(values.name)) throw new UserError('A name cannot be . or .., or have a /');
    },
  });
  return answer.name;
}

function documentsWithin({ documents }: Editor, { id }: Location): Document[] {
  return documents.filter(({ location }) => `${location?.id}/`.startsWith(`${id}/`));
}

/** Returns the new item's name. */
export async function makeItem(
  editor: Editor,
  folder: Location,
  kind: 'File' | 'Folder',
): Promise<string> {
  const name = await askForName(editor, `New ${kind}`, 'Create');
  const item = folder.child(name);
  await editor.tasks.run(`Making ${name}`, async (job) => {
    if (await item.stat(job)) throw new UserError(`${name} already exists`);
    await (kind === 'Folder' ? item.makeFolder(job) : item.write(() => [], job));
  });
  return name;
}

/** Returns the new name. Documents that were open under the old one are opened under that. */
export async function renameItem(editor: Editor, item: Location): Promise<string> {
  const affected = documentsWithin(editor, item);
  const unsaved = affected.find(({ isModified }) => isModified);
  if (unsaved) throw new UserError(`${unsaved.name} has unsaved changes: save it first`);
  const name = await askForName(editor, 'Rename', 'Rename', item.name);
  if (name === item.name) return name;
  const target = item.parent().child(name);
  await editor.tasks.run(`Renaming ${item.name}`, (job) => item.rename(target, job));
  for (const document of affected) {
    const moved = locate(target.id + document.location!.id.slice(item.id.length));
    editor.close(document);
    await openDocument(editor, moved);
  }
  return name;
}

/** An item and all that is in it, each before its folder. Links are not followed. */
async function withContents(item: Location, entry: Entry, job: Job): Promise<Location[]> {
  const found: Location[][] = [];
  if (entry.kind === 'folder' && !entry.isLink) {
    for (const inner of await item.list(job)) {
      if (isPlainName(inner.name))
        found.push(await withContents(item.child(inner.name), inner, job));
    }
  }
  return [...found.flat(), item];
}

export async function deleteItem(editor: Editor, item: Location, listed: Entry): Promise<void> {
  const { name } = item;
  // Since it was listed, a folder may have become a link to one that must be left alone.
  const doomed = await editor.tasks.run(`Looking into ${name}`, async (job) => {
    const entry = (await item.parent().list(job)).find((other) => other.name === name);
    if (!entry) throw new UserError(`${name} is no longer there`);
    return withContents(item, entry, job);
  });
  const inside = doomed.length > 1 ? ` and the ${counted(doomed.length - 1, 'item')} in it` : '';
  await editor.host.choose({
    title: 'Delete',
    message: `Delete ${listed.isLink ? 'the link ' : ''}${name}${inside}? This cannot be undone.`,
    answers: ['Delete'],
    isRisky: true,
  });
  await editor.tasks.run(`Deleting ${name}`, async (job) => {
    for (const [done, location] of doomed.entries()) {
      job.signal.throwIfAborted();
      await location.remove(job);
      job.progress(done, doomed.length);
    }
  });
  for (const document of documentsWithin(editor, item)) {
    if (!document.isModified) editor.close(document);
  }
  editor.notify(`Deleted ${name}`);
}
