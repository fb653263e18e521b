import { expect, test } from 'vitest';
import {
  addServerBookmark,
  importServerBookmarks,
  removeServerBookmark,
  serverBookmarks,
} from '../../../src/io/remote/bookmarks.ts';
import { formatPlist } from '../../../src/plist/plist.ts';

test('bookmarks are added, replaced by name and removed, and keep no password', () => {
  addServerBookmark('Site', 'box:old');
  addServerBookmark('Site', 'ftp://me:sesame@box/www');
  addServerBookmark('', 'other:/etc');
  expect(serverBookmarks()).toEqual([
    { name: 'Site', url: 'ftp://me@box/www' },
    { name: 'other', url: 'sftp://other//etc' },
  ]);
  removeServerBookmark('Site');
  expect(serverBookmarks()).toHaveLength(1);
});

test('importing replaces nothing, doubles nothing and reports what it skips', () => {
  addServerBookmark('Site', 'mine:');
  const BookmarkList = [
    { BookmarkName: 'Site', BookmarkURLString: 'sftp://me:@box//srv/www/' },
    { BookmarkName: 'Web', BookmarkURLString: 'https://box/' },
  ];
  const source = Buffer.from(formatPlist({ BookmarkList }));
  expect(importServerBookmarks(source)).toEqual({
    added: 1,
    problems: [expect.stringContaining('Bookmark 2: https')],
  });
  expect(importServerBookmarks(source).added).toBe(0);
  expect(serverBookmarks()[1]).toEqual({ name: 'Site 2', url: 'sftp://me@box//srv/www' });
  expect(() => importServerBookmarks(Buffer.from(formatPlist([])))).toThrow('BookmarkList');
});
