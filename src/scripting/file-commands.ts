/** A command for each file in filters/ and scripts/. */
import { basename } from 'node:path';
import { type Command, type Context, command, idFromTitle } from '../commands/command.ts';
import { type UserFile, isModule } from './user-files.ts';

export async function startsWithShebang(path: string): Promise<boolean> {
  const file = await (await import('node:fs/promises')).open(path);
  const { buffer } = await file.read(Buffer.alloc(8)).finally(() => file.close());
  return /^\ufeff?#!/.test(buffer.toString());
}

/** `runModule` runs it if it is JavaScript for the API. */
export async function runUserScript(
  context: Context,
  path: string,
  runModule: () => Promise<unknown>,
): Promise<void> {
  // With a `#!` line, even JavaScript is a Unix script.
  if (isModule(path) && !(await startsWithShebang(path))) await runModule();
  else await (await import('./unix/running.ts')).runFile(context, path);
}

/** `filter:text/sort` for filters/Text/Sort.sh. Files that would share an id keep their suffixes. */
function withIds(prefix: string, files: readonly UserFile[]): (UserFile & { id: string })[] {
  const idOf = ({ subfolders, title }: UserFile): string =>
    `${prefix}:${[...subfolders, title].map((part) => idFromTitle(part) || part).join('/')}`;
  const ids = files.map(idOf);
  return files.map((file, at) => {
    const isShared = ids.indexOf(ids[at]!) !== ids.lastIndexOf(ids[at]!);
    const named = isShared ? { ...file, title: basename(file.path) } : file;
    return { ...named, id: idOf(named) };
  });
}

export function filterCommands(files: readonly UserFile[]): Command[] {
  return withIds('filter', files).map(({ id, title, subfolders, path }) =>
    command({
      id,
      title,
      summary: `Pass the selection, or the whole document, through ${basename(path)}.`,
      menu: 'script.filters',
      submenu: subfolders,
      batch: { examples: ['notes.txt'] },
      run: async (context) =>
        (await import('./unix/filtering.ts')).filterThroughScript(context, title, path),
    }),
  );
}

export function scriptCommands(files: readonly UserFile[]): Command[] {
  return withIds('script', files).map(({ id, title, subfolders, path }) =>
    command({
      id,
      title,
      summary: `Run ${basename(path)}.`,
      menu: 'script.scripts',
      submenu: subfolders,
      run: (context) =>
        runUserScript(context, path, async () =>
          (await import('./scripts.ts')).runScript(context.commands, path),
        ),
    }),
  );
}
