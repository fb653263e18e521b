import fc from 'fast-check';
import { execFileSync, spawnSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { Text } from '../../../src/buffer/text.ts';
import { gather } from '../../../src/io/chunks.ts';
import { decodeBytes } from '../../../src/io/decode-bytes.ts';
import { openStream } from '../../../src/io/read-stream.ts';
import { compressionForName } from '../../../src/io/write-text.ts';
import { Cancelled } from '../../../src/runtime/errors.ts';
import { UNWATCHED } from '../../../src/runtime/job.ts';
import { bytesOf, encoded, inChunks } from '../../support/formats.ts';
import { scratchFolder } from '../../support/scratch.ts';

const isInstalled = (program: string) => !spawnSync(program, ['--help']).error;
const LONG = Array.from({ length: 30_000 }, (_, line) => `line ${line * 7919}\n`).join('');
const TINY_XZ = Buffer.from(
  '/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAEdGlueQoAAAAA1q/Kq3liA4cAAR0FuC2Arx+2830BAAAAAARZWg==',
  'base64',
);

afterEach(() => vi.unstubAllEnvs());

describe.each(['gzip', 'bzip2', 'xz', 'zstd'] as const)('%s', (compression) => {
  const pack = (text: string) => encoded(Text.of(text), { compression });
  const packing = test.skipIf(compression === 'xz' && !isInstalled('xz'));

  packing.each([0, 6, LONG.length])('a text of %i bytes comes back', async (length) => {
    const { text, form, damage } = await decodeBytes(await pack(LONG.slice(0, length)));
    expect([text.string(), form.compression, damage]).toEqual([
      LONG.slice(0, length),
      compression,
      undefined,
    ]);
  });

  packing('every stream is read, across padding and whatever the chunks', async () => {
    const bytes = Buffer.concat([
      await pack('one\n'),
      await pack(''),
      Buffer.alloc(8),
      await pack('two\n'),
    ]);
    for (const size of [1, 7, bytes.length]) {
      const { chunks } = await openStream(inChunks(bytes, size), {}, UNWATCHED);
      expect((await gather(chunks)).toString()).toBe('one\ntwo\n');
    }
  });

  packing('damage is named, and the text before it is kept', async () => {
    const [first, second] = [await pack('one\n'), await pack(LONG)];
    for (const rest of [second.subarray(0, 99), second.subarray(0, -1), bytesOf('rubbish')]) {
      const { text, damage } = await decodeBytes(Buffer.concat([first, rest]));
      expect(damage).toContain(`The ${compression} data is damaged`);
      expect(text.string(0, 4)).toBe('one\n');
    }
  });

  packing('a changed byte never passes for a different text', async () => {
    const original = LONG.slice(0, 2000);
    const bytes = await pack(original);
    const place = fc.integer({ min: 10, max: bytes.length - 1 });
    const property = fc.asyncProperty(place, fc.integer({ min: 1, max: 255 }), async (at, mask) => {
      const { text, damage } = await decodeBytes(
        bytes.map((byte, index) => (index === at ? byte ^ mask : byte)),
        { encoding: 'utf-8' },
      );
      return damage !== undefined || text.string() === original;
    });
    await fc.assert(property, { numRuns: 40 });
  });

  packing('expansion stops at the limit, and on cancelling', async () => {
    const bytes = await pack(LONG);
    await expect(decodeBytes(bytes, { expansionLimit: 5000 })).rejects.toThrow('limit of 5.0 kB');
    await expect(
      decodeBytes(bytes, {}, { ...UNWATCHED, signal: AbortSignal.abort() }),
    ).rejects.toThrow(Cancelled);
  });

  packing('a letter that cannot be encoded is reported through the compressor', async () => {
    await expect(
      encoded(Text.of(`${LONG}ж`), { compression, encoding: 'iso-8859-1' }),
    ).rejects.toThrow('line 30,001');
  });

  test.skipIf(!isInstalled(compression))('the system’s program agrees', async () => {
    const run = (flag: string, input: string | Buffer) =>
      execFileSync(compression, [flag], { input });
    expect((await decodeBytes(run('-c', LONG))).text.string()).toBe(LONG);
    expect(run('-dc', await pack(LONG)).toString()).toBe(LONG);
  });
});

test('without the xz program, reading works and saving says what is missing', async () => {
  vi.stubEnv('PATH', scratchFolder());
  const { text, form } = await decodeBytes(Buffer.concat([TINY_XZ, TINY_XZ]));
  expect(text.string()).toBe('tiny\ntiny\n');
  await expect(encoded(text, form)).rejects.toThrow('needs the xz program');
});

test.skipIf(!isInstalled('xz'))('xz with a SHA-256 check is read', async () => {
  const bytes = execFileSync('xz', ['--check=sha256'], { input: 'checked' });
  expect((await decodeBytes(bytes)).text.string()).toBe('checked');
  expect((await decodeBytes(bytes.subarray(0, -5))).damage).toContain('damaged');
});

test('the encoding inside an archive is detected', async () => {
  const { text, form } = await decodeBytes(gzipSync(bytesOf('\xff\xfe\xe9\0')));
  expect(text.string()).toBe('é');
  expect(form).toMatchObject({ compression: 'gzip', encoding: 'utf-16le', bom: true });
});

test('text that starts like an archive is text', async () => {
  expect((await decodeBytes(bytesOf('BZh9 is how it starts'))).form.compression).toBeUndefined();
});

test('a name asks for compression by its last suffix', () => {
  expect(['a.txt.GZ', 'a.bz2', 'a.xz', 'a.zst', 'a.gz.txt'].map(compressionForName)).toEqual([
    'gzip',
    'bzip2',
    'xz',
    'zstd',
    undefined,
  ]);
});
