import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { clipOf } from '../../editor/clipboards.ts';
import type { Editor } from '../../editor/editor.ts';
import { parseTarget } from '../../editor/files/targets.ts';
import { watchUser, workOn } from '../../editor/files/waiting.ts';
import { copyToClipboard } from '../../editor/system-clipboard.ts';
import { expandHome, findProgram } from '../../io/local/paths.ts';
import { locate } from '../../io/locate.ts';
import type { Location } from '../../io/location.ts';
import { normalisePath } from '../../io/remote/address.ts';
import { RemoteLocation } from '../../io/remote/remote-location.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import { isFile } from '../../search/walk.ts';
import type { Context } from '../command.ts';
import { firstBelow, placesFor } from './file-index.ts';
import { folderOf, openTarget } from './open.ts';
import { type Reference, isUrl, referencesAt } from './references.ts';

/** Looks where a name leads directly, and only then through the folders below. */
export async function findFile(
  context: Context,
  { name: written, isSystem }: Pick<Reference, 'name' | 'isSystem'>,
  job: Job,
): Promise<Location | undefined> {
  const { editor, document } = context;
  const own = folderOf(context);
  if (own instanceof RemoteLocation) {
    // An absolute path in a file on a server means that server.
    const there = isAbsolute(written)
      ? new RemoteLocation(own.account, normalisePath(written))
      : own.child(written);
    if (await there.stat(job)) return there;
  }
  const name = expandHome(written);
  if (isAbsolute(name)) return existsSync(name) ? locate(name) : undefined;
  const { folder, project, searchPaths } = placesFor(context);
  const near = [folder, process.cwd(), project];
  const roots = isSystem ? [...searchPaths, ...near] : [...near, ...searchPaths];
  // The `a/` and `b/` of a patch are no folders.
  const direct = [name, name.replace(/^[ab]\//, '')]
    .flatMap((one) => roots.map((root) => resolve(root, one)))
    .find((path) => isFile(path) || (name.includes('/') && existsSync(path)));
  if (direct) return locate(direct);
  const ending = `/${name.replace(/^(\.\.?\/)+/, '')}`;
  const open = editor.documents.find(
    (other) => other !== document && other.location?.id.endsWith(ending),
  );
  if (open) return open.location;
  const below = isSystem ? [...searchPaths, project] : [folder, project, ...searchPaths];
  const found = await firstBelow(below, (path) => path.endsWith(ending), job);
  return found === undefined ? undefined : locate(found);
}

export async function openInBrowser(editor: Editor, url: string): Promise<void> {
  const { DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = process.env;
  const isMac = process.platform === 'darwin';
  const hasDesktop = isMac ? !SSH_CONNECTION : DISPLAY || WAYLAND_DISPLAY;
  const opener = hasDesktop && findProgram(isMac ? 'open' : 'xdg-open');
  if (!opener) {
    await copyToClipboard(editor, clipOf(url));
    return editor.notify('There is no web browser to open here, so the URL was copied');
  }
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', (error) => editor.report(error))
    .unref();
  editor.notify('Sent the URL to your web browser');
}

/** With nothing to go on, or nothing found, it leaves the search to Open File by Name. */
export async function openSelection(context: Context): Promise<unknown> {
  const { editor, commands, view } = context;
  const references = referencesAt(view);
  const hasMovedOn = watchUser(editor);
  for (const reference of references) {
    const { name, position } = reference;
    if (/^https?:\/\//i.test(name)) return openInBrowser(editor, name);
    if (isUrl(name)) return openTarget(context, parseTarget(name));
    const location = await workOn(editor, folderOf(context), `Looking for ${name}`, (job) =>
      findFile(context, reference, job),
    );
    if (location) return openTarget(context, { location, position }, { hasMovedOn });
  }
  const name = references.at(-1)?.name ?? '';
  if (editor.host.isInteractive && !hasMovedOn() && !name.includes('\n'))
    return commands.run('open-file-by-name', { query: name });
  throw new UserError(name ? `No file is called ${name}` : 'No file name is at the cursor');
}
