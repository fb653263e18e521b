import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { allEncodings } from '../../../src/io/encodings/catalogue.ts';
import { encodingTitle, findEncoding, parseEncoding } from '../../../src/io/encodings/names.ts';
import { requireLibrary } from '../../../src/runtime/loading.ts';

test.each([
  ['UTF8', 'utf-8', false, undefined],
  ['utf-8-with-signature-dos', 'utf-8', true, 'crlf'],
  ['utf-8-mac', 'utf-8', false, 'cr'],
  ['utf-16', 'utf-16le', true, undefined],
  ['iso-latin-9-unix', 'iso-8859-15', false, 'lf'],
  ['ISO_8859-1:1987', 'iso-8859-1', false, undefined],
  ['cp1251', 'windows-1251', false, undefined],
  ['IBM866', 'cp866', false, undefined],
  ['sjis', 'shift_jis', false, undefined],
  ['mac', 'macintosh', false, undefined],
  ['x-mac-cyrillic', 'mac-cyrillic', false, undefined],
])('%s names %s', (name, encoding, bom, lineEnding) => {
  expect(parseEncoding(name)).toEqual({ encoding, bom, lineEnding });
});

test.each(['', 'klingon', 'base64', 'constructor', 'two\nlines'])('%j is refused', (name) => {
  expect(() => parseEncoding(name)).toThrow(/^Unknown encoding .*$/);
});

test('the catalogue has every character encoding of iconv-lite, under all its names', () => {
  const names = Object.keys(requireLibrary<object>('iconv-lite/encodings'));
  const missing = names.filter((name) => !name.startsWith('_') && !findEncoding(name));
  expect(missing).toEqual(['base64', 'hex']);
  const ownCodecs = allEncodings().filter(({ name }) => !iconv.encodingExists(name));
  expect(ownCodecs.map(({ name }) => name)).toEqual(['iso-2022-jp']);
  expect(encodingTitle('koi8-r')).toBe('Cyrillic (KOI8-R)');
});
