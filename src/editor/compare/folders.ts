/** Pairs the files of two folders, on this machine or on servers, and says which pairs differ. */
import { realpathSync } from 'node:fs';
import type { CompareOptions } from '../../diff/options.ts';
import { type Pair, SIDES, awaitPair } from '../../diff/pair.ts';
import { isMisnamed } from '../../io/local/entries.ts';
import type { Entry, Location } from '../../io/location.ts';
import { describeError, isCancellation } from '../../runtime/errors.ts';
import { type Job, breathe, quietJob } from '../../runtime/job.ts';
import type { FileTest } from '../../search/filters/compile.ts';
import { ODD_NAME } from '../../search/odd-names.ts';
import { type Contents, NO_CONTENTS, areSame, readContents } from './contents.ts';

export interface FolderOptions {
  readonly flattenFolders?: boolean;
  readonly skipShieldedFolders?: boolean;
  readonly textFilesOnly?: boolean;
  /** A pair is compared if either of its files passes. */
  readonly accepts?: FileTest | undefined;
}

export interface FolderFile {
  readonly location: Location;
  readonly entry: Entry;
  /** From the folder that is compared. */
  readonly path: string;
}

export type FilePair = Pair<FolderFile | undefined>;

export type Verdict = 'different' | 'only-old' | 'only-new' | 'identical';

export type Finding =
  | { readonly verdict: Verdict; readonly files: FilePair; readonly contents: Pair<Contents> }
  | { readonly verdict: 'unreadable'; readonly problem: string };

const VERSION_CONTROL = /^(\.git|\.hg|\.svn|\.bzr|CVS)$/;
const SHIELDED = /^\(.*\)$/s;

function unreadable(error: unknown): Finding {
  if (isCancellation(error)) throw error;
  return { verdict: 'unreadable', problem: describeError(error) };
}

/** Everything but folders. Links to folders are followed here, unless they loop, but not on servers. */
async function filesIn(root: Location, options: FolderOptions, problems: Finding[], job: Job) {
  const files: FolderFile[] = [];
  const visit = async (folder: Location, prefix: string, above: string[]): Promise<void> => {
    const real = folder.localPath ? realpathSync(folder.localPath) : folder.id;
    if (above.includes(real)) return;
    for (const entry of (await folder.list(job)).sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const { name, kind, isLink } = entry;
      if (VERSION_CONTROL.test(name)) continue;
      const location = folder.child(name);
      if (kind !== 'folder') files.push({ location, entry, path: prefix + name });
      else if (options.skipShieldedFolders && SHIELDED.test(name)) continue;
      else if (location.localPath || !isLink) {
        await visit(location, `${prefix}${name}/`, [...above, real]).catch((error) =>
          problems.push(unreadable(error)),
        );
      }
    }
  };
  await visit(root, '', []);
  return files;
}

/** By path. When flattened, those that are left over are then paired by name, in order. */
function paired(files: Pair<FolderFile[]>, isFlat: boolean): FilePair[] {
  const byPath = new Map(files.new.map((file) => [file.path, file]));
  const pairs = files.old.map((old) => ({ old, new: byPath.get(old.path) }));
  for (const { old } of pairs) byPath.delete(old.path);
  if (isFlat) {
    const byName = new Map<string, FolderFile[]>();
    for (const file of byPath.values()) {
      const { name } = file.entry;
      if (!byName.get(name)?.push(file)) byName.set(name, [file]);
    }
    for (const pair of pairs) {
      pair.new ??= byName.get(pair.old.entry.name)?.shift();
      if (pair.new) byPath.delete(pair.new.path);
    }
  }
  const added = Array.from(byPath.values(), (file) => ({ old: undefined, new: file }));
  return [...pairs, ...added].sort((a, b) => (pathOf(a) < pathOf(b) ? -1 : 1));
}

export function pathOf(files: FilePair): string {
  return (files.old ?? files.new)!.path;
}

/** `undefined` if the options leave the pair out. */
export async function judge(
  files: FilePair,
  options: CompareOptions,
  { textFilesOnly, accepts }: FolderOptions,
  job: Job,
): Promise<Finding | undefined> {
  const present = SIDES.flatMap((side) => files[side] ?? []);
  // Reading a FIFO or a device might never end.
  const special = present.find(({ entry }) => entry.kind === 'other');
  if (special) {
    const { id, localPath } = special.location;
    if (localPath && isMisnamed(id))
      return { verdict: 'unreadable', problem: `${id}: ${ODD_NAME}` };
    if (textFilesOnly || accepts) return undefined;
    return { verdict: 'unreadable', problem: `${id} is not a regular file` };
  }
  if (accepts) {
    const verdicts = await awaitPair(
      async (side) => files[side] && accepts(files[side].location, job),
    );
    if (!verdicts.old && !verdicts.new) return undefined;
  }
  const contents = await awaitPair(async (side) => {
    const file = files[side];
    return file ? readContents(file.location, file.entry, job) : NO_CONTENTS;
  });
  if (textFilesOnly && SIDES.some((side) => contents[side].isBinary)) return undefined;
  if (!files.old || !files.new) {
    return { verdict: files.old ? 'only-old' : 'only-new', files, contents };
  }
  const isSame = await areSame(contents, options, job);
  return { verdict: isSame ? 'identical' : 'different', files, contents };
}

/** In the order of their paths, after any folders that could not be listed. */
export async function* compareFolders(
  folders: Pair<Location>,
  options: CompareOptions,
  folderOptions: FolderOptions,
  job: Job,
): AsyncGenerator<Finding> {
  const problems: Finding[] = [];
  const quiet = quietJob(job);
  const files = await awaitPair((side) => filesIn(folders[side], folderOptions, problems, quiet));
  yield* problems;
  const pairs = paired(files, folderOptions.flattenFolders ?? false);
  for (const [index, pair] of pairs.entries()) {
    job.progress(index, pairs.length);
    const finding = await judge(pair, options, folderOptions, quiet).catch(unreadable);
    if (finding) yield finding;
    await breathe(job);
  }
}
