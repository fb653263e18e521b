/** The files in the configuration folder, which is the only place that tw runs anything from. */
import { lstatSync, readdirSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { UserError, causeOf, errorCode } from '../runtime/errors.ts';
import { configPath } from '../runtime/folders.ts';

export const USER_FOLDERS = {
  filters: 'Unix Filters',
  scripts: 'Scripts',
  'menu-scripts': 'Menu Scripts',
  plugins: 'Plug-Ins',
  startup: 'Startup Items',
  shutdown: 'Shutdown Items',
};

export type UserFolder = keyof typeof USER_FOLDERS;

export interface UserFile {
  readonly path: string;
  /** The titles of the subfolders that lead to it. */
  readonly subfolders: readonly string[];
  /** Its name without the suffix. */
  readonly title: string;
}

/** A link may lead back to its own folder. */
const DEEPEST = 6;

/** Hidden files, editors' leftovers, and what is there only to be imported. */
const PASSED_OVER =
  /^[._#]|~$|\.(bak|orig|swp|d\.ts)$|^node_modules$|^(package(-lock)?|[jt]sconfig)\.json$/i;
/** What is passed over too, where everything else is run. */
const NOTES_AND_DATA = /\.(md|json)$/i;

/** "10) Tidy" is "Tidy": the number only puts it in its place. */
const titleOf = (name: string): string => name.replace(/^\d+\)\s*(?=.)/, '');

export function isModule(path: string): boolean {
  return /\.[mc]?js$/i.test(path);
}

interface Listing {
  /** Documents are listed too, and a link to a folder is an item, not a way to more of them. */
  readonly isForOpening: boolean;
  /** Its files are used unasked, so nobody would see that one is missing from a menu. */
  readonly tellsOfBrokenLinks: boolean;
  complain(error: unknown): void;
}

function filesIn(folder: string, subfolders: string[], listing: Listing) {
  const { isForOpening, tellsOfBrokenLinks, complain } = listing;
  const attempt = <Result>(path: string, work: () => Result): Result | undefined => {
    try {
      return work();
    } catch (error) {
      if (errorCode(error) !== 'ENOENT') complain(new UserError(`${path}: ${causeOf(error)}`));
      else if (tellsOfBrokenLinks && path !== folder)
        complain(new UserError(`${path} is a link to something that is not there`));
    }
  };
  const names = attempt(folder, () => readdirSync(folder)) ?? [];
  const order = (name: string): string => name.toLowerCase().replace(/\d+/g, (n) => n.padStart(9));
  return names
    .filter((name) => !PASSED_OVER.test(name) && (isForOpening || !NOTES_AND_DATA.test(name)))
    .sort((a, b) => (order(a) < order(b) ? -1 : 1))
    .flatMap((name): UserFile[] => {
      const path = join(folder, name);
      const stats = attempt(path, () => statSync(path));
      if (isForOpening && stats?.isDirectory() && lstatSync(path).isSymbolicLink()) {
        return [{ path, subfolders, title: titleOf(name) }];
      }
      if (stats?.isDirectory() && subfolders.length < DEEPEST) {
        return filesIn(path, [...subfolders, titleOf(name)], listing);
      }
      const title = titleOf(name.slice(0, name.length - extname(name).length));
      return stats?.isFile() ? [{ path, subfolders, title }] : [];
    });
}

/** In order of name. What cannot be read is given to `complain`, and left out. */
export function userFiles(
  folder: UserFolder | 'factories',
  complain: (error: unknown) => void,
): UserFile[] {
  const tellsOfBrokenLinks = ['startup', 'plugins', 'menu-scripts'].includes(folder);
  const isForOpening = folder === 'startup';
  return filesIn(configPath(folder), [], { isForOpening, tellsOfBrokenLinks, complain });
}
