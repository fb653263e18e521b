import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Text } from '../../../src/buffer/text.ts';
import { SIDES, pairOf } from '../../../src/diff/pair.ts';
import { AlignedRows } from '../../../src/editor/compare/aligned-rows.ts';
import { Comparison } from '../../../src/editor/compare/comparison.ts';
import { Document } from '../../../src/editor/document.ts';
import { Settings } from '../../../src/editor/settings/settings.ts';
import { UNWATCHED } from '../../../src/runtime/job.ts';
import { Layout } from '../../../src/text/layout.ts';

const content = fc.string({
  unit: fc.constantFrom('a', 'b', 'c d ', '\n', '\n', '\r', '\r\n'),
  maxLength: 30,
});
const side = fc.constantFrom(...SIDES);
const edits = fc.array(
  fc.record({
    side,
    at: fc.nat(),
    length: fc.nat(4),
    insert: content.map((all) => all.slice(0, 3)),
    waits: fc.boolean(),
  }),
  { maxLength: 6 },
);

async function compared(contents, options = {}) {
  const documents = pairOf((each) => new Document(new Settings(), each, Text.of(contents[each])));
  const comparison = new Comparison(documents, options);
  await comparison.settle(UNWATCHED);
  return comparison;
}

async function edit(comparison: Comparison, steps) {
  for (const { side, at, length, insert, waits } of steps) {
    const document = comparison.documents[side];
    const from = at % (document.text.length + 1);
    document.apply([{ from, to: Math.min(from + length, document.text.length), insert }]);
    if (waits) await comparison.settle(UNWATCHED);
  }
}

test('after any edits, applying every difference in any order makes the sides equal', () =>
  fc.assert(
    fc.asyncProperty(
      content,
      content,
      edits,
      side,
      fc.nat(),
      async (old, fresh, steps, target, pick) => {
        const comparison = await compared({ old, new: fresh });
        await edit(comparison, steps);
        await comparison.settle(UNWATCHED);
        for (let turns = 0; comparison.differences.length > 0; turns++) {
          expect(turns).toBeLessThan(100);
          const difference = comparison.differences[pick % comparison.differences.length];
          comparison.documents[target].apply([comparison.changeFor(difference, target)]);
          await comparison.settle(UNWATCHED);
        }
        expect(comparison.texts.old.string()).toBe(comparison.texts.new.string());
      },
    ),
    { numRuns: 300 },
  ));

function expectEveryRowOnce({ differences, texts }: Comparison, width: number) {
  const options = { tabWidth: 4, width, wraps: true, wrappedIndent: 'none' } as const;
  const layouts = pairOf((each) => new Layout(texts[each], options));
  const rows = new AlignedRows(differences, layouts);
  const top = rows.levelFrom(rows.levelOf('old', layouts.old.rowAt(texts.old.length)), -1e6);
  const slots = rows.slotsFrom(top, Infinity);
  for (const each of SIDES) {
    expect(slots.flatMap((slot) => slot[each] ?? [])).toEqual(layouts[each].rows(0, Infinity));
  }
  return slots;
}

test('every row shows once, and equal lines are level, even before edits are compared', () =>
  fc.assert(
    fc.asyncProperty(content, content, edits, async (old, fresh, steps) => {
      const comparison = await compared({ old, new: fresh });
      await edit(comparison, steps);
      const { texts } = comparison;
      for (const slot of expectEveryRowOnce(comparison, 3)) {
        const isEqual =
          slot.old &&
          slot.old.from < texts.old.length &&
          comparison.differences.every(
            (each) => slot.old.from < each.old.from || slot.old.from >= each.old.to,
          );
        if (!isEqual) continue;
        const [left, right] = SIDES.map((each) =>
          texts[each].string(slot[each].from, slot[each].next),
        );
        expect(left).toBe(right);
      }
      comparison.close();
    }),
    { numRuns: 200 },
  ));

test('lines too long to lay out whole lose no row', async () => {
  const comparison = await compared({
    old: `${'é word '.repeat(9000)}\nend`,
    new: `${'x'.repeat(40_000)}\nend`,
  });
  const last = expectEveryRowOnce(comparison, 70).at(-1);
  expect(SIDES.map((each) => comparison.texts[each].string(last[each].from))).toEqual([
    'end',
    'end',
  ]);
});

test('an applied line takes the line ending of its new home when endings are ignored', async () => {
  const comparison = await compared(
    { old: 'a\r\nc\r\n', new: 'a\nb\nc\n' },
    { ignoreLineEndings: true },
  );
  comparison.documents.old.apply([comparison.changeFor(comparison.differences[0], 'old')]);
  await comparison.settle(UNWATCHED);
  expect(comparison.texts.old.string()).toBe('a\r\nb\r\nc\r\n');
  expect(comparison.differences).toEqual([]);
});
