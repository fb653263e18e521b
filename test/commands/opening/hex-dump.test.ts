import fc from 'fast-check';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Text } from '../../../src/buffer/text.ts';
import { HexSource } from '../../../src/commands/opening/hex-source.ts';
import { editorOn } from '../../support/commands.ts';
import { scratchFolder } from '../../support/scratch.ts';

test('any stretch of a dump is that stretch of the plainly made one', () => {
  const hex = (value: number, digits: number) =>
    value.toString(16).toUpperCase().padStart(digits, '0');
  const data = fc.uint8Array({ minLength: 1, maxLength: 900, size: 'max' });
  fc.assert(
    fc.property(
      data,
      fc.integer({ min: 1, max: 20 }),
      fc.boolean(),
      fc.nat(),
      (bytes, width, blankLines, cut) => {
        let plain = '';
        for (let at = 0; at < bytes.length; at += width) {
          const row = [...bytes.subarray(at, at + width)];
          if (blankLines && at > 0 && at % (16 * width) === 0) plain += '\n';
          const pairs = row
            .map((byte) => hex(byte, 2))
            .join(' ')
            .padEnd(3 * width);
          plain += `${hex(at, 4)}: ${pairs} ${String.fromCharCode(...row).replace(/[^ -~]/g, '.')}\n`;
        }
        const source = new HexSource(Text.of(bytes), { bytesPerRow: width, blankLines });
        const from = cut % plain.length;
        expect(source.read(from, source.length).toString()).toBe(plain.slice(from));
        expect(Text.over(source).string()).toBe(plain);
      },
    ),
  );
});

test('the end of a dump of 5 GB needs only the end of the data', () => {
  const read = (from: number, to: number) => {
    expect(from).toBeGreaterThan(4.9e9);
    return Buffer.alloc(to - from, 'A');
  };
  const data = Text.over({ length: 5e9, chunkSize: 1 << 20, read, peek: read });
  const source = new HexSource(data, { bytesPerRow: 2, blankLines: true });
  expect(source.read(source.length - 21, source.length).toString()).toBe('12A05F1FE: 41 41  AA\n');
});

test('a file is dumped as it is stored, and a document in its encoding', async () => {
  const path = join(scratchFolder({ 'f.gz': gzipSync(Buffer.from('fffee900', 'hex')) }), 'f.gz');
  const { editor, commands } = editorOn('|');
  await commands.run('hex-dump-file', { path });
  expect(editor.view.text.string()).toMatch(/^0000: 1F 8B/);
  await commands.run('open', { path });
  await commands.run('hex-dump-front-document', { bytesPerRow: 4 });
  expect(editor.view.text.string()).toBe('0000: FF FE E9 00  ....\n');
});
