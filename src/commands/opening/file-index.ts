/** Where files that are named without their whole path may be. */
import { existsSync, statSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { expandHome } from '../../io/local/paths.ts';
import { type Job, breathe } from '../../runtime/job.ts';
import type { Context } from '../command.ts';
import { folderOf } from './open.ts';

/** A walk that starts at a home folder or the root has to end somewhere. */
const MOST_ENTRIES = 200_000;
const REPOSITORY_MARKS = ['.git', '.hg', '.svn'];

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * The files of each folder in turn, the shallowest first. Hidden folders, `node_modules` and links
 * to folders are left out.
 */
export async function* filesBelow(root: string, job: Job): AsyncGenerator<string[]> {
  const folders = [root];
  let seen = 0;
  for (const folder of folders) {
    const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
    const files: string[] = [];
    for (const entry of entries) {
      const path = join(folder, entry.name);
      if (entry.isFile() || (entry.isSymbolicLink() && isFile(path))) files.push(path);
      else if (entry.isDirectory() && !/^\.|^node_modules$/.test(entry.name)) folders.push(path);
    }
    yield files;
    if ((seen += entries.length) > MOST_ENTRIES) return;
    await breathe(job);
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
