import { readdirSync, statSync } from 'node:fs';
import { decode } from '../buffer/utf8.ts';
import { attempt } from '../io/attempt.ts';
import type { EncodingOptions } from '../io/encodings/detect.ts';
import { locate } from '../io/locate.ts';
import type { Location } from '../io/location.ts';
import { UserError, causeOf, isCancellation } from '../runtime/errors.ts';
import { type Job, breathe } from '../runtime/job.ts';
import { type IgnoreRules, isIgnored, readRules, rulesAbove } from './gitignore.ts';
import { systemPath } from './odd-names.ts';

/** A file by its location's id, which is all that a worker needs. */
export interface FoundFile {
  readonly id: string;
  /** As the user would write it: from the folder as they named it. */
  readonly path: string;
  /** Why it, or the folder of this name, cannot be read. */
  readonly problem?: string;
  /** What is known of this file's encoding in particular. */
  readonly ownEncoding?: EncodingOptions;
}

export type TroubledFile = FoundFile & { readonly problem: string };

/** Most files have none, and for those there is nothing to wait for. */
export type OwnEncoding = (id: string, job: Job) => Promise<EncodingOptions> | undefined;

export interface WalkOptions {
  readonly nestedFolders: boolean;
  readonly invisibleFolders: boolean;
  /** Pass over folders whose names are in parentheses. */
  readonly skipShieldedFolders: boolean;
  readonly gitignore: boolean;
  /** For finding a file to open: the shallowest first, with links to files, without `node_modules`. */
  readonly isByName?: boolean;
  /** A file filter's test. */
  readonly accepts?: ((location: Location, job: Job) => Promise<boolean>) | undefined;
  readonly ownEncoding?: OwnEncoding | undefined;
}

interface Child {
  readonly name: string;
  readonly isFolder: boolean;
}

interface Listing {
  readonly files: FoundFile[];
  readonly folders: FoundFile[];
  /** Those that hold inside the folder. */
  readonly rules: IgnoreRules[];
}

const VERSION_CONTROL = ['.git', '.hg', '.svn', '.bzr', '.jj', 'CVS', '_darcs'];
const BATCH_SIZE = 96;

export const isLocal = ({ id }: { readonly id: string }): boolean => id.startsWith('/');

const withSlash = (path: string): string => (/[/:]$/.test(path) ? path : `${path}/`);

/** The file with what went wrong. A cancellation is thrown on. */
export function withProblem({ id, path }: FoundFile, error: unknown): TroubledFile {
  if (isCancellation(error)) throw error;
  return { id, path, problem: causeOf(error) };
}

export function isFile(path: string): boolean {
  return attempt(() => statSync(path).isFile()) ?? false;
}

function localChildren(path: string, hasLinks: boolean): Child[] {
  const entries = readdirSync(systemPath(path), { withFileTypes: true });
  const isGarbled = entries.some(({ name }) => name.includes('\ufffd'));
  return (
    isGarbled ? readdirSync(systemPath(path), { withFileTypes: true, encoding: 'buffer' }) : entries
  )
    .filter(
      (entry) =>
        entry.isFile() ||
        entry.isDirectory() ||
        (hasLinks && entry.isSymbolicLink() && isFile(`${path}/${entry.name}`)),
    )
    .map((entry) => ({
      name: typeof entry.name === 'string' ? entry.name : decode(entry.name),
      isFolder: entry.isDirectory(),
    }));
}

/** Regular files and real folders only: so no link makes a loop, and no FIFO or device is opened. */
async function childrenOf(folder: FoundFile, options: WalkOptions, job: Job): Promise<Child[]> {
  const children = isLocal(folder)
    ? localChildren(folder.id, options.isByName === true)
    : (await locate(folder.id).list(job))
        .filter(({ kind, isLink }) => kind !== 'other' && !isLink)
        .map(({ name, kind }) => ({ name, isFolder: kind === 'folder' }));
  return children.sort((one, other) => (one.name < other.name ? -1 : 1));
}

function enters(name: string, options: WalkOptions): boolean {
  if (!options.nestedFolders || VERSION_CONTROL.includes(name)) return false;
  if (options.isByName && name === 'node_modules') return false;
  if (name.startsWith('.')) return options.invisibleFolders;
  return !(options.skipShieldedFolders && name.startsWith('(') && name.endsWith(')'));
}

