import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { formatPlist, isPlistDictionary, parsePlist } from '../../src/plist/plist.ts';

const parse = (source: string) => parsePlist(Buffer.from(source));

test('plain values are written and read back', () => {
  const value = {
    name: 'a <b> & c\r',
    list: [1, -2.5, true, {}],
    when: new Date('1999-05-06T07:08:09.123Z'),
    data: Buffer.of(0, 255),
  };
  expect(parse(formatPlist(value))).toEqual(value);
  expect([value, value.list, value.when, null].map(isPlistDictionary)).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test('XML written by hand is forgiven', () => {
  const source = `<!-- first -- and foremost --><?version xml="1.0"?>
    <plist><dict>stray<key>pattern</key><string>(?P<name>a&&b)(?<!c)&lt;<![CDATA[<&amp;>]]></string></dict>`;
  expect(parse(source)).toEqual({ pattern: '(?P<name>a&&b)(?<!c)<<&amp;>' });
});

test.each([
  ['utf-8', true],
  ['utf-16le', true],
  ['utf-16be', false],
  ['utf-32le', true],
  ['utf-32be', false],
  ['windows-1252', false],
  ['macintosh', false],
])('a list in %s is read', (encoding, addBOM) => {
  expect(
    parsePlist(iconv.encode('<plist><string>café\r\nüber</string></plist>', encoding, { addBOM })),
  ).toBe('café\nüber');
});

test('a declared encoding is believed', () => {
  expect(
    parsePlist(
      iconv.encode('<?xml version="1.0" encoding="koi8-r"?><string>да</string>', 'koi8-r'),
    ),
  ).toBe('да');
});

test('old-style lists are read', () => {
  const source = `// heading\r{ bare = 1; "two words" = ('it"s', "a\\tb\\U00e9\\101", ); /* aside */ data = <0f A0>; }`;
  expect(parse(source)).toEqual({
    bare: '1',
    'two words': ['it"s', 'a\tbéA'],
    data: Buffer.of(15, 160),
  });
  expect(parse('"key" = "value";')).toEqual({ key: 'value' });
});

test('a key cannot reach the prototype', () => {
  expect(Object.keys(parse('{ __proto__ = { a = b; }; }') as object)).toEqual(['__proto__']);
});

test.each([
  ['', 'line 1: expected a value'],
  ['{\n a = b\n c = d; }', 'line 3: expected ";"'],
  ['{ a = "b; }', 'never closed'],
  ['('.repeat(9999), 'nested more than'],
  ['<plist><dict>\n<key>a</key>', 'line 2: it ends too soon'],
])('faulty list %# is refused', (source, reason) => {
  expect(() => parse(source)).toThrow(reason);
});
