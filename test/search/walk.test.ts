import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { UNWATCHED } from '../../src/runtime/job.ts';
import { rootAt, walk } from '../../src/search/walk.ts';
import { scratchFolder } from '../support/scratch.ts';
import { USUAL, all, pathsIn } from './support.ts';

test.each([
  [{}, ['.rc', 'z', '(old)/c', 'in/a']],
  [{ nestedFolders: false }, ['.rc', 'z']],
  [{ invisibleFolders: true }, ['.rc', 'z', '(old)/c', '.hid/b', 'in/a']],
  [{ skipShieldedFolders: true }, ['.rc', 'z', 'in/a']],
])('%j finds %j', async (options, paths) => {
  const folder = scratchFolder({
    z: '',
    '.rc': '',
    'in/a': '',
    '.hid/b': '',
    '(old)/c': '',
    '.git/d': '',
  });
  expect(await pathsIn(folder, options)).toEqual(paths);
});

test('FIFOs and links are passed over, and a FIFO that is named is a problem', async () => {
  const folder = scratchFolder({ 'in/a': '' });
  execFileSync('mkfifo', [`${folder}/pipe`]);
  symlinkSync('..', `${folder}/in/loop`);
  expect(await pathsIn(folder)).toEqual(['in/a']);
  const roots = ['pipe', 'in', 'in/a'].map((name) => rootAt(`${folder}/${name}`));
  const files = (await all(walk(roots, USUAL, UNWATCHED))).flat();
  expect(files.map(({ problem }) => problem)).toEqual(['not a regular file', undefined]);
});

test('.gitignore files count from the top of the repository, the nearest last', async () => {
  const folder = scratchFolder({
    '.git/info/exclude': 'private\n',
    '.gitignore': '\ufeff*.log\r\nbuild/\r\n',
    'src/.gitignore': '!keep.log\n.gitignore\n',
    'src/keep.log': '',
    'src/drop.log': '',
    'src/private': '',
    'src/build/out': '',
  });
  expect(await pathsIn(`${folder}/src`)).toEqual(['keep.log']);
  expect(await pathsIn(`${folder}/src`, { gitignore: false })).toHaveLength(5);
  expect(await pathsIn(`${folder}/src/build`)).toEqual(['out']);
});
