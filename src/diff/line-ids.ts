/** Turns two texts into sequences of numbers, in which equal lines have equal numbers. */
import { TextBuilder } from '../buffer/text-builder.ts';
import { decode } from '../buffer/utf8.ts';
import { type Job, breathe } from '../runtime/job.ts';
import { LineTable } from './line-table.ts';
import { type CompareOptions, affectsContent, comparableLine } from './options.ts';
import type { Pair } from './pair.ts';

const LINES_PER_STEP = 4096;

/** A table of the same lines, without what the options overlook in their content. */
async function comparableLines(lines: LineTable, options: CompareOptions, job: Job) {
  const { bytes, starts, ends, count } = lines;
  if (!affectsContent(options, bytes)) return lines;
  const builder = new TextBuilder();
  for (let line = 0; line < count; line++) {
    const content = decode(bytes.subarray(starts[line], ends[line]));
    // CRLF, so that a CR at the end of the content stays content.
    builder.append(`${comparableLine(content, options)}\r\n`);
    if (line % LINES_PER_STEP === 0) await breathe(job);
  }
  return LineTable.of(builder.finish(), 'lf', job);
}

/**
 * A hash table of lines. The lines of both texts are counted as one list, from 1, and a line's id
 * is the place in that list of the first line that equals it.
 */
class LineNumbering {
  private readonly slots: Int32Array;
  private readonly ids: Int32Array;
  private readonly oldCount: number;

  constructor(
    private readonly lines: Pair<LineTable>,
    private readonly contents: Pair<LineTable>,
    private readonly ignoreLineEndings: boolean,
  ) {
    this.oldCount = lines.old.count;
    this.ids = new Int32Array(1 + this.oldCount + lines.new.count);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(1.25 * this.ids.length)));
  }

  async run(job: Job): Promise<Pair<Int32Array>> {
    const { ids, oldCount } = this;
    for (let from = 1; from < ids.length; from += LINES_PER_STEP) {
      this.fill(from, Math.min(ids.length, from + LINES_PER_STEP));
      await breathe(job);
    }
    return { old: ids.subarray(1, 1 + oldCount), new: ids.subarray(1 + oldCount) };
  }

  private fill(from: number, to: number): void {
    for (let place = from; place < to; place++) this.ids[place] = this.idAt(place);
  }

  private idAt(place: number): number {
    const { slots, oldCount } = this;
    const isOld = place <= oldCount;
    const line = place - 1 - (isOld ? 0 : oldCount);
    const content = isOld ? this.contents.old : this.contents.new;
    const form = this.breakForm(isOld ? this.lines.old : this.lines.new, line);
    const mask = slots.length - 1;
    let slot = content.hashes[line]! & mask;
    for (let id; (id = slots[slot]!) !== 0; slot = (slot + 1) & mask) {
      const isOtherOld = id <= oldCount;
      const otherLine = id - 1 - (isOtherOld ? 0 : oldCount);
      const isEqual =
        content.hasSameContent(
          line,
          isOtherOld ? this.contents.old : this.contents.new,
          otherLine,
        ) && form === this.breakForm(isOtherOld ? this.lines.old : this.lines.new, otherLine);
      if (isEqual) return id;
    }
    return (slots[slot] = place);
  }

  private breakForm(lines: LineTable, line: number): number {
    const form = lines.breakForm(line);
    return this.ignoreLineEndings ? Math.sign(form) : form;
  }
}

export async function lineIds(
  lines: Pair<LineTable>,
  options: CompareOptions,
  job: Job,
): Promise<Pair<Int32Array>> {
  const contents = {
    old: await comparableLines(lines.old, options, job),
    new: await comparableLines(lines.new, options, job),
  };
  return new LineNumbering(lines, contents, options.ignoreLineEndings ?? false).run(job);
}
