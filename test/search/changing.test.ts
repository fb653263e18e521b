import { chmodSync, cpSync, linkSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Text } from '../../src/buffer/text.ts';
import { statePath } from '../../src/runtime/folders.ts';
import { UNWATCHED } from '../../src/runtime/job.ts';
import { packagePath } from '../../src/runtime/loading.ts';
import { ChangeWriter } from '../../src/search/change-writer.ts';
import { planChanges } from '../../src/search/file-change.ts';
import { diffOf, replacing } from '../../src/search/replacing.ts';
import { UndoRecord } from '../../src/search/undo-record.ts';
import { oneByOne } from '../../src/search/walk.ts';
import { scratchFolder } from '../support/scratch.ts';
import { filesIn, query } from './support.ts';

const plan = (folder: string, rewrite = replacing(query('old'), 'new')) =>
  planChanges(oneByOne(filesIn(folder)), { rewrite, reading: { textFilesOnly: true } }, UNWATCHED);

async function write({ changes }, writer = new ChangeWriter('Test')) {
  for (const change of changes) await writer.write(change, change.edit().after, UNWATCHED);
}

const contentsOf = (folder: string) =>
  readdirSync(folder).map((name) => readFileSync(`${folder}/${name}`, 'latin1'));

test('undo spares later edits, says where their originals are, and then reaches further back', async () => {
  const folder = scratchFolder({ a: 'old', b: 'old' });
  await write(await plan(folder));
  await write(await plan(folder, replacing(query('new'), 'newer')));
  writeFileSync(`${folder}/b`, 'mine');
  const { skipped } = await UndoRecord.latest().undo(UNWATCHED);
  expect(contentsOf(folder)).toEqual(['new', 'mine']);
  expect(readFileSync(/original is (.*)/.exec(skipped[0].problem)[1], 'utf8')).toBe('new');
  await UndoRecord.latest().undo(UNWATCHED);
  expect(contentsOf(folder)).toEqual(['old', 'mine']);
  expect(UndoRecord.latest()).toBeUndefined();
});

test('a file that changed after the plan is refused', async () => {
  const folder = scratchFolder({ a: 'old' });
  const planned = await plan(folder);
  writeFileSync(`${folder}/a`, 'older');
  await expect(write(planned)).rejects.toThrow('changed since');
  expect(contentsOf(folder)).toEqual(['older']);
});

test('a stop between recording a file and writing it leaves a record that works', async () => {
  const folder = scratchFolder({ a: 'old', b: 'old' });
  const [first, second] = (await plan(folder)).changes;
  const writer = new ChangeWriter('Test');
  await write({ changes: [first] }, writer);
  await writer.record.add(second.original.location, 'never written', UNWATCHED);
  expect(await UndoRecord.latest().undo(UNWATCHED)).toMatchObject({
    restored: [{ name: 'a' }],
    skipped: [],
  });
  expect(contentsOf(folder)).toEqual(['old', 'old']);
});

test('a letter that the encoding lacks leaves the file alone', async () => {
  const original = '# coding: latin-1\nold \xe9';
  const folder = scratchFolder({ a: Buffer.from(original, 'latin1') });
  await expect(write(await plan(folder, replacing(query('old'), 'α')))).rejects.toThrow('α');
  expect(contentsOf(folder)).toEqual([original]);
});

test('hard links are changed once, and read-only files are named', async () => {
  const folder = scratchFolder({ a: 'old', c: 'old' });
  linkSync(`${folder}/a`, `${folder}/b`);
  chmodSync(`${folder}/c`, 0o444);
  const planned = await plan(folder);
  await write(planned);
  expect(planned.skipped).toMatchObject([{ path: 'c', problem: 'the file is read-only' }]);
  expect(contentsOf(folder)).toEqual(['new', 'new', 'old']);
});

test.each(['A\nb\nC\n', 'a\r\nb\r\nc\r\n', 'A\r\nb\r\nc'])(
  'a whole new text %j is written exactly',
  async (text) => {
    const folder = scratchFolder({ a: 'a\nb\nc\n' });
    await write(await plan(folder, async () => ({ text: Text.of(text) })));
    expect(contentsOf(folder)).toEqual([text]);
  },
);

test('a record of version 1 can be undone, though a kill cut its journal short', async () => {
  const folder = scratchFolder({ 'a.txt': 'new\n' });
  const record = statePath('replacements/90000000');
  cpSync(packagePath('test/fixtures/search/replacements-1/00000001-100-1700000000000'), record, {
    recursive: true,
  });
  const journal = `${record}/journal.jsonl`;
  writeFileSync(journal, readFileSync(journal, 'utf8').replaceAll('/FOLDER', folder));
  await UndoRecord.latest().undo(UNWATCHED);
  expect(contentsOf(folder)).toEqual(['old\n']);
});

test('a journal line that a full disk cut short does not swallow the next', async () => {
  const folder = scratchFolder({ a: 'old', b: 'old' });
  const [first, second] = (await plan(folder)).changes;
  const writer = new ChangeWriter('Test');
  await write({ changes: [first] }, writer);
  const record = readdirSync(statePath('replacements')).sort().at(-1);
  writeFileSync(statePath(`replacements/${record}/journal.jsonl`), '\n{"id":"/c', { flag: 'a' });
  await write({ changes: [second] }, writer);
  await UndoRecord.latest().undo(UNWATCHED);
  expect(contentsOf(folder)).toEqual(['old', 'old']);
});

test.each([
  ['a byte order mark', '\xef\xbb\xbfold\n', '-\xef\xbb\xbfold\n+\xef\xbb\xbfnew\n'],
  ['a legacy encoding', '# coding: latin-1\nold \xe9\n', '-old \xe9\n+new \xe9\n'],
])('a diff for patch has the bytes of a file with %s', async (_form, stored, lines) => {
  const { changes } = await plan(scratchFolder({ a: Buffer.from(stored, 'latin1') }));
  expect((await diffOf(changes[0], 'patch', UNWATCHED)).toString('latin1')).toContain(lines);
});

test('undo removes the staging files of a killed change, and no others', async () => {
  const folder = scratchFolder({ a: 'old' });
  await write(await plan(folder));
  for (const [index, contents] of ['', 'new', 'another save'].entries())
    writeFileSync(`${folder}/.tw-00000000000${index}.tmp`, contents);
  await UndoRecord.latest().undo(UNWATCHED);
  expect(contentsOf(folder)).toEqual(['another save', 'old']);
});
