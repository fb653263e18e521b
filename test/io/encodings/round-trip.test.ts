import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { Text } from '../../../src/buffer/text.ts';
import { gather } from '../../../src/io/chunks.ts';
import { decodeBytes } from '../../../src/io/decode-bytes.ts';
import { allEncodings } from '../../../src/io/encodings/catalogue.ts';
import { decodeChunks } from '../../../src/io/encodings/decode.ts';
import { UnencodableError } from '../../../src/io/write-text.ts';
import { bytesOf, encoded, inChunks } from '../../support/formats.ts';

const LETTERS = [...'aZ0 \n\r+-&~\\é€жΩ日本語한ก😀Ê\u0304\ufeff\ufffd①'];

const SHIFTED = ['\x1b$BF|K\\\x1b(B', '\x1b$@8l\x1b(J', '\x1b$B', '\x1b(B', 'F|', ' ', '\n'];

/** Noise, real letters and halves of letters, since noise alone is seldom valid in anything. */
function bytesIn(encoding: string) {
  const letters =
    encoding === 'iso-2022-jp'
      ? fc.constantFrom(...SHIFTED).map((part) => Buffer.from(part))
      : fc
          .array(fc.constantFrom(...LETTERS), { maxLength: 4 })
          .map((some) => iconv.encode(some.join(''), encoding));
  const part = fc.oneof(
    fc.uint8Array({ maxLength: 6 }),
    letters,
    letters.map((bytes) => bytes.subarray(1)),
  );
  return fc.array(part, { maxLength: 10 }).map((parts) => Buffer.concat(parts));
}

test.each(allEncodings().map(({ name }) => name))(
  'any bytes in %s come back around an edit',
  async (encoding) => {
    const typed = iconv.encode('\n', encoding.replace('-imap', '').replace('iso-2022', 'euc'));
    const size = fc.integer({ min: 1, max: 9 });
    const property = fc.asyncProperty(
      bytesIn(encoding),
      fc.nat(),
      size,
      async (bytes, place, chunkSize) => {
        const { text, form } = await decodeBytes(bytes, { encoding });
        expect(await encoded(text, form)).toEqual(bytes);

        const streamed = await gather(decodeChunks(inChunks(bytes, chunkSize), encoding));
        expect(await encoded(inChunks(streamed, chunkSize), { ...form, bom: false })).toEqual(
          bytes,
        );

        // At the start or after a line break or space: never inside a sequence that has state.
        const places = [
          0,
          ...[...text.bytes().entries()]
            .filter(([, byte]) => byte === 0x20 || byte === 0x0a)
            .map(([at]) => at + 1),
        ];
        const at = places[place % places.length]!;
        const before = (await encoded(text.slice(0, at), form)).length;
        const edited = text.slice(0, at).concat(Text.of('\n')).concat(text.slice(at));
        expect(await encoded(edited, form)).toEqual(
          Buffer.concat([bytes.subarray(0, before), typed, bytes.subarray(before)]),
        );
      },
    );
    await fc.assert(property, {
      numRuns: /^(utf|cesu|gb|big5|euc|iso-2022|shift|cp950)/.test(encoding) ? 150 : 15,
    });
  },
);

test.each([
  ['shift_jis', '日本語 ｶﾅ ①'],
  ['euc-jp', '日本語 鷗'],
  ['iso-2022-jp', '日本語 and かな\n'],
  ['gb18030', '中文 😀 \ufffd'],
  ['big5', '中文 Ê\u0304 Ê'],
  ['euc-kr', '한국어 똠'],
  ['utf-7', 'a+b é日本 😀\n'],
  ['utf-7-imap', 'a&b é\n日本\n'],
  ['cesu-8', 'é 😀'],
  ['utf-16be', 'é 😀'],
  ['utf-32be', 'é 😀'],
  ['macintosh', 'é €'],
])('%s gives letters, wherever the chunks are cut', async (encoding, letters) => {
  const bytes = await encoded(inChunks(Buffer.from(letters), 1), { encoding });
  expect((await gather(decodeChunks(inChunks(bytes, 1), encoding))).toString()).toBe(letters);
});

describe('saving refuses', () => {
  const failure = (saving: Promise<unknown>) => saving.catch((error: unknown) => error);

  test.each([
    ['iso-8859-1', 'α'],
    ['windows-1252', '\ufffd'],
    ['koi8-r', '😀'],
    ['shift_jis', '¥'],
    ['big5', '한'],
  ])('a letter that %s cannot hold, and points at it', async (encoding, character) => {
    const error = await failure(encoded(Text.of(`one?\r\ntwo\r${character}`), { encoding }));
    expect(error).toBeInstanceOf(UnencodableError);
    expect(error).toMatchObject({
      offset: 10,
      character,
      message: expect.stringContaining(`line 3 cannot be saved in ${encoding}`),
    });
  });

  test.each([
    ['utf-8', 'iso-8859-1', 'caf\xe9'],
    ['windows-1252', 'utf-8', 'caf\x81'],
    ['shift_jis', 'euc-jp', 'caf\xff'],
  ])('to convert a byte that meant nothing in %s to %s', async (from, to, spelling) => {
    const { text, form } = await decodeBytes(bytesOf(spelling), { encoding: from });
    const error = await failure(encoded(text, { ...form, encoding: to }));
    expect(error).toMatchObject({
      offset: 3,
      message: expect.stringContaining(`no character in ${from}`),
    });
  });

  test('text after half a UTF-16 unit, which would shift every later letter', async () => {
    const { text, form } = await decodeBytes(bytesOf('\xff\xfea\0b'));
    await expect(encoded(text.concat(Text.of('c')), form)).rejects.toThrow('incomplete utf-16le');
  });
});

test('a second spelling of a letter is kept, and converts as that letter', async () => {
  const bytes = bytesOf('\x87\x90 \x81\xe0');
  const { text, form } = await decodeBytes(bytes, { encoding: 'shift_jis' });
  expect(await encoded(text, form)).toEqual(bytes);
  expect(
    (await encoded(inChunks(text.bytes(), 1), { ...form, encoding: 'utf-8' })).toString(),
  ).toBe('≒ ≒');
});
