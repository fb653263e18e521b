import fc from 'fast-check';
import { expect, test } from 'vitest';
import { validOffset } from '../../../src/buffer/lines.ts';
import { Text } from '../../../src/buffer/text.ts';
import { Editor } from '../../../src/editor/editor.ts';
import { withBreaksOf } from '../../../src/scripting/api/line-breaks.ts';
import { scriptString, stringIndexOf } from '../../../src/scripting/api/string-index.ts';

const pieces = fc.constantFrom('a', 'é', '😀', '\r', '\n', '\r\n', '\udcc3', '\udca9', '\udd81');
const content = (maxLength: number) => fc.string({ unit: pieces, maxLength, size: 'max' });

test('indexes agree with the string that a script sees, whatever edits come between', () => {
  const edits = fc.array(fc.tuple(fc.nat(4000), fc.nat(20), content(4), fc.nat(4000)));
  fc.assert(
    fc.property(content(2000), edits, (start, steps) => {
      const document = new Editor().newDocument('test', Text.of(start));
      const index = stringIndexOf(document);
      for (const [at, length, insert, probe] of steps) {
        const [from, to] = [at, at + length].map((each) => validOffset(document.text, each));
        document.apply([{ from, to, insert }]);
        const offset = validOffset(document.text, probe);
        const expected = scriptString(document.text, 0, offset).length;
        expect([index.indexOf(offset), index.offsetOf(expected)]).toEqual([expected, offset]);
        expect(index.offsetOf(scriptString(document.text).length + 1)).toBeUndefined();
      }
    }),
  );
});

test.each([
  ['a\r\nb\r\n', 'x\ny\nz', 'x\r\ny\r\nz'],
  ['a', 'x\ny', 'x\ry'],
  ['a\r\nb\nc', 'A\nB\nC', 'A\r\nB\nC'],
  ['a\r\nb\nc\r\n', 'a\nb\nnew\nc\n', 'a\r\nb\nnew\rc\r\n'],
  ['a\r\nb\nc\r\n', 'b\nc\n', 'b\nc\r\n'],
])('%j rewritten as %j keeps its line ends: %j', (original, result, expected) => {
  expect(withBreaksOf(original, result, '\r')).toBe(expected);
});
