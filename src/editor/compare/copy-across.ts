import type { Location } from '../../io/location.ts';
import { Spool } from '../../io/spool.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import type { Editor } from '../editor.ts';
import { documentAt, reloadDocument } from '../files/open.ts';
import { askingAfterWait, changeOn, workOn } from '../files/waiting.ts';
import type { FolderFile } from './folders.ts';

async function makeFolders(folder: Location, job: Job): Promise<void> {
  if (await folder.stat(job)) return;
  await makeFolders(folder.parent(), job);
  await folder.makeFolder(job);
}

/** Copies a file byte for byte to `path` in the other folder. It asks before it replaces one. */
export async function copyAcross(
  editor: Editor,
  source: FolderFile,
  root: Location,
  path: string,
): Promise<FolderFile> {
  const location = path.split('/').reduce((folder, name) => folder.child(name), root);
  const unsaved = [source.location, location].find((each) => documentAt(editor, each)?.isModified);
  if (unsaved) throw new UserError(`${unsaved.id} has unsaved changes: save or revert it first`);
  const asking = askingAfterWait(editor);
  if (await workOn(editor, location, `Checking ${location.name}`, (job) => location.stat(job))) {
    await asking(() =>
      editor.host.choose({
        title: 'Replace File',
        message: `Replace ${location.id} with ${source.location.id}?`,
        answers: ['Replace'],
        isRisky: true,
      }),
    );
  }
  const both = [source.location, location];
  const entry = await changeOn(editor, both, `Copying ${location.name}`, async (job) => {
    // Read whole first: one FTP connection cannot read and write at once.
    const spool = new Spool();
    await spool.fill(source.location.read(job));
    await makeFolders(location.parent(), job);
    const { mode } = source.entry;
    return location.write(() => spool.text.chunks(), job, mode === undefined ? {} : { mode });
  });
  const open = documentAt(editor, location);
  if (open && !open.isModified) await reloadDocument(editor, open, location);
  return { location, entry, path };
}
