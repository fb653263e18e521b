/** Making, renaming and deleting items, with the questions that go with that. */
import type { Editor } from '../../../editor/editor.ts';
import { documentsWithin, moveItem } from '../../../editor/files/moving.ts';
import { askingAfterWait, changeOn, workOn } from '../../../editor/files/waiting.ts';
import { text } from '../../../editor/parameters.ts';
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

/** Returns the new item's name. */
export async function makeItem(
  editor: Editor,
  folder: Location,
  kind: 'File' | 'Folder',
): Promise<string> {
  const name = await askForName(editor, `New ${kind}`, 'Create');
  const item = folder.child(name);
  await changeOn(editor, item, `Making ${name}`, async (job) => {
    if (await item.stat(job)) throw new UserError(`${name} already exists`);
    await (kind === 'Folder' ? item.makeFolder(job) : item.write(() => [], job));
  });
  return name;
}

/** Returns the new name. */
export async function renameItem(editor: Editor, item: Location): Promise<string> {
  const name = await askForName(editor, 'Rename', 'Rename', item.name);
  if (name === item.name) return name;
  const target = item.parent().child(name);
  await changeOn(editor, item, `Renaming ${item.name}`, (job) =>
    moveItem(editor, item, target, job),
  );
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
  const asking = askingAfterWait(editor);
  // Since it was listed, a folder may have become a link to one that must be left alone.
  const doomed = await workOn(editor, item, `Looking into ${name}`, async (job) => {
    const entry = (await item.parent().list(job)).find((other) => other.name === name);
    if (!entry) throw new UserError(`${name} is no longer there`);
    return withContents(item, entry, job);
  });
  const inside = doomed.length > 1 ? ` and the ${counted(doomed.length - 1, 'item')} in it` : '';
  await asking(() =>
    editor.host.choose({
      title: 'Delete',
      message: `Delete ${listed.isLink ? 'the link ' : ''}${name}${inside}? This cannot be undone.`,
      answers: ['Delete'],
      isRisky: true,
    }),
  );
  await changeOn(editor, item, `Deleting ${name}`, async (job) => {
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
