import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import { gather } from '../../src/io/chunks.ts';
import { openStream, readStream } from '../../src/io/read-stream.ts';
import { Spool } from '../../src/io/spool.ts';
import { Cancelled } from '../../src/runtime/errors.ts';
import { UNWATCHED } from '../../src/runtime/job.ts';
import { bytesOf, inChunks } from '../support/formats.ts';

test('text is passed on while the pipe is open, in whole characters', async () => {
  const pipe = new PassThrough();
  pipe.write(bytesOf('one \xc3'));
  const chunks = (await openStream(pipe, {}, UNWATCHED)).chunks[Symbol.asyncIterator]();
  const next = async () => Buffer.from((await chunks.next()).value).toString();
  expect(await next()).toBe('one ');
  pipe.write(bytesOf('\xa9\r'));
  expect(await next()).toBe('é');
  expect(await next()).toBe('\r');
  pipe.end();
  expect((await chunks.next()).done).toBe(true);
});

test('a CRLF is not split between chunks', async () => {
  const { chunks } = await openStream(
    [bytesOf(`${'a'.repeat(70_000)}\r`), bytesOf('\nb\r'), bytesOf('\r'), bytesOf('\n')],
    {},
    UNWATCHED,
  );
  const parts: string[] = [];
  for await (const chunk of chunks) parts.push(Buffer.from(chunk).toString().replace(/a/g, ''));
  expect(parts.filter(Boolean)).toEqual(['\r\n', 'b', '\r', '\r\n']);
});

test('a stream is decoded though its mark comes a byte at a time', async () => {
  const { form, chunks } = await openStream(
    inChunks(Buffer.from('\ufeffé😀', 'utf16le'), 1),
    {},
    UNWATCHED,
  );
  expect(form).toMatchObject({ encoding: 'utf-16le', bom: true });
  expect((await gather(chunks)).toString()).toBe('é😀');
});

test('an empty stream is empty UTF-8', async () => {
  const { form, chunks } = await openStream([], {}, UNWATCHED);
  expect([form.encoding, (await gather(chunks)).length]).toEqual(['utf-8', 0]);
});

test('waiting for a silent pipe can be cancelled', async () => {
  const controller = new AbortController();
  const reading = readStream(new PassThrough(), {}, { signal: controller.signal, progress() {} });
  controller.abort();
  await expect(reading).rejects.toThrow(Cancelled);
});

test('a spool outgrows memory, and earlier snapshots stay as they were', () => {
  const spool = new Spool();
  const size = 3_000_001;
  const snapshots = [...'abcdefgh'].map((letter) => {
    spool.append(Buffer.alloc(size, letter));
    expect(spool.text.string(spool.length - 1)).toBe(letter);
    return spool.text;
  });
  expect(snapshots.map(({ length }) => length / size)).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  expect([5, 6, 7].map((count) => spool.text.string(count * size - 1, count * size + 1))).toEqual([
    'ef',
    'fg',
    'gh',
  ]);
});
