import fc from 'fast-check';
import { symlinkSync } from 'node:fs';
import { homedir, userInfo } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { locate } from '../../src/io/locate.ts';
import { UserError } from '../../src/runtime/errors.ts';
import { scratchFolder } from '../support/scratch.ts';

test.each([
  ['a/../b', '/base/b'],
  ['./a:b', '/base/a:b'],
  ['-oProxyCommand=x:y', '/base/-oProxyCommand=x:y'],
  ['to do: today', '/base/to do: today'],
  ['~no-such-user/a', '/base/~no-such-user/a'],
  ['file:///a%20b', '/a b'],
  ['file://localhost/a', '/a'],
  ['box:', 'sftp://box/'],
  ['box:~/a', 'sftp://box/a'],
  ['me@box:/a/100%41', 'sftp://me@box//a/100%2541'],
  ['[::1]:a', 'sftp://[::1]/a'],
  ['SFTP://me:p@ss@box:2222//a/./b/', 'sftp://me@box:2222//a/b'],
  ['sftp://box/~/a%20b#c?', 'sftp://box/a b#c?'],
  ['ftps://me%40home:@box/50%', 'ftps://me%40home@box/50%25'],
])('%j is %j', (spec, id) => {
  expect(locate(spec, locate('/base')).id).toBe(id);
});

test('~ and ~user are homes', () => {
  const { username, homedir: home } = userInfo();
  expect([locate('~/a').id, locate(`~${username}/a`).id]).toEqual([
    join(homedir(), 'a'),
    join(home, 'a'),
  ]);
});

test('a local file wins over the other readings of its name', () => {
  const folder = scratchFolder({ 'box:a': '', '~': '' });
  for (const name of ['box:a', '~'])
    expect(locate(name, locate(folder)).id).toBe(join(folder, name));
});

test('.. after a link climbs from where the link leads', () => {
  const folder = scratchFolder({ 'far/deep/a': '' });
  symlinkSync('far/deep', join(folder, 'link'));
  expect(locate(`${folder}/link/../b`).id).toBe(join(folder, 'far/b'));
});

test('a relative path stays on the server of its base', () => {
  const base = locate('box:site/pages');
  expect([locate('../a', base).id, locate('/a', base).id]).toEqual(['sftp://box/site/a', '/a']);
});

test.each([
  'http://box/',
  'ftp://',
  'ftp://me:se/same@box/',
  'ftp://me:same@box:0',
  'ftp://me:same%0A@box',
  'file://box/a',
  'a\0',
])('%j is refused without showing a password', (spec) => {
  expect(() => locate(spec)).toThrow(UserError);
  expect(() => locate(spec)).not.toThrow('same');
});

test('garbage is refused, or names a place that its id names again and that has a root', () => {
  const parts = [
    'box',
    'me@',
    ':',
    '22',
    '/',
    '//',
    '..',
    '.',
    '~',
    '%',
    '%2F',
    '%7E',
    '%0A',
    '%e9',
    '[::1]',
    '@',
    ' ',
    '\n',
    'é',
    '\ud800',
  ];
  const part = fc.oneof(
    { arbitrary: fc.constantFrom(...parts), weight: 5 },
    fc.string({ maxLength: 2 }),
  );
  const start = fc.constantFrom('', 'sftp://', 'ftp://box/', 'box:', 'file://');
  fc.assert(
    fc.property(start, fc.array(part), (first, rest) => {
      let place;
      try {
        place = locate(first + rest.join(''));
      } catch (error) {
        expect(error).toBeInstanceOf(UserError);
        return;
      }
      expect(locate(place.id)).toEqual(place);
      for (let count = 0; count < 60; count++) place = place.parent();
      expect(place.parent().id).toBe(place.id);
    }),
    { numRuns: 3000 },
  );
});
