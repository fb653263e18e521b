import { chmodSync, statSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makeBackup } from '../../../src/io/local/backup.ts';
import { LocalLocation } from '../../../src/io/local/local-location.ts';
import { statePath } from '../../../src/runtime/folders.ts';
import { UNWATCHED } from '../../../src/runtime/job.ts';
import { contentsAt, saveTo } from '../../support/locations.ts';
import { scratchFolder } from '../../support/scratch.ts';

const PLAIN = { historical: false, keepExtension: true };
const fileOf = (name: string, others = {}) =>
  new LocalLocation(scratchFolder({ [name]: 'old', ...others })).child(name);

test.each([
  ['a.html', true, 'a~.html'],
  ['a.html', false, 'a.html~'],
  ['.profile', true, '.profile~'],
  [`${'é'.repeat(126)}.md`, true, `${'é'.repeat(125)}~.md`],
])('%j is copied (keeping the extension: %s) to %j', async (name, keepExtension, expected) => {
  const file = fileOf(name);
  const { ino } = statSync(file.id);
  await makeBackup(file, { ...PLAIN, keepExtension }, UNWATCHED);
  expect([await contentsAt(file.parent().child(expected)), statSync(file.id).ino]).toEqual([
    'old',
    ino,
  ]);
});

test('a backup is as private as its file, and never goes through a link', async () => {
  const file = fileOf('f', { other: 'untouched' });
  chmodSync(file.id, 0o600);
  symlinkSync('other', `${file.id}~`);
  const backup = await makeBackup(file, PLAIN, UNWATCHED);
  expect(await backup!.stat(UNWATCHED)).toMatchObject({ mode: 0o600, isLink: false });
  expect(await contentsAt(file.parent().child('other'))).toBe('untouched');
});

test('historical backups keep every version, by date', async () => {
  const file = fileOf('a.txt');
  const first = (await makeBackup(file, { ...PLAIN, historical: true }, UNWATCHED))!;
  await saveTo(file, 'new');
  const second = (await makeBackup(file, { ...PLAIN, historical: true }, UNWATCHED))!;
  expect([await contentsAt(first), await contentsAt(second)]).toEqual(['old', 'new']);
  expect(first.id.replace(statePath('backups'), '')).toMatch(
    /^\/([\d-]{10})\/a \(\1 [\d-]{8}\)\.txt$/,
  );
});

test('a new file needs no backup', async () => {
  expect(await makeBackup(fileOf('f').parent().child('new'), PLAIN, UNWATCHED)).toBeUndefined();
});
