import { resolve } from 'node:path';
import { text } from '../../editor/parameters.ts';
import { expandHome } from '../../io/local/paths.ts';
import { locate } from '../../io/locate.ts';
import { isRemote } from '../../io/location.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Shell } from '../shell.ts';
import { editList } from './list-editing.ts';

/** It need not exist: the same settings may serve several machines. */
async function askForFolder({ editor }: Shell, initial: string): Promise<string> {
  const { folder } = await editor.host.ask({
    title: 'Search Path',
    parameters: { folder: text({ label: 'Folder', role: 'path', required: true, initial }) },
    validate({ folder }) {
      if (isRemote(locate(folder))) throw new UserError('It must be on this machine');
    },
  });
  // The preferences outlast this working folder.
  return expandHome(folder) === folder ? resolve(folder) : folder.replace(/(?<=.)\/+$/, '');
}

export function showSearchPaths(shell: Shell): Promise<never> {
  const { host, settings } = shell.editor;
  const paths = (): readonly string[] => settings.get('searchPaths');
  const store = (all: readonly string[]): Promise<void> =>
    settings.store('searchPaths', [...new Set(all)]);
  const change = async (path: string): Promise<void> => {
    const answers = ['Change', 'Remove'] as const;
    const answer = await host.choose({ title: 'Search Path', message: path, answers });
    const instead = answer === 'Change' ? [await askForFolder(shell, path)] : [];
    await store(paths().flatMap((one) => (one === path ? instead : [one])));
  };
  const add = async (): Promise<void> => {
    const folder = await askForFolder(shell, '');
    await store([...paths(), folder]);
  };
  return editList(host, 'Search Paths', add, () =>
    paths().map((path) => ({ value: () => change(path), title: path })),
  );
}
