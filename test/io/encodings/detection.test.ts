import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decodeBytes, isText } from '../../../src/io/decode-bytes.ts';
import { bytesOf } from '../../support/formats.ts';

const RUSSIAN = 'Вчера вечером мы долго гуляли по старому городу и говорили о книгах.\n';
const JAPANESE = '昨日の夜、私たちは古い町を歩きながら、本について話しました。\n';
const CHINESE = '昨天晚上，我们在老城里走了很久，一直在谈论最近读过的书。\n';
const WIDE = ['utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'];

const formOf = async (bytes: Buffer, options = {}) => (await decodeBytes(bytes, options)).form;

test.each(['utf-8', ...WIDE, 'gb18030'])('the mark of %s is hidden, once', async (encoding) => {
  const { text, form } = await decodeBytes(iconv.encode('\ufeff\ufeffé', encoding));
  expect([text.string(), form.encoding, form.bom]).toEqual(['\ufeffé', encoding, true]);
});

test.each(WIDE)('%s is recognised without a mark', async (encoding) => {
  for (const text of ['hi\n', 'plain words', RUSSIAN, JAPANESE, CHINESE]) {
    expect(await formOf(iconv.encode(text, encoding))).toMatchObject({ encoding, bom: false });
  }
});

const tone = (loudness: number) =>
  Buffer.from(Int16Array.from({ length: 4000 }, (_, at) => loudness * Math.sin(at / 7)).buffer);

test.each([
  ['quiet sound', tone(90)],
  ['loud sound', tone(20000)],
  ['small numbers', Buffer.from(Uint32Array.from({ length: 120 }, (_, at) => at).buffer)],
  ['names that end in NULs', bytesOf('./one file\0./another \0./third one\0')],
])('%s is not taken for text in UTF-16 or UTF-32', async (_, bytes) => {
  expect((await formOf(bytes)).encoding).toBe('utf-8');
  expect(isText(bytes)).toBe(false);
});

test('text is text in any encoding', () => {
  for (const encoding of ['utf-8', 'koi8-r', ...WIDE])
    expect(isText(iconv.encode(RUSSIAN, encoding))).toBe(true);
  expect(isText(bytesOf('\x1b[1mbold\x1b[0m _\bx\f'))).toBe(true);
});

test.each([
  ['/* -*- mode: c; coding: cyrillic-koi8-unix -*- */', 'koi8-r'],
  ['#!/usr/bin/python\n# coding=latin-2\n', 'iso-8859-2'],
  ['text\r\n;; Local Variables:\r\n;; coding: cp866\r\n;; End:\r\n', 'cp866'],
  ["<?xml version='1.0' encoding='Shift_JIS'?>", 'shift_jis'],
  ['<html><!-- <meta charset=big5> --><meta charset="windows-1251">', 'windows-1251'],
  ['<meta content="text/html; charset=ISO-8859-1">\x93', 'windows-1252'],
  ['@charset "iso-8859-7";', 'iso-8859-7'],
  ['<?xml version="1.0" encoding="UTF-16"?>', 'utf-8'],
  ['print("<meta charset=koi8-r>")', 'utf-8'],
  ['# coding: ascii\n\xc3\xa9', 'utf-8'],
])('%j is read as %s', async (spelling, encoding) => {
  expect((await formOf(bytesOf(spelling))).encoding).toBe(encoding);
});

test('a choice beats a mark, a mark a declaration, and that what was remembered', async () => {
  const declared = '-*- coding: koi8-r -*-';
  const marked = bytesOf(`\xef\xbb\xbf${declared}`);
  const rememberedEncoding = 'cp437';
  expect(await formOf(marked, { encoding: 'latin1' })).toMatchObject({
    encoding: 'iso-8859-1',
    bom: false,
  });
  expect((await formOf(marked, { rememberedEncoding })).encoding).toBe('utf-8');
  expect((await formOf(bytesOf(declared), { rememberedEncoding })).encoding).toBe('koi8-r');
  expect((await formOf(bytesOf('plain'), { rememberedEncoding })).encoding).toBe('cp437');
});

test('plain "utf-16" leaves the order of bytes to the file', async () => {
  expect((await formOf(bytesOf('\xfe\xff\0a'), { encoding: 'UTF-16' })).encoding).toBe('utf-16be');
});

test.each(
  [
    ['windows-1252', 'The café’s menu costs £5.\n'],
    ['windows-1252', 'Gestern Abend gingen wir über die Brücke zur großen Straße.\n'],
    ['windows-1252', 'café cat naïve à la\n'],
    ['macintosh', 'Hier soir, nous étions très fatigués après la fête à côté.\n'],
    ['iso-8859-2', 'Wczoraj długo spacerowaliśmy, rozmawiając o książkach.\n'],
    ['windows-1250', 'Včera večer jsme šli přes náměstí a mluvili o nových knížkách.\n'],
    ['windows-1254', 'Dün akşam eski şehirde uzun süre yürüdük ve kitaplardan konuştuk.\n'],
    ['windows-1253', 'Χθες το βράδυ περπατήσαμε στην παλιά πόλη και μιλήσαμε για βιβλία.\n'],
    ['koi8-r', RUSSIAN],
    ['cp866', RUSSIAN],
    ['windows-1251', `${'int main(void) { return 0; }\n'.repeat(50_000)}// ${RUSSIAN}`],
    ['shift_jis', JAPANESE],
    ['euc-jp', JAPANESE],
    ['gbk', CHINESE],
  ].map(([encoding, text]) => ({ encoding, text })),
)('$encoding is guessed', async ({ encoding, text }) => {
  expect((await decodeBytes(iconv.encode(text!, encoding!))).text.string().slice(-200)).toBe(
    text!.slice(-200),
  );
});

test('the fallback settles what the text does not', async () => {
  expect(
    (await formOf(bytesOf('the price is 5 \xa3\n'), { fallbackEncoding: 'latin-9' })).encoding,
  ).toBe('iso-8859-15');
});

test.each([
  [Buffer.concat([Buffer.from('naïve “café” '), bytesOf('\xff')]), 'not valid UTF-8'],
  [Buffer.from('日本語の文章です').subarray(0, -1), 'not valid UTF-8'],
  [bytesOf('-*- coding: klingon -*-'), 'unknown encoding "klingon"'],
  [Buffer.from('-*- coding: latin-1 -*- é'), 'looks like UTF-8'],
])('doubtful file %# gets a notice', async (bytes, notice) => {
  expect((await decodeBytes(bytes)).notices).toEqual([expect.stringContaining(notice)]);
});

test('Japanese mail is decoded, and other kinds of ISO 2022 get a notice', async () => {
  const mail = await decodeBytes(bytesOf('To: me\n\n\x1b$BF|K\\8l\x1b(B ok\n'));
  expect([mail.text.string(), mail.form.encoding]).toEqual([
    'To: me\n\n日本語 ok\n',
    'iso-2022-jp',
  ]);
  const korean = await decodeBytes(bytesOf('\x1b$)C\x0eGQ1[\x0f\n'));
  expect(korean.notices).toEqual([expect.stringContaining('ISO 2022')]);
});
