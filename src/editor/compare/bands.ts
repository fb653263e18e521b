import type { LineNumber } from '../../buffer/lines.ts';
import { type Pair, type PairSide, pairOf } from '../../diff/pair.ts';
import { partitionPoint } from '../../runtime/numbers.ts';
import { type Difference, lineAfterRange } from './differences.ts';

/**
 * Which lines stand side by side. A *band* is two such lines, or one that has nothing opposite.
 * Bands are counted from 1, so that up to the first difference a line's band is its number.
 */
export class Bands {
  /** The first band of each difference. */
  private readonly starts: number[];

  constructor(private readonly differences: readonly Difference[]) {
    let fillers = 0;
    this.starts = differences.map((difference) => {
      const start = difference.old.firstLine + fillers;
      fillers += heightOf(difference) - difference.old.lineCount;
      return start;
    });
  }

  bandOf(side: PairSide, line: LineNumber): number {
    const index = partitionPoint(this.differences, (each) => each[side].firstLine <= line) - 1;
    const difference = this.differences[index];
    if (!difference) return line;
    const { firstLine, lineCount } = difference[side];
    const fillers = line < firstLine + lineCount ? 0 : heightOf(difference) - lineCount;
    return this.starts[index]! + line - firstLine + fillers;
  }

  /** The first line of a side that is in a later band. */
  lineAfter(side: PairSide, band: number): LineNumber {
    const line = this.linesOf(band)[side];
    return line ? line + 1 : lineAfterRange(this.differences[this.lastFrom(band)]![side]);
  }

  /** A line may be past the end of its text. */
  linesOf(band: number): Pair<LineNumber | undefined> {
    const index = this.lastFrom(band);
    const difference = this.differences[index];
    if (!difference) return { old: band, new: band };
    const within = band - this.starts[index]!;
    const beyond = within - heightOf(difference);
    return pairOf((side) => {
      const range = difference[side];
      if (beyond >= 0) return lineAfterRange(range) + beyond;
      return within < range.lineCount ? range.firstLine + within : undefined;
    });
  }

  /** The index of the last difference that starts at or before a band. */
  private lastFrom(band: number): number {
    return partitionPoint(this.starts, (start) => start <= band) - 1;
  }
}

function heightOf(difference: Difference): number {
  return Math.max(difference.old.lineCount, difference.new.lineCount);
}
