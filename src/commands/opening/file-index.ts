/** Where files that are named without their whole path may be. */
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expandHome } from '../../io/local/paths.ts';
import type { Job } from '../../runtime/job.ts';
import { type WalkOptions, walk } from '../../search/walk.ts';
import type { Context } from '../command.ts';
import { folderOf } from './open.ts';

/** A walk that starts at a home folder or the root has to end somewhere. */
const MOST_FILES = 200_000;
const REPOSITORY_MARKS = ['.git', '.hg', '.svn'];

const BY_NAME: WalkOptions = {
  isByName: true,
  nestedFolders: true,
  invisibleFolders: false,
  skipShieldedFolders: false,
  // A generated header is a file to open like any other.
  gitignore: false,
};

/** The paths of the files in a folder and below it, some at a time, the shallowest first. */
export async function* filesBelow(root: string, job: Job): AsyncGenerator<string[]> {
  let seen = 0;
  for await (const files of walk([{ id: resolve(root), path: root }], BY_NAME, job)) {
    yield files.filter(({ problem }) => !problem).map(({ id }) => id);
    if ((seen += files.length) > MOST_FILES) return;
  }
}

/** The top of the repository that a folder is in; failing that, the working folder if it holds it. */
function projectOf(folder: string): string {
  for (let at = folder; at !== dirname(at) && at !== homedir(); at = dirname(at)) {
    if (REPOSITORY_MARKS.some((mark) => existsSync(join(at, mark)))) return at;
  }
  return folder.startsWith(`${process.cwd()}/`) ? process.cwd() : folder;
}

export interface Places {
  /** The document's folder, or the working folder if it has none on this machine. */
  readonly folder: string;
  readonly project: string;
  readonly searchPaths: readonly string[];
}

export function placesFor(context: Context): Places {
  const folder = folderOf(context).localPath ?? process.cwd();
  const searchPaths = context.editor.settings.get('searchPaths').map(expandHome);
  return { folder, project: projectOf(folder), searchPaths };
}

/** The shallowest file that `accepts` takes, in the first of `roots` that has one. */
export async function firstBelow(
  roots: readonly string[],
  accepts: (path: string) => boolean,
  job: Job,
): Promise<string | undefined> {
  for (const root of new Set(roots)) {
    for await (const paths of filesBelow(root, job)) {
      const found = paths.find(accepts);
      if (found) return found;
    }
  }
  return undefined;
}
