import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Text } from '../../../src/buffer/text.ts';
import { Tally } from '../../../src/editor/find/tally.ts';
import { compile } from '../../../src/grep/pattern.ts';
import { UNWATCHED } from '../../../src/runtime/job.ts';

const pieces = fc.array(fc.string({ unit: fc.constantFrom('a', 'é', ' ', '\r', '\n') }));

test.each(['a+', '^', '$', '\\ba*', 'a\\s+a', '\\A.', 'a\\Z', '(?<=\\n)a'])(
  'counting %s as a text grows agrees with counting it afresh',
  async (find) => {
    const pattern = compile({ find, grep: true, caseSensitive: true, entireWord: false });
    await fc.assert(
      fc.asyncProperty(pieces, async (added) => {
        let [text, grown] = [Text.of(''), new Tally(pattern)];
        await grown.fill(text, UNWATCHED);
        for (const piece of added) {
          text = text.concat(Text.of(piece));
          grown = await grown.extendedTo(text, UNWATCHED);
        }
        const fresh = new Tally(pattern);
        await fresh.fill(text, UNWATCHED);
        expect([grown.count, grown.kept]).toEqual([fresh.count, fresh.kept]);
      }),
      { numRuns: 40 },
    );
  },
);
