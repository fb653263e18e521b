import { UNWATCHED } from '../../src/runtime/job.ts';
import { walk } from '../../src/search/walk.ts';

export const USUAL = {
  nestedFolders: true,
  invisibleFolders: false,
  skipShieldedFolders: false,
  gitignore: true,
};

export const query = (find: string, options = {}) => ({
  find,
  grep: true,
  caseSensitive: false,
  entireWord: false,
  ...options,
});

/** A folder's files, named from there. */
export const filesIn = (folder: string, options = {}) =>
  walk([{ id: folder, path: '' }], { ...USUAL, ...options }, UNWATCHED);

export async function all<Item>(items: AsyncIterable<Item>) {
  const gathered: Item[] = [];
  for await (const item of items) gathered.push(item);
  return gathered;
}

export const pathsIn = async (folder: string, options = {}) =>
  (await all(filesIn(folder, options))).flat().map(({ path }) => path);
