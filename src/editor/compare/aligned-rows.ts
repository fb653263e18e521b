/**
 * The rows of two layouts, side by side. Each band is as tall as the taller of its lines, so
 * wrapped lines stay level. Only the bands that are asked about are laid out.
 */
import {
  type Line,
  type LineNumber,
  lineAt,
  lineCount,
  lineNumberAt,
  startOfLine,
  validOffset,
} from '../../buffer/lines.ts';
import type { Span } from '../../buffer/text.ts';
import { type Pair, type PairSide, SIDES, pairOf } from '../../diff/pair.ts';
import type { Layout, Row } from '../../text/layout.ts';
import type { Slot } from '../viewport.ts';
import { Bands } from './bands.ts';
import type { Difference } from './differences.ts';

/** Long lines are levelled again after this many bytes, so that none need be laid out whole. */
const BLOCK = 16 * 1024;
const MOST_CACHED = 2000;

/** One row of the two panes. */
export interface Level {
  readonly band: number;
  readonly block: number;
  readonly index: number;
}

export class AlignedRows {
  private readonly bands: Bands;
  private readonly lineCounts: Pair<number>;
  private readonly lastBand: number;
  private readonly lines = pairOf(() => new Map<LineNumber, Line>());
  private readonly blocks = new Map<string, Pair<Row[]>>();

  constructor(
    readonly differences: readonly Difference[],
    readonly layouts: Pair<Layout>,
  ) {
    this.bands = new Bands(differences);
    this.lineCounts = pairOf((side) => lineCount(layouts[side].text));
    this.lastBand = Math.max(
      ...SIDES.map((side) => this.bands.bandOf(side, this.lineCounts[side])),
    );
  }

  levelOf(side: PairSide, row: Row): Level {
    const line = lineNumberAt(this.layouts[side].text, row.from);
    const band = this.bands.bandOf(side, line);
    const block = Math.floor((row.from - this.line(side, line)!.from) / BLOCK);
    const index = this.rowsOf(band, block)[side].findIndex(({ from }) => from === row.from);
    return { band, block, index };
  }

  /** The level `count` rows down, or up if negative, stopping at the ends. */
  levelFrom(level: Level, count: number): Level {
    let reached = level;
    for (let left = Math.abs(count); left > 0; left--) {
      const next = this.step(reached, count > 0 ? 1 : -1);
      if (!next) break;
      reached = next;
    }
    return reached;
  }

  /** Up to `count` rows. Each has text on at least one side. */
  slotsFrom(top: Level, count: number): Pair<Slot>[] {
    const slots: Pair<Slot>[] = [];
    let level: Level | undefined = top;
    for (; level && slots.length < count; level = this.step(level, 1)) {
      const { band, block, index } = level;
      slots.push(pairOf((side) => this.rowsOf(band, block)[side][index]));
    }
    return slots;
  }

  /** The first row of a side that follows a level at which it has none, or else its last row. */
  rowAfter(side: PairSide, { band }: Level): Row {
    const layout = this.layouts[side];
    const line = this.line(side, this.bands.lineAfter(side, band));
    return layout.rowAt(line?.from ?? layout.text.length);
  }

  private step(level: Level, direction: 1 | -1): Level | undefined {
    let { band, block } = level;
    const index = level.index + direction;
    if (index >= 0 && index < this.heightOf(band, block)) return { band, block, index };
    do {
      block += direction;
      if (block >= 0 && block < this.blockCount(band)) continue;
      band += direction;
      if (band < 1 || band > this.lastBand) return undefined;
      block = direction > 0 ? 0 : this.blockCount(band) - 1;
    } while (this.heightOf(band, block) === 0);
    return { band, block, index: direction > 0 ? 0 : this.heightOf(band, block) - 1 };
  }

  private blockCount(band: number): number {
    const lines = this.bands.linesOf(band);
    const lengths = SIDES.map((side) => {
      const line = this.line(side, lines[side]);
      return line ? line.to - line.from : 0;
    });
    return Math.floor(Math.max(...lengths) / BLOCK) + 1;
  }

  private heightOf(band: number, block: number): number {
    const rows = this.rowsOf(band, block);
    return Math.max(rows.old.length, rows.new.length);
  }

  private rowsOf(band: number, block: number): Pair<Row[]> {
    const key = `${band}.${block}`;
    let rows = this.blocks.get(key);
    if (!rows) {
      if (this.blocks.size > MOST_CACHED) this.blocks.clear();
      const lines = this.bands.linesOf(band);
      rows = pairOf((side) =>
        rowsStartingIn(this.layouts[side], this.line(side, lines[side]), block),
      );
      this.blocks.set(key, rows);
    }
    return rows;
  }

  private line(side: PairSide, number: LineNumber | undefined): Line | undefined {
    if (number === undefined || number > this.lineCounts[side]) return undefined;
    const known = this.lines[side];
    let line = known.get(number);
    if (!line) {
      if (known.size > MOST_CACHED) known.clear();
      const { text } = this.layouts[side];
      const below = known.get(number + 1);
      // A neighbour is nearer than the start of the text's chunk, from which lines are counted.
      const inside = below
        ? validOffset(text, below.from - 1)
        : (known.get(number - 1)?.next ?? startOfLine(text, number));
      known.set(number, (line = lineAt(text, inside)));
    }
    return line;
  }
}

function rowsStartingIn(layout: Layout, line: Span | undefined, block: number): Row[] {
  const rows: Row[] = [];
  const from = (line?.from ?? 0) + block * BLOCK;
  if (!line || from > line.to) return rows;
  let row = layout.rowAt(validOffset(layout.text, from));
  for (; row.from < from + BLOCK; row = layout.rowAt(row.next)) {
    if (row.from >= from) rows.push(row);
    if (row.endsLine) break;
  }
  return rows;
}
