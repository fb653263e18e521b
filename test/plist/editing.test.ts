import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Text } from '../../src/buffer/text.ts';
import { decodeBytes } from '../../src/io/decode-bytes.ts';
import { PlistError, type PlistNode } from '../../src/plist/node.ts';
import { parsePlist } from '../../src/plist/plist.ts';
import { readBinary } from '../../src/plist/read-binary.ts';
import { readStrictXml } from '../../src/plist/read-xml.ts';
import { writeBinary } from '../../src/plist/write-binary.ts';
import { writeXml } from '../../src/plist/write-xml.ts';
import { encoded } from '../support/formats.ts';

const strings = fc.oneof(
  fc.string({
    unit: fc.constantFrom(...'a <&>"\r\n\t\0\x1bé😀]', '\ud800', '\udc80'),
    maxLength: 20,
  }),
  fc.constantFrom('CF$UID', '2', '1', '__proto__'),
);
const typed = (type: PlistNode['type'], values: fc.Arbitrary<unknown>) =>
  values.map((value) => ({ type, value }) as PlistNode);
const { node: nodes } = fc.letrec<{ node: PlistNode }>((tie) => ({
  node: fc.oneof(
    { maxDepth: 3 },
    typed('string', strings),
    typed(
      'integer',
      fc
        .constantFrom(8, 32, 64, 65, 128)
        .chain((bits) => fc.bigInt(-(2n ** BigInt(bits - 1)), 2n ** BigInt(bits - 1) - 1n)),
    ),
    typed('uid', fc.bigInt(0n, 2n ** 64n - 1n)),
    typed('real', fc.double()),
    typed(
      'date',
      fc.oneof(
        fc.double(),
        fc.integer().map((count) => count / 7),
      ),
    ),
    typed('boolean', fc.boolean()),
    typed('null', fc.constant(null)),
    typed(
      'data',
      fc.uint8Array({ maxLength: 80, size: 'max' }).map((bytes) => Buffer.from(bytes)),
    ),
    typed('array', fc.array(tie('node'))),
    typed('dict', fc.uniqueArray(fc.tuple(strings, tie('node')), { selector: ([key]) => key })),
  ),
}));

/** A binary list of the given objects, in hexadecimal, with one-byte references. */
function binaryOf(...objects: string[]) {
  const offsets = objects.map((_, index) => 8 + objects.slice(0, index).join('').length / 2);
  const body = Buffer.from(objects.join(''), 'hex');
  const trailer = Buffer.alloc(32).fill(1, 6, 8);
  trailer[15] = objects.length;
  trailer[31] = 8 + body.length;
  return Buffer.concat([Buffer.from('bplist00'), body, Buffer.from(offsets), trailer]);
}

test('any list keeps its types, values and order from binary to XML and back', async () => {
  const property = fc.asyncProperty(nodes, async (node) => {
    const { text, form } = await decodeBytes(writeBinary(node));
    expect(readBinary(await encoded(text, form))).toEqual(node);
  });
  await fc.assert(property, { numRuns: 600 });
});

test('the binary layout is Apple’s', () => {
  const bytes = binaryOf(
    'a50102030405',
    '233ff0000000000000',
    '13ffffffffffffffff',
    '33bfe0000000000000',
    '8007',
    '6100e9',
  );
  expect(writeBinary(readBinary(bytes))).toEqual(bytes);
  expect(writeXml(readBinary(bytes)).replace(/^[^]*<array>|\s/g, '')).toBe(
    '<real>1.0</real><integer>-1</integer><date>2000-12-31T23:59:59.5Z</date>' +
      '<dict><key>CF$UID</key><integer>7</integer></dict><string>é</string></array></plist>',
  );
});

test('a list of more than 65,536 objects comes back', () => {
  const value = Array.from(
    { length: 66_000 },
    (_, index) => ({ type: 'integer', value: BigInt(index) }) as const,
  );
  expect(readBinary(writeBinary({ type: 'array', value })).value).toHaveProperty(
    '65999.value',
    65_999n,
  );
});

test.each([
  ['<string>a & b</string>', '&amp;'],
  ['<string>a < b</string>', '&lt;'],
  ['<integer>1.5</integer>', '"1.5" is not valid in <integer>'],
  ['<date>2023-02-30T00:00:00Z</date>', 'not valid in <date>'],
  ['<data>a*==</data>', 'not valid in <data>'],
  ['<dict><key>a</key></dict>', 'expected a value, not </dict>'],
  ['<dict><key>a</key><true/><key>a</key><true/></dict>', 'used twice'],
  ['<dict></array>', 'expected </dict>'],
  ['stray words', 'expected a tag'],
  ['</array></plist> more', 'after the end'],
  ['<string>\udc80</string>', 'not UTF-8'],
  ['<array>'.repeat(600), 'nested more than'],
])('saving stops at the line of faulty XML %#', async (fault, reason) => {
  const saving = encoded(Text.of(`<plist>\r\n<array>\r${fault}\n</array></plist>`), {
    isBinaryPlist: true,
  });
  await expect(saving).rejects.toMatchObject({ line: 3, message: expect.stringContaining(reason) });
});

const doubling = Array.from(
  { length: 40 },
  (_, index) => `a2${(index + 1).toString(16).padStart(2, '0').repeat(2)}`,
);

test.each([
  ['contains itself', binaryOf('a100')],
  ['not there', binaryOf('a105')],
  ['key is not a string', binaryOf('d10101', '09')],
  ['outside the file', binaryOf('5f13000000ffffffffff')],
  ['cut short', binaryOf('09').subarray(0, -3)],
  ['expands to more than', binaryOf(...doubling, `4f1040${'00'.repeat(64)}`)],
])('a binary list opens as bytes if it %s', async (reason, bytes) => {
  const { text, form, notices } = await decodeBytes(bytes);
  expect(notices).toEqual([expect.stringContaining(reason)]);
  expect(await encoded(text, form)).toEqual(bytes);
});

test('garbage is read or refused, and nothing else', () => {
  const sources = fc.oneof(
    nodes.map(writeBinary),
    nodes.map((node) => Buffer.from(writeXml(node))),
    fc.constant(Buffer.from('{ a = (b, "c\\n", <0f>); /* d */ e = { }; }')),
  );
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
  const property = fc.property(sources, changes, (source, changed) => {
    const bytes = Buffer.from(source);
    for (const [at, byte] of changed) bytes[at % bytes.length] = byte;
    for (const read of [() => parsePlist(bytes), () => readStrictXml(bytes.toString())]) {
      try {
        read();
      } catch (error) {
        expect(error).toBeInstanceOf(PlistError);
      }
    }
  });
  fc.assert(property, { numRuns: 1500 });
});