function childOf(folder: FoundFile): (name: string) => FoundFile {
  const base = withSlash(folder.id);
  const prefix = folder.path && withSlash(folder.path);
  const remote = isLocal(folder) ? undefined : locate(folder.id);
  return (name) => ({ id: remote?.child(name).id ?? base + name, path: prefix + name });
}

/** Apart from the generators, as V8 takes long to optimise one that has a loop over every file. */
function sortOut(
  folder: FoundFile,
  children: readonly Child[],
  rules: IgnoreRules[],
  options: WalkOptions,
): Listing {
  const named = childOf(folder);
  const files: FoundFile[] = [];
  const folders: FoundFile[] = [];
  for (const { name, isFolder } of children) {
    const child = named(name);
    if (isIgnored(rules, isFolder ? `${child.id}/` : child.id)) continue;
    if (!isFolder) files.push(child);
    else if (enters(name, options)) folders.push(child);
  }
  return { files, folders, rules };
}

/** A folder that cannot be read lists only itself, with its problem. */
async function list(
  folder: FoundFile,
  inherited: IgnoreRules[],
  options: WalkOptions,
  job: Job,
): Promise<Listing> {
  const children = await childrenOf(folder, options, job).catch((error) =>
    withProblem(folder, error),
  );
  if (!Array.isArray(children)) return { files: [children], folders: [], rules: inherited };
  const hasRules = options.gitignore && children.some(({ name }) => name === '.gitignore');
  const own = hasRules
    ? await readRules(childOf(folder)('.gitignore').id, withSlash(folder.id), job)
    : [];
  return sortOut(folder, children, inherited.concat(own), options);
}

/** Each folder's files, before those of the folders in it. */
async function* filesBelow(
  root: FoundFile,
  options: WalkOptions,
  job: Job,
): AsyncGenerator<FoundFile[]> {
  const above = options.gitignore && isLocal(root) ? await rulesAbove(root.id, job) : [];
  const waiting: [FoundFile, IgnoreRules[]][] = [[root, above]];
  for (let next; (next = options.isByName ? waiting.shift() : waiting.pop());) {
    const [folder, inherited] = next;
    await breathe(job);
    const { files, folders, rules } = await list(folder, inherited, options, job);
    yield files;
    for (const inner of options.isByName ? folders : folders.reverse())
      waiting.push([inner, rules]);
  }
}

async function* filesOf(
  root: FoundFile,
  options: WalkOptions,
  job: Job,
): AsyncGenerator<FoundFile[]> {
  try {
    const entry = await locate(root.id).stat(job);
    if (!entry) throw new UserError('no such file or folder');
    if (entry.kind === 'other') throw new UserError('not a regular file');
    if (entry.kind === 'file') yield [root];
    else yield* filesBelow(root, options, job);
  } catch (error) {
    yield [withProblem(root, error)];
  }
}

/** A file or folder as the user wrote it, except that a password in a URL is not repeated. */
export function rootAt(written: string): FoundFile {
  const { id, localPath } = locate(written);
  return { id, path: localPath === undefined ? id : written };
}

export async function* oneByOne<Item>(batches: AsyncIterable<Item[]>): AsyncGenerator<Item> {
  for await (const batch of batches) yield* batch;
}

/** The files in or among `roots`, each once, some at a time. What cannot be read has a `problem`. */
export async function* walk(
  roots: readonly FoundFile[],
  options: WalkOptions,
  job: Job,
): AsyncGenerator<FoundFile[]> {
  const { accepts, ownEncoding } = options;
  const seen = roots.length > 1 ? new Set<string>() : undefined;
  let batch: FoundFile[] = [];
  for (const root of roots) {
    for await (const files of filesOf(root, options, job)) {
      for (const file of files) {
        if (seen?.has(file.id)) continue;
        seen?.add(file.id);
        try {
          if (file.problem) batch.push(file);
          else if (!accepts || (await accepts(locate(file.id), job))) {
            const own = ownEncoding?.(file.id, job);
            batch.push(own ? { ...file, ownEncoding: await own } : file);
          }
        } catch (error) {
          batch.push(withProblem(file, error));
        }
        if (batch.length >= BATCH_SIZE || (batch.length > 0 && !isLocal(file))) {
          yield batch;
          batch = [];
        }
      }
    }
  }
  if (batch.length > 0) yield batch;
}
