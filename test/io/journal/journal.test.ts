import fc from 'fast-check';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { type Change, Edit } from '../../../src/buffer/edit.ts';
import { Text } from '../../../src/buffer/text.ts';
import { PLAIN_UTF8 } from '../../../src/io/file-form.ts';
import { checkOf } from '../../../src/io/journal/format.ts';
import { readJournal, replay } from '../../../src/io/journal/reader.ts';
import { JournalWriter } from '../../../src/io/journal/writer.ts';
import { UNWATCHED } from '../../../src/runtime/job.ts';
import { scratchFolder } from '../../support/scratch.ts';

function written(base: Text, edits: Edit[], stamp?: string) {
  const path = join(scratchFolder(), 'journal');
  const writer = new JournalWriter(path, base, { title: 't', form: PLAIN_UTF8, stamp });
  writer.add(edits, PLAIN_UTF8);
  writer.write();
  writer.close();
  return path;
}

async function replayed(path: string, base?: Text) {
  const journal = await readJournal(path, UNWATCHED);
  const start = base ?? journal.base;
  return (await replay(journal, start, UNWATCHED)).at(-1)?.after ?? start;
}

const numbered = (lines: number) =>
  Text.of(Array.from({ length: lines }, (_, line) => `line ${line}\n`).join(''));

test('any edits, copies and undos come back', async () => {
  const base = numbered(6000);
  const place = fc.nat(1000).map((share) => share / 1000);
  const step = fc.tuple(place, place, fc.oneof(fc.uint8Array(), fc.tuple(place, place)), fc.nat(3));
  const property = fc.asyncProperty(fc.array(step, { maxLength: 8 }), async (steps) => {
    const edits: Edit[] = [];
    let text = base;
    for (const [one, other, content, undoes] of steps) {
      const span = (shares: number[]) =>
        shares.map((share) => Math.floor(share * text.length)).sort((a, b) => a - b);
      const [from, to] = span([one, other]);
      const insert = Array.isArray(content) ? text.slice(...span(content)) : content;
      const edit = (undoes === 0 && edits.at(-1)?.inverse) || Edit.of(text, [{ from, to, insert }]);
      edits.push(edit);
      text = edit.after;
    }
    expect((await replayed(written(base, edits))).equals(text)).toBe(true);
  });
  await fc.assert(property, { numRuns: 60 });
});

test('moving most of a large file, and undoing its deletion, writes none of it', async () => {
  const base = Text.of(Buffer.alloc(20_000_000, 'some words\n'));
  const cut = Edit.of(base, [{ from: 7, to: 19_000_000 }]);
  const paste = Edit.of(cut.after, [{ from: 99, to: 99, insert: base.slice(7, 19_000_000) }]);
  const edits = [cut, cut.inverse, cut, paste];
  const path = written(base, edits, 'stamp');
  expect(statSync(path).size).toBeLessThan(2000);
  expect((await replayed(path, base)).equals(paste.after)).toBe(true);
});

test.each([
  ['close together', 1, 400_000],
  ['far apart', 200, 20_000],
])('an edit of many changes %s counts whole or not at all', async (_name, gap, count) => {
  const base = Text.of('a'.repeat(gap * count));
  const changeAt = (at: number): Change => ({ from: at, to: at, insert: 'b' });
  const edit = Edit.of(
    base,
    Array.from({ length: count }, (_, index) => changeAt(index * gap)),
  );
  const path = written(base, [edit]);
  expect((await replayed(path)).equals(edit.after)).toBe(true);
  const whole = readFileSync(path);
  writeFileSync(path, whole.subarray(0, whole.lastIndexOf('E[')));
  expect(await replayed(path, base)).toBe(base);
});

test('a journal cut off anywhere gives the edits before the cut', async () => {
  const first = Edit.of(Text.empty, [{ from: 0, to: 0, insert: 'one' }]);
  const second = Edit.of(first.after, [{ from: 3, to: 3, insert: ' two' }]);
  const path = written(Text.empty, [first, second]);
  const whole = readFileSync(path);
  const seen = new Set();
  for (let length = 0; length <= whole.length; length++) {
    writeFileSync(path, whole.subarray(0, length));
    const journal = await readJournal(path, UNWATCHED);
    expect(journal?.isDamaged).toBeFalsy();
    seen.add(journal && (await replayed(path)).string());
  }
  expect([...seen]).toEqual([undefined, '', 'one', 'one two']);
});

test('a bad byte before the end is damage', async () => {
  const edit = Edit.of(Text.empty, [{ from: 0, to: 0, insert: 'precious' }]);
  const path = written(Text.empty, [edit]);
  writeFileSync(path, readFileSync(path, 'latin1').replace('precious', 'precocio'), 'latin1');
  expect(await readJournal(path, UNWATCHED)).toMatchObject({ isDamaged: true, edits: [] });
});

test.each([
  ['test', 0xba6bd213],
  ['Hello, world!', 0xc0363e43],
  ['The quick brown fox jumps over the lazy dog', 0x2e4ff723],
])('the check of %j is its MurmurHash3', (text, check) => {
  expect(checkOf(Buffer.from(text))).toBe(check);
});
