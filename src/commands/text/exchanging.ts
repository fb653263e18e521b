import type { Change } from '../../buffer/edit.ts';
import { lineAt } from '../../buffer/lines.ts';
import type { Offset, Span, Text } from '../../buffer/text.ts';
import { Range, Selection } from '../../editor/selection.ts';
import type { View } from '../../editor/view.ts';
import { UserError } from '../../runtime/errors.ts';
import { nextGrapheme, previousGrapheme, skipBackward, skipForward } from '../../text/graphemes.ts';
import { isWordLetter, wordEnd, wordStart } from '../../text/motions.ts';
import { type Command, command } from '../command.ts';

/** Characters or words: the nearest one on either side of a place. Empty if there is none. */
interface Unit {
  before(text: Text, offset: Offset): Span;
  after(text: Text, offset: Offset): Span;
}

const CHARACTER: Unit = {
  before: (text, to) => ({ from: previousGrapheme(text, to), to }),
  after: (text, from) => ({ from, to: nextGrapheme(text, from) }),
};

const WORD: Unit = {
  before(text, offset) {
    const from = wordStart(text, offset);
    return { from, to: skipForward(text, from, isWordLetter) };
  },
  after(text, offset) {
    const to = wordEnd(text, offset);
    return { from: skipBackward(text, to, isWordLetter), to };
  },
};

type Pair = readonly [Span, Span];

/** The two at the ends of a selection; or those around a cursor, or else beside it, in its line. */
function pairAt(text: Text, range: Range, unit: Unit): Pair | undefined {
  const arePair = ([first, second]: Pair): boolean =>
    first.from < first.to && first.to <= second.from && second.from < second.to;
  if (!range.isEmpty) {
    const ends = [unit.after(text, range.from), unit.before(text, range.to)] as const;
    return arePair(ends) ? ends : undefined;
  }
  const line = lineAt(text, range.head);
  const [before, after] = [unit.before(text, range.head), unit.after(text, range.head)];
  const pairs: Pair[] = [
    [before, after],
    [after, unit.after(text, after.to)],
    [unit.before(text, before.from), before],
  ];
  return pairs.find((pair) => arePair(pair) && pair[0].from >= line.from && pair[1].to <= line.to);
}

function exchange(view: View, unit: Unit, name: string): void {
  const { text, selection } = view;
  const changes: Change[] = [];
  // An exchange keeps the length of the text, so the offsets hold afterwards too.
  const ranges = selection.ranges.map((range) => {
    const [first, second] = pairAt(text, range, unit) ?? [];
    if (!first || !second || first.from < (changes.at(-1)?.to ?? 0)) return range;
    changes.push(
      { ...first, insert: text.slice(second.from, second.to) },
      { ...second, insert: text.slice(first.from, first.to) },
    );
    const isBetween = range.isEmpty && range.head > first.from && range.head < second.to;
    return isBetween ? new Range(second.to) : range;
  });
  if (changes.length === 0) throw new UserError(`There are not two ${name} here to exchange`);
  view.edit(changes, { selection: () => Selection.of(ranges, selection.mainIndex) });
}

function exchanging(title: string, unit: Unit, name: string): Command {
  return command({
    title,
    summary: `Swap the ${name} around the cursor, or those at the ends of the selection.`,
    menu: 'text.exchange',
    inFields: true,
    repeats: true,
    run: ({ view }) => exchange(view, unit, name),
  });
}

export const exchangingCommands: Command[] = [
  exchanging('Exchange Characters', CHARACTER, 'characters'),
  exchanging('Exchange Words', WORD, 'words'),
];
