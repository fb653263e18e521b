import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { locate } from '../../src/io/locate.ts';
import { Cancelled } from '../../src/runtime/errors.ts';
import { UNWATCHED } from '../../src/runtime/job.ts';
import { searchFiles } from '../../src/search/search-files.ts';
import { Searcher } from '../../src/search/searcher.ts';
import { scratchFolder, writeFiles } from '../support/scratch.ts';
import { all, filesIn, query } from './support.ts';

// With fewer processors, a short search would never be shared with a worker.
vi.mock('node:os', async (original) => ({ ...(await original()), availableParallelism: () => 3 }));

const searcherFor = (find: string, report = 'line', options = {}) =>
  new Searcher({ query: query(find, options), reading: { textFilesOnly: true }, report });

const FORMS: ((text: string) => Uint8Array)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  (text) => Buffer.from(`plain words first\n${text}`, 'utf16le'),
  (text) => Buffer.from(`# coding: latin-1\n${text}`, 'latin1'),
  (text) => Buffer.from(`# coding: latin-1\n${text}`),
  (text) => Buffer.from(`# coding: utf-7\n${text.replaceAll('_', '+AF8-')}`),
  (text) => Buffer.from(`\0\0\0\0\x01\x02${text}`),
  (text) => gzipSync(text),
];

test('sifting raw bytes never changes what is found', async () => {
  const folder = scratchFolder();
  const words = fc.constantFrom(
    'ab',
    'AB',
    '_',
    'é',
    'Ã',
    'ok',
    'o\u212a',
    '\n',
    '\r',
    '\r\n',
    ' ',
  );
  const patterns = fc.constantFrom(
    'ab_',
    '^ab',
    'ab$',
    'b\\nab',
    'ok',
    'é',
    'Ã',
    '\\bab\\b',
    '\\Aab',
    '_\\w',
  );
  const files = FORMS.map((_, index) => ({ id: `${folder}/${index}`, path: String(index) }));
  const property = fc.asyncProperty(
    fc.array(words),
    patterns,
    fc.boolean(),
    async (parts, find, caseSensitive) => {
      writeFiles(folder, { ...FORMS.map((form) => form(parts.join(''))) });
      const searcher = searcherFor(find, 'excerpt', { caseSensitive });
      const read = [];
      for (const file of files)
        read.push(...(await all(searcher.inFile(file, locate(file.id), UNWATCHED))));
      expect(await all(searcher.inLocalFiles(files, UNWATCHED))).toEqual(read);
    },
  );
  await fc.assert(property, { numRuns: 50 });
});

test('sifting by the literals of a line never changes what is found', async () => {
  const folder = scratchFolder();
  const file = { id: `${folder}/file`, path: 'file' };
  const words = fc.array(fc.constantFrom('ab', 'ok', 'é', ' ', '\n', '\r', '\r\n'));
  const patterns = fc.constantFrom('ab.*ok', 'ok ?é ?ab', 'ab\\s+ok', 'ab[^é]ok', 'ab.*ab');
  const property = fc.asyncProperty(words, patterns, async (parts, find) => {
    writeFiles(folder, { file: parts.join('') });
    const searcher = searcherFor(find, 'excerpt', { caseSensitive: true });
    expect(await all(searcher.inLocalFiles([file], UNWATCHED))).toEqual(
      await all(searcher.inFile(file, locate(file.id), UNWATCHED)),
    );
  });
  await fc.assert(property, { numRuns: 400 });
});

test.each([true, false])(
  'findings come in the order of the files (thread free: %s)',
  async (isThreadFree) => {
    const names = Array.from({ length: 700 }, (_, index) => String(1000 + index));
    const folder = scratchFolder(Object.fromEntries(names.map((name) => [name, `a\r\nb ${name}`])));
    const findings = await all(
      searchFiles(filesIn(folder), searcherFor('\\d*7$'), UNWATCHED, { isThreadFree }),
    );
    expect(findings.map(({ path, hits }) => `${path}:${hits[0].line}`)).toEqual(
      names.filter((name) => name.endsWith('7')).map((name) => `${name}:2`),
    );
  },
);

test('cancelling stops a runaway pattern, and keeps what was found', async () => {
  const folder = scratchFolder({ a: 'xx!', 'in/b': 'x'.repeat(200) });
  const controller = new AbortController();
  async function* batches() {
    for (const path of ['a', 'in/b']) yield [{ id: `${folder}/${path}`, path }];
  }
  const found = [];
  const searching = async () => {
    const job = { signal: controller.signal, progress() {} };
    for await (const { path } of searchFiles(batches(), searcherFor('^(x+)(x*)+\\1\\W'), job)) {
      found.push(path);
      controller.abort();
    }
  };
  await expect(searching()).rejects.toThrow(Cancelled);
  expect(found).toEqual(['a']);
});

test('a damaged archive is searched as far as it goes, with a warning', async () => {
  const folder = scratchFolder({ 'a.gz': gzipSync('word\n').subarray(0, -3) });
  const findings = await all(
    searchFiles(filesIn(folder), searcherFor('word'), UNWATCHED, { isThreadFree: true }),
  );
  expect(findings).toMatchObject([
    { hits: [{ line: 1 }] },
    { problem: expect.stringContaining('gzip') },
  ]);
});
