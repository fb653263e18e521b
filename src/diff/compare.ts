import type { LineNumber } from '../buffer/lines.ts';
import type { Span, Text } from '../buffer/text.ts';
import { UserError } from '../runtime/errors.ts';
import { type Job, UNWATCHED } from '../runtime/job.ts';
import { lineIds } from './line-ids.ts';
import { type LineBreaks, LineTable } from './line-table.ts';
import type { Region } from './myers.ts';
import type { CompareOptions } from './options.ts';
import type { Pair } from './pair.ts';
import { compareSequences } from './sequences.ts';

/** Whole lines with their line breaks. If there are none, it is the place before `firstLine`. */
export interface LineRange extends Span {
  readonly firstLine: LineNumber;
  readonly lineCount: number;
}

/** Lines that differ, between lines that do not. */
export type Hunk = Pair<LineRange>;

/** Both texts are held in memory, with offsets of 32 bits. */
const LARGEST_TEXT = 2 ** 31 - 1;

/** The lines of both texts, and the regions of them that differ, counted from 0. */
export async function compareLines(
  texts: Pair<Text>,
  breaks: LineBreaks,
  options: CompareOptions,
  job: Job,
): Promise<{ lines: Pair<LineTable>; regions: Region[] }> {
  if (Math.max(texts.old.length, texts.new.length) > LARGEST_TEXT) {
    throw new UserError('Cannot compare a text of 2 GB or more');
  }
  const lines = {
    old: await LineTable.of(texts.old, breaks, job),
    new: await LineTable.of(texts.new, breaks, job),
  };
  const ids = await lineIds(lines, options, job);
  return { lines, regions: await compareSequences(ids.old, ids.new, job) };
}

function lineRange({ starts }: LineTable, from: number, to: number): LineRange {
  return { from: starts[from]!, to: starts[to]!, firstLine: from + 1, lineCount: to - from };
}

/** The differences between two texts, in order: none if the options make them equal. */
export async function compareTexts(
  texts: Pair<Text>,
  options: CompareOptions = {},
  job: Job = UNWATCHED,
): Promise<Hunk[]> {
  const { lines, regions } = await compareLines(texts, 'any', options, job);
  return regions.map(({ oldFrom, oldTo, newFrom, newTo }) => ({
    old: lineRange(lines.old, oldFrom, oldTo),
    new: lineRange(lines.new, newFrom, newTo),
  }));
}
