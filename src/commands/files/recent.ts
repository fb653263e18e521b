import { existsSync } from 'node:fs';
import type { Editor } from '../../editor/editor.ts';
import { openDocument } from '../../editor/files/open.ts';
import { idsOf, recentFiles } from '../../editor/files/recent.ts';
import { type Orphan, findOrphans } from '../../io/journal/folder.ts';
import { locate } from '../../io/locate.ts';
import { arrivalNotice, watchUser } from '../../editor/files/waiting.ts';
import { attempt } from '../../io/attempt.ts';
import { UserError } from '../../runtime/errors.ts';
import { type Command, type Context, command } from '../command.ts';
import { openTarget } from '../opening/open.ts';
import { shortPath } from './paths.ts';

const PLACE = { menu: 'file.open', submenu: ['Recent'] } as const;

function isFavourite({ editor, document }: Context): boolean {
  return recentFiles(editor)
    .read()
    .favourites.some((id) => id === document.location?.id);
}

async function openRecent(context: Context): Promise<void> {
  const { editor, document } = context;
  const { favourites, recent } = recentFiles(editor).read();
  const listed = recent
    .filter((id) => id.startsWith('/') || editor.settings.get('listRemoteFiles'))
    .slice(0, editor.settings.get('recentFiles'));
  const others = [...listed, ...idsOf(editor.recentDocuments)].filter(
    (id) => id !== document.location?.id,
  );
  const items = [...new Set([...favourites, ...others])].flatMap((id) => {
    const location = attempt(() => locate(id));
    if (!location || (location.localPath !== undefined && !existsSync(id))) return [];
    const note = favourites.includes(id) ? '★' : '';
    return [{ value: location, title: location.name, detail: shortPath(location.parent()), note }];
  });
  if (items.length === 0) throw new UserError('There are no recent files');
  const location = await editor.host.pick({ title: 'Open Recent', items });
  await openTarget(context, { location, position: undefined });
}

async function recoverChosen(editor: Editor): Promise<void> {
  const { readHeader } = await import('../../io/journal/reader.ts');
  const { recover } = await import('../../editor/files/recovery/recover.ts');
  const items = findOrphans().map((orphan) => {
    const header = attempt(() => readHeader(orphan.path));
    const location = header?.location === undefined ? undefined : locate(header.location);
    return {
      value: { orphan, location },
      title: header?.title ?? 'An unreadable journal',
      detail: location ? shortPath(location.parent()) : '',
      note: new Date(orphan.time).toString().slice(4, 21),
    };
  });
  if (items.length === 0) throw new UserError('There is no unsaved work to recover');
  const { orphan, location } = await editor.host.pick({ title: 'Recover Documents', items });
  await confirmTaking(editor, orphan);
  const hasMovedOn = watchUser(editor);
  // The journal is worth having even if its file or its server is out of reach.
  const original =
    location && (await openDocument(editor, location).catch((error) => void editor.report(error)));
  const isLate = hasMovedOn();
  if (original && !isLate) editor.show(original);
  // Opening has recovered it already, unless it was in doubt.
  const recovered = await recover(editor, orphan, original);
  const document = original ?? recovered;
  if (document && isLate) editor.notify(arrivalNotice(document.name));
  else if (recovered && !original) editor.show(recovered);
}

async function confirmTaking(editor: Editor, { doubt }: Orphan): Promise<void> {
  if (doubt !== 'elsewhere') return;
  await editor.host.choose({
    title: 'Recover Documents',
    message: 'This work is from another machine. If tw still runs there, it loses its journal.',
    answers: ['Recover'],
    isRisky: true,
  });
}

export const recentCommands: Command[] = [
  command({
    title: 'Open Recent',
    summary: 'Open a favourite, or a file that was open lately.',
    ...PLACE,
    asks: true,
    run: openRecent,
  }),
  command({
    title: 'Favourite',
    summary: 'Keep this file at the top of Open Recent, or stop doing so.',
    ...PLACE,
    whyNot: ({ document }) => !document.entry && `${document.name} has not been saved yet`,
    isChecked: isFavourite,
    run(context) {
      const { editor, document } = context;
      const { id, name } = document.location!;
      const added = isFavourite(context) ? [] : [id];
      recentFiles(editor).update((files) => ({
        ...files,
        favourites: [...added, ...files.favourites.filter((other) => other !== id)],
      }));
      editor.notify(`${name} is ${added.length > 0 ? 'now' : 'no longer'} a favourite`);
    },
  }),
  command({
    title: 'Clear Recent Files',
    summary: 'Empty the list of recent files. Favourites stay.',
    ...PLACE,
    run({ editor }) {
      recentFiles(editor).update((files) => ({ ...files, recent: [] }));
      editor.notify('Cleared the recent files');
    },
  }),
  command({
    title: 'Recover Documents',
    summary: 'Bring back unsaved work that a crash or a lost connection left.',
    ...PLACE,
    asks: true,
    run: ({ editor }) => recoverChosen(editor),
  }),
];
