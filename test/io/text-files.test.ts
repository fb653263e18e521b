import {
  appendFileSync,
  linkSync,
  readFileSync,
  renameSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { lineAt, lineCount, startOfLine } from '../../src/buffer/lines.ts';
import { Text } from '../../src/buffer/text.ts';
import { PLAIN_UTF8 } from '../../src/io/file-form.ts';
import { LocalLocation } from '../../src/io/local/local-location.ts';
import { isChangedUnderneath } from '../../src/io/paged-files.ts';
import { readText } from '../../src/io/read-text.ts';
import { ChangedUnderneathError, UnencodableError, writeText } from '../../src/io/write-text.ts';
import { UNWATCHED } from '../../src/runtime/job.ts';
import { bytesOf } from '../support/formats.ts';
import { scratchFolder } from '../support/scratch.ts';

async function open(contents: string | Buffer) {
  const path = join(scratchFolder({ file: contents }), 'file');
  const location = new LocalLocation(path);
  // So that a rewrite within one tick of the clock still has another time.
  utimesSync(path, 1000, 1000);
  return { path, location, ...(await readText(location, {}, UNWATCHED)) };
}

test('a missing file is empty, and a folder is refused', async () => {
  const folder = new LocalLocation(scratchFolder());
  expect(await readText(folder.child('new'), {}, UNWATCHED)).toMatchObject({
    text: Text.empty,
    form: PLAIN_UTF8,
    entry: undefined,
  });
  await expect(readText(folder, {}, UNWATCHED)).rejects.toThrow('is a folder');
});

test('an endless device stops at the limit', async () => {
  await expect(
    readText(new LocalLocation('/dev/zero'), { expansionLimit: 1e6 }, UNWATCHED),
  ).rejects.toThrow('limit of 1.0 MB');
});

test('a file is saved in its own form, or not touched', async () => {
  const { path, location, text, form } = await open(bytesOf('# coding: latin-1\ncaf\xe9'));
  await writeText(location, text.concat(Text.of('ß')), form, UNWATCHED);
  await expect(writeText(location, Text.of('α'), form, UNWATCHED)).rejects.toThrow(
    UnencodableError,
  );
  expect(readFileSync(path, 'latin1')).toBe('# coding: latin-1\ncafé\xdf');
});

describe('a large file', () => {
  const LARGE = Buffer.from('añother line €\n'.repeat(500_000));

  test('keeps its mark, and gets no notice from where the samples were cut', async () => {
    const contents = Buffer.from(`\ufeff${'€'.repeat(3_000_001)}`);
    const { path, location, text, form, notices } = await open(contents);
    expect([text.string(0, 3), form.bom, notices]).toEqual(['€', true, []]);
    await writeText(location, text, form, UNWATCHED);
    expect(readFileSync(path).equals(contents)).toBe(true);
  });

  test('in another encoding is decoded', async () => {
    const { text } = await open(Buffer.from(LARGE.toString(), 'utf16le'));
    expect(text.equals(Text.of(LARGE))).toBe(true);
  });

  test('can be overwritten in place under every text that reads it', async () => {
    const { path, location, text, form } = await open(LARGE);
    linkSync(path, `${path}-twin`);
    const twin = await readText(new LocalLocation(`${path}-twin`), {}, UNWATCHED);
    await writeText(location, text.slice(5_000_000), form, UNWATCHED);
    expect(readFileSync(`${path}-twin`).equals(LARGE.subarray(5_000_000))).toBe(true);
    for (const snapshot of [text, twin.text]) {
      expect([isChangedUnderneath(snapshot), snapshot.equals(Text.of(LARGE))]).toEqual([
        false,
        true,
      ]);
    }
  });

  test.each([
    ['cut short', (path: string) => truncateSync(path, 100)],
    [
      'rewritten',
      (path: string) => writeFileSync(path, Buffer.from(LARGE).fill('x', 1e6, 1e6 + 1)),
    ],
    [
      'rewritten longer',
      (path: string) => writeFileSync(path, Buffer.concat([bytesOf('new'), LARGE])),
    ],
  ])('that was %s can be drawn, but is saved only on request', async (_, change) => {
    const { path, location, text, form, longer } = await open(LARGE);
    const lines = lineCount(text);
    change(path);
    expect(lineAt(text, startOfLine(text, lines >> 1)).to).toBeLessThanOrEqual(text.length);
    expect([isChangedUnderneath(text), isChangedUnderneath(Text.of('other'))]).toEqual([
      true,
      false,
    ]);
    expect(await longer(UNWATCHED)).toBeUndefined();
    await expect(writeText(location, text, form, UNWATCHED)).rejects.toThrow(
      ChangedUnderneathError,
    );
    const entry = await writeText(location, text, form, UNWATCHED, { acceptsChangedPages: true });
    expect(entry.size).toBe(LARGE.length);
  });

  test('that grows is followed, until it is replaced', async () => {
    const { path, text, longer } = await open(LARGE);
    appendFileSync(path, 'more\n');
    expect(isChangedUnderneath(text)).toBe(false);
    const grown = (await longer(UNWATCHED))!;
    expect([grown.text.string(LARGE.length - 4), text.length]).toEqual(['€\nmore\n', LARGE.length]);
    renameSync(path, `${path}.1`);
    writeFileSync(path, 'rotated');
    expect(await grown.longer(UNWATCHED)).toBeUndefined();
    expect(isChangedUnderneath(grown.text)).toBe(false);
  });

  test('stays readable after closing, for whatever was copied from it', async () => {
    const { text, close } = await open(LARGE);
    close();
    expect(text.string(900_000, 900_003)).toBe('añ');
  });
});
