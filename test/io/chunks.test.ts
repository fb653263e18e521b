import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Text } from '../../src/buffer/text.ts';
import { copyOf, evenBlocks } from '../../src/io/chunks.ts';

const chunkLists = fc.array(fc.uint8Array({ maxLength: 40 }));

test('a copy of a text has the bytes of all its pieces', () => {
  fc.assert(
    fc.property(chunkLists, fc.nat(20), (chunks, from) => {
      const text = chunks.reduce((all, chunk) => all.concat(Text.of(chunk)), Text.empty);
      expect(copyOf(text.slice(from))).toEqual(Buffer.concat(chunks).subarray(from));
    }),
  );
});

test('even blocks keep the bytes, and only the last is short', async () => {
  await fc.assert(
    fc.asyncProperty(chunkLists, fc.integer({ min: 1, max: 16 }), async (chunks, size) => {
      async function* given() {
        yield* chunks;
      }
      const blocks: Buffer[] = [];
      for await (const block of evenBlocks(given(), size)) blocks.push(Buffer.from(block));
      expect(Buffer.concat(blocks)).toEqual(Buffer.concat(chunks));
      expect(blocks.slice(0, -1).filter(({ length }) => length !== size)).toEqual([]);
    }),
  );
});
