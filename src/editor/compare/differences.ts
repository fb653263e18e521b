/**
 * The differences between two texts that are being edited. An edit turns the lines that it touches
 * into one stale difference, at once, and only that is compared afresh. So the lines between
 * differences are always equal, and the differences elsewhere stay as the user last saw them.
 */
import type { Edit } from '../../buffer/edit.ts';
import {
  type LineNumber,
  breakLengthBefore,
  lineAt,
  lineCount,
  lineNumberAt,
  startOfLine,
  validOffset,
} from '../../buffer/lines.ts';
import type { Offset, Span, Text } from '../../buffer/text.ts';
import { type Hunk, type LineRange, compareTexts } from '../../diff/compare.ts';
import type { CompareOptions } from '../../diff/options.ts';
import { type Pair, type PairSide, opposite, pairOf } from '../../diff/pair.ts';
import type { Job } from '../../runtime/job.ts';
import { clamp, partitionPoint } from '../../runtime/numbers.ts';

type MovingRange = { -readonly [Name in keyof LineRange]: LineRange[Name] };

/** Edits above it move it in place. Copying thousands at each key would keep the collector busy. */
export interface Difference extends Pair<MovingRange> {
  /** Its lines have been edited since they were compared, so some may be equal. */
  readonly isStale: boolean;
  /** Its differing words, once they are known, by their offsets from its start on each side. */
  parts: readonly Pair<Span>[] | undefined;
}

export function lineAfterRange({ firstLine, lineCount }: LineRange): LineNumber {
  return firstLine + lineCount;
}

function rangeOf(text: Text, from: Offset, to: Offset): LineRange {
  const firstLine = lineNumberAt(text, from);
  const lacksBreak = to > from && breakLengthBefore(text, to) === 0;
  return {
    from,
    to,
    firstLine,
    lineCount: lineNumberAt(text, to) - firstLine + Number(lacksBreak),
  };
}

function moved(range: LineRange, bytes: number, lines: number): LineRange {
  const { from, to, firstLine, lineCount } = range;
  return { from: from + bytes, to: to + bytes, firstLine: firstLine + lines, lineCount };
}

/** Where a comparison starts from. */
export function everything(texts: Pair<Text>): Difference {
  const ranges = pairOf((side) => rangeOf(texts[side], 0, texts[side].length));
  return { ...ranges, isStale: true, parts: undefined };
}

/** What a stale difference really consists of. */
export async function compareWithin(
  texts: Pair<Text>,
  stale: Hunk,
  options: CompareOptions,
  job: Job,
): Promise<Difference[]> {
  const slices = pairOf((side) => texts[side].slice(stale[side].from, stale[side].to));
  return (await compareTexts(slices, options, job)).map((hunk) => ({
    old: moved(hunk.old, stale.old.from, stale.old.firstLine - 1),
    new: moved(hunk.new, stale.new.from, stale.new.firstLine - 1),
    isStale: false,
    parts: undefined,
  }));
}

function startsLine(text: Text, offset: Offset): boolean {
  return (
    offset === 0 || (breakLengthBefore(text, offset) > 0 && validOffset(text, offset) === offset)
  );
}

/** The whole lines of the text before an edit, from its first change to its last. */
function touchedBy(edit: Edit): Span {
  const { before, after } = edit;
  const { from } = edit.replacement(0);
  const { to, newTo } = edit.replacement(edit.size - 1);
  const lineAround = (text: Text, offset: Offset) => lineAt(text, validOffset(text, offset));
  const endsWhole = startsLine(before, to) && startsLine(after, newTo);
  return {
    from: Math.min(lineAround(before, from).from, lineAround(after, from).from),
    to: endsWhole ? to : lineAround(before, to).next,
  };
}

/** The differences after an edit to one side. `other` is the text of the side that is as it was. */
export function followEdit(
  differences: readonly Difference[],
  edit: Edit,
  side: PairSide,
  other: Text,
): Difference[] {
  const otherSide = opposite(side);
  const touched = touchedBy(edit);
  const start = partitionPoint(differences, (each) => each[side].to < touched.from);
  const end = partitionPoint(differences, (each) => each[side].from <= touched.to);
  const swallowed = differences.slice(start, end);
  const from = Math.min(touched.from, swallowed[0]?.[side].from ?? Infinity);
  const to = Math.max(touched.to, swallowed.at(-1)?.[side].to ?? 0);
  const growth = edit.after.length - edit.before.length;
  const [was, now] = [rangeOf(edit.before, from, to), rangeOf(edit.after, from, to + growth)];

  /** The start of the other side's line that is level with a line which follows a difference. */
  const across = (line: LineNumber, last: Difference | undefined): Offset => {
    const level = last ? line + lineAfterRange(last[otherSide]) - lineAfterRange(last[side]) : line;
    return level > lineCount(other) ? other.length : startOfLine(other, level);
  };
  const facing = rangeOf(
    other,
    across(was.firstLine, differences[start - 1]),
    across(lineAfterRange(was), differences[end - 1]),
  );
  const ranges = pairOf((each) => (each === side ? now : facing));
  const parts =
    swallowed.length === 1 ? carriedParts(swallowed[0]!, ranges, edit, side) : undefined;
  const lines = now.lineCount - was.lineCount;
  for (let index = end; index < differences.length; index++) {
    const range = differences[index]![side];
    range.from += growth;
    range.to += growth;
    range.firstLine += lines;
  }
  return differences.toSpliced(start, end - start, { ...ranges, isStale: true, parts });
}

/** Near enough to show until the lines are compared again, so that typing does not flicker. */
function carriedParts(
  old: Difference,
  now: Hunk,
  edit: Edit,
  edited: PairSide,
): Difference['parts'] {
  return old.parts?.map((part) =>
    pairOf((side) => {
      const carry = (offset: Offset): Offset => {
        const before = old[side].from + offset;
        const after = side === edited ? edit.map(before) : before;
        return clamp(after, now[side].from, now[side].to) - now[side].from;
      };
      return { from: carry(part[side].from), to: carry(part[side].to) };
    }),
  );
}
