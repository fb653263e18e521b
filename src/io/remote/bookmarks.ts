import { isPlistDictionary, parsePlist, type PlistDictionary } from '../../plist/plist.ts';
import { describeError, UserError } from '../../runtime/errors.ts';
import { StateFile } from '../state-file.ts';
import { formatUrl, parseAddress } from './address.ts';

export interface Bookmark {
  readonly name: string;
  /** Never holds a password. */
  readonly url: string;
}

const file = new StateFile<readonly Bookmark[]>('server-bookmarks.json', {
  version: 1,
  parse: (stored) => (Array.isArray(stored) ? stored.filter(isBookmark) : []),
});

function isBookmark(value: Partial<Bookmark> | null): value is Bookmark {
  return typeof value?.name === 'string' && typeof value.url === 'string';
}

export function serverBookmarks(): readonly Bookmark[] {
  return file.read();
}

/** Replaces a bookmark of the same name. `spec` is a URL or `host:path`. */
export function addServerBookmark(name: string, spec: string): void {
  const added = bookmarkOf(name, spec);
  change((all) => [...all.filter((other) => other.name !== added.name), added]);
}

export function removeServerBookmark(name: string): void {
  change((all) => all.filter((other) => other.name !== name));
}

export interface BookmarkImport {
  readonly added: number;
  /** One line for each bookmark that could not be used. */
  readonly problems: readonly string[];
}

/** Adds those in TextWrangler's `FTP Bookmarks.xml`. It replaces none, and doubles none. */
export function importServerBookmarks(source: Uint8Array): BookmarkImport {
  const plist = parsePlist(source);
  const list = isPlistDictionary(plist) ? plist.BookmarkList : undefined;
  if (!Array.isArray(list))
    throw new UserError('This is no FTP Bookmarks.xml: it has no BookmarkList');
  const problems: string[] = [];
  const found = list.flatMap((item, index) => {
    const { BookmarkName: name, BookmarkURLString: url } = isPlistDictionary(item)
      ? item
      : ({} as PlistDictionary);
    try {
      return bookmarkOf(typeof name === 'string' ? name : '', typeof url === 'string' ? url : '');
    } catch (error) {
      problems.push(`Bookmark ${index + 1}: ${describeError(error)}`);
      return [];
    }
  });
  let added = 0;
  change((all) => {
    const merged = found.reduce(withBookmark, all);
    added = merged.length - all.length;
    return merged;
  });
  return { added, problems };
}

/** Numbers the name if another place has it. */
function withBookmark(all: readonly Bookmark[], { name, url }: Bookmark): readonly Bookmark[] {
  for (let count = 1; ; count++) {
    const numbered = count === 1 ? name : `${name} ${count}`;
    const holder = all.find((other) => other.name === numbered);
    if (!holder) return [...all, { name: numbered, url }];
    if (holder.url === url) return all;
  }
}

function bookmarkOf(name: string, spec: string): Bookmark {
  const address = parseAddress(spec.trim());
  if (!address) throw new UserError('A bookmark needs an sftp://, ftp:// or ftps:// URL');
  return {
    name: name.trim() || address.account.host,
    url: formatUrl(address.account, address.path),
  };
}

function change(make: (all: readonly Bookmark[]) => readonly Bookmark[]): void {
  if (!file.update(make)) {
    throw new UserError(
      `The bookmarks will last only until tw ends: ${file.path} cannot be written`,
    );
  }
}
