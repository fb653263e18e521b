import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputDecoder } from '../../../src/ui/terminal/input-decoder.ts';

function decodeAll(...reads) {
  const decoder = new InputDecoder();
  return [...reads.flatMap((read) => decoder.feed(Buffer.from(read))), ...decoder.flush()];
}

const names = (input) =>
  decodeAll(input)
    .map((event) => event.key?.name ?? event.type)
    .join(' ');

const KNOWN = [
  ['aZ ', 'a shift+z space'],
  ['😀é', '😀 é'],
  ['\r\n\t\x7f\x08\x00\x1f', 'enter ctrl+j tab backspace ctrl+h ctrl+space ctrl+_'],
  ['\x1bf\x1b<\x1b\x7f\x1b\x13', 'alt+f alt+< alt+backspace ctrl+alt+s'],
  ['\x1b[A\x1bOB\x1b[1;6C\x1b\x1b[D', 'up down ctrl+shift+right alt+left'],
  ['\x1b[3~\x1b[21;2~\x1b[Z\x1b[[A\x1b[7^', 'delete shift+f10 shift+tab f1 ctrl+home'],
  ['\x1b[115;9u\x1b[91:123;10u\x1b[27u\x1b[57414u', 'cmd+s cmd+{ escape enter'],
  ['\x1b[1089::99;5u', 'ctrl+c'],
  ['\x1b[97;69u', 'ctrl+a'],
  ['\x1b[27;6;90~\x1b[27;5;13~', 'ctrl+shift+z ctrl+enter'],
  ['\x1b[<0;3;4M\x1b[<0;3;4m\x1b[M !!', 'mouse mouse mouse'],
  ['\x1b[200~\x1b[A\r\x1b[201~x', 'paste x'],
  ['\x1b[?1u\x1b]11;rgb:ffff/ffff/ffff\x07\x1b[I', 'extended-keys background focus'],
  ['a\x1b[?62;22c\x1bP>|tmux\x1b\\\x1b[99~\x1b[12;40R\x1b[Ob', 'a b'],
];

test.each(KNOWN)('%j is %s', (input, expected) => {
  expect(names(input)).toBe(expected);
});

test.each([
  ['\x1b', 'escape'],
  ['\x1b\x1b', 'escape escape'],
  ['\x1b[', 'alt+['],
  ['\x1bO', 'alt+shift+o'],
  ['\x1b]x', 'alt+] x'],
  ['\x1b[1;', ''],
])('with nothing after it, %j is %j', (input, expected) => {
  expect(names(input)).toBe(expected);
});

test('the events are the same however the reads divide the bytes', () => {
  const inputs = fc.array(fc.constantFrom(...KNOWN.map(([input]) => input)));
  fc.assert(
    fc.property(inputs, fc.integer({ min: 1, max: 9 }), (parts, size) => {
      const bytes = Buffer.from(parts.join(''));
      const count = Math.ceil(bytes.length / size);
      const reads = Array.from({ length: count }, (_, n) =>
        bytes.subarray(n * size, (n + 1) * size),
      );
      expect(decodeAll(...reads)).toEqual(decodeAll(bytes));
    }),
  );
});

test('garbage types no control character, and leaves the decoder ready for the next key', () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('\x1b\x1b[[<;:0129u~MOP]')));
  fc.assert(
    fc.property(fc.array(byte, { maxLength: 40 }), (bytes) => {
      const decoder = new InputDecoder();
      const events = [...decoder.feed(Buffer.from(bytes)), ...decoder.flush()];
      expect(events.map((event) => event.key?.text ?? '').join('')).not.toMatch(/[\0-\x1f\x7f]/);
      expect(decoder.feed(Buffer.from('a'))).toEqual([
        { type: 'key', key: { name: 'a', text: 'a' } },
      ]);
    }),
    { numRuns: 3000 },
  );
});
