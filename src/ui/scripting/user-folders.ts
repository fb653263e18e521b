/** Getting at the files in the configuration folder. */
import { mkdir, readFile, readdir } from 'node:fs/promises';
import { dirname } from 'node:path';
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

/** Each example says what it does in its first comment. */
async function examples(): Promise<PickItem<string>[]> {
  const items: PickItem<string>[] = [];
  for (const folder of FOLDERS) {
    for (const name of (await readdir(packagePath(`examples/${folder}`))).sort()) {
      const value = `${folder}/${name}`;
      const source = await readFile(packagePath(`examples/${value}`), 'utf8');
      const summary = /^(?:\/\/|#) (.*)/m.exec(source)?.[1] ?? '';
      items.push({ value, title: name, detail: USER_FOLDERS[folder], summary });
    }
  }
  return items;
}

export async function installExample({ editor, commands }: Context): Promise<void> {
  const chosen = await editor.host.pick({ title: 'Install Example', items: await examples() });
  const path = configPath(chosen);
  await saveUserFile(editor, path, await readFile(packagePath(`examples/${chosen}`)));
  if (/^(plugins|menu-scripts)\//.test(chosen)) await extensionsOf(editor).load(commands);
  await commands.run('open', { path });
  editor.notify(`Installed ${chosen}`);
}
