/** Getting at the files in the configuration folder. */
import { mkdir, readFile, readdir } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import type { Context } from '../../commands/command.ts';
import { confirmedTarget } from '../../commands/files/saving.ts';
import type { Editor } from '../../editor/editor.ts';
import type { PickItem } from '../../editor/host.ts';
import { UserError } from '../../runtime/errors.ts';
import { configPath } from '../../runtime/folders.ts';
import { packagePath } from '../../runtime/loading.ts';
import { extensionsOf } from '../../scripting/extensions.ts';
import { USER_FOLDERS, type UserFolder, userFiles } from '../../scripting/user-files.ts';

const FOLDERS = Object.keys(USER_FOLDERS) as UserFolder[];
const FIRST_COMMENT = /^(?:\/\/|#) (?:([\w -]+): )?(.*)/m;

export async function openFolder({ commands }: Context, folder: UserFolder): Promise<void> {
  await mkdir(configPath(folder), { recursive: true });
  await commands.run('open', { path: configPath(folder) });
}

/** Asks before it replaces anything. */
export async function saveUserFile(editor: Editor, path: string, content: Buffer): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  const target = await confirmedTarget(editor, path);
  await editor.tasks.run(`Saving ${target.name}`, (job) => target.write(() => [content], job));
  extensionsOf(editor).listFiles();
}

export async function editUserFile({ editor, commands }: Context): Promise<void> {
  const items = FOLDERS.flatMap((folder) =>
    userFiles(folder, (error) => editor.report(error)).map(({ path, title, subfolders }) => ({
      value: path,
      title,
      detail: [USER_FOLDERS[folder], ...subfolders].join(' ▸ '),
    })),
  );
  if (items.length === 0) throw new UserError('There are none yet: try Tools ▸ Install Example');
  await commands.run('open', { path: await editor.host.pick({ title: 'Edit Script', items }) });
}

interface Example {
  /** Where it goes, within the configuration folder. */
  readonly target: string;
  readonly source: Buffer;
}

/** An example's first comment says what it does, after its title if its name shows in a menu. */
async function examples(): Promise<PickItem<Example>[]> {
  const items: PickItem<Example>[] = [];
  for (const folder of FOLDERS) {
    for (const name of (await readdir(packagePath(`examples/${folder}`))).sort()) {
      const source = await readFile(packagePath(`examples/${folder}/${name}`));
      const [, inMenu, summary = ''] = FIRST_COMMENT.exec(source.toString()) ?? [];
      const title = inMenu ? inMenu + extname(name) : name;
      const value = { target: `${folder}/${title}`, source };
      items.push({
        value,
        title,
        detail: USER_FOLDERS[folder],
        summary: summary.replace(/^./, (first) => first.toUpperCase()),
      });
    }
  }
  return items;
}

export async function installExample({ editor, commands }: Context): Promise<void> {
  const items = await examples();
  const { target, source } = await editor.host.pick({ title: 'Install Example', items });
  const path = configPath(target);
  await saveUserFile(editor, path, source);
  if (/^(plugins|menu-scripts)\//.test(target)) await extensionsOf(editor).load(commands);
  await commands.run('open', { path });
  editor.notify(`Installed ${target}`);
}
