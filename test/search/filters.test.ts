import { readFileSync, utimesSync } from 'node:fs';
import { expect, test } from 'vitest';
import { configPath } from '../../src/runtime/folders.ts';
import { packagePath } from '../../src/runtime/loading.ts';
import { compileFilter } from '../../src/search/filters/compile.ts';
import { filterNamed, savedFilters, storeFilter } from '../../src/search/filters/store.ts';
import { scratchFolder, writeFiles } from '../support/scratch.ts';
import { pathsIn } from './support.ts';

const filterOf = (match: string, ...tests: string[][]) => ({
  name: 'Test',
  match,
  criteria: tests.map(([attribute, relation, value]) => ({ attribute, relation, value })),
});

function passing(filter) {
  const folder = scratchFolder({
    '.rc': '',
    'Main.C': 'int main;',
    'big.c': 'x'.repeat(2000),
    'bin/run': '#!/usr/bin/env python3\n',
  });
  const then = new Date(2020, 4, 17, 12);
  utimesSync(`${folder}/big.c`, then, then);
  return pathsIn(folder, { accepts: compileFilter(filter) });
}

test.each([
  ['name', 'is', 'main.c', ['Main.C']],
  ['name', 'matches-wildcard', '[!m]*.?', ['big.c']],
  ['name', 'does-not-match-grep', '(?-i)^[a-z]', ['.rc', 'Main.C']],
  ['name', 'does-not-end-with', 'c', ['bin/run']],
  ['root', 'starts-with', 'b', ['big.c']],
  ['suffix', 'is-not', '.c', ['.rc', 'bin/run']],
  ['folder', 'is', 'bin', ['bin/run']],
  ['path', 'contains', '/bin/r', ['bin/run']],
  ['modified', 'before', 'yesterday', ['big.c']],
  ['modified', 'on', '2020-05-17', ['big.c']],
  ['modified', 'after', 'tomorrow', []],
  ['size', 'over', '1.5 kB', ['big.c']],
  ['size', 'is', '0', ['.rc']],
  ['visibility', 'is', 'invisible', ['.rc']],
  ['language', 'is', 'python', ['bin/run']],
  ['contents', 'contains', 'INT M', ['Main.C']],
])('%s %s %s', async (attribute, relation, value, paths) => {
  expect(await passing(filterOf('every', [attribute, relation, value]))).toEqual(paths);
});

test('criteria combine with AND or OR', async () => {
  const tests = [
    ['suffix', 'is', 'c'],
    ['size', 'under', '5'],
  ];
  expect(await passing(filterOf('every', ...tests))).toEqual([]);
  expect(await passing(filterOf('any', ...tests))).toEqual(['.rc', 'Main.C', 'big.c']);
});

test.each([
  ['modified', 'on', '2023-02-30'],
  ['size', 'over', 'large'],
  ['language', 'is', 'Klingon'],
])('%s %s %s is refused', (...criterion) => {
  expect(() => compileFilter(filterOf('every', criterion))).toThrow(criterion[2]);
});

test('version 1 opens, and keeps its comments when a filter is added and removed', async () => {
  const sample = readFileSync(packagePath('test/fixtures/search/file-filters-1.json'));
  writeFiles(configPath(), { 'file-filters.json': sample });
  expect(await passing(filterNamed('Small C'))).toEqual(['Main.C']);
  await storeFilter('Test', filterOf('any', ['name', 'is', 'x']));
  expect(savedFilters().map(({ name }) => name)).toEqual(['Small C', 'Test']);
  await storeFilter('Test', undefined);
  expect(savedFilters()).toHaveLength(1);
  expect(readFileSync(configPath('file-filters.json'), 'utf8')).toContain('A comment');
});

test.each([
  ['{\n"filters": [', 'line 2'],
  ['{"version": 2, "filters": []}', 'newer'],
])('%j is never written over', async (source, reason) => {
  writeFiles(configPath(), { 'file-filters.json': source });
  await expect(storeFilter('Test', filterOf('any'))).rejects.toThrow(reason);
  expect(readFileSync(configPath('file-filters.json'), 'utf8')).toBe(source);
});
