/** Turns two texts into sequences of numbers, in which equal lines have equal numbers. */
import { TextBuilder } from '../buffer/text-builder.ts';
import { decode } from '../buffer/utf8.ts';
import { type Job, breathe } from '../runtime/job.ts';
import { LineTable } from './line-table.ts';
import { type CompareOptions, affectsContent, comparableLine } from './options.ts';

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
  return LineTable.of(builder.finish().bytes(), 'lf', job);
}

/** A hash table that numbers distinct lines from 1, in the order that it meets them. */
class LineNumbering {
  private readonly slots: Int32Array;
  private readonly contents: LineTable[] = [];
  /** Four numbers for each id: hash, form of line break, index into `contents`, and line. */
  private readonly entries: Int32Array;
  private lastId = 0;

  constructor(
    lineCount: number,
    private readonly options: CompareOptions,
  ) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * lineCount + 2)));
    this.entries = new Int32Array(4 * (lineCount + 1));
  }

  async idsOf(lines: LineTable, job: Job): Promise<Int32Array> {
    const side = this.contents.push(await comparableLines(lines, this.options, job)) - 1;
    const ids = new Int32Array(lines.count);
    for (let from = 0; from < lines.count; from += LINES_PER_STEP) {
      this.fill(ids, lines, side, from, Math.min(lines.count, from + LINES_PER_STEP));
      await breathe(job);
    }
    return ids;
  }

  private fill(ids: Int32Array, lines: LineTable, side: number, from: number, to: number): void {
    const { ignoreLineEndings } = this.options;
    for (let line = from; line < to; line++) {
      const form = lines.breakForm(line);
      ids[line] = this.idOf(side, line, ignoreLineEndings ? Math.sign(form) : form);
    }
  }

  private idOf(side: number, line: number, form: number): number {
    const { slots, entries, contents } = this;
    const content = contents[side]!;
    const hash = content.hashes[line]!;
    const mask = slots.length - 1;
    let slot = hash & mask;
    for (let id; (id = slots[slot]!) !== 0; slot = (slot + 1) & mask) {
      const at = 4 * id;
      if (entries[at] !== hash || entries[at + 1] !== form) continue;
      if (content.hasSameContent(line, contents[entries[at + 2]!]!, entries[at + 3]!)) return id;
    }
    const at = 4 * ++this.lastId;
    entries[at] = hash;
    entries[at + 1] = form;
    entries[at + 2] = side;
    entries[at + 3] = line;
    return (slots[slot] = this.lastId);
  }
}

export async function lineIds(
  oldLines: LineTable,
  newLines: LineTable,
  options: CompareOptions,
  job: Job,
): Promise<[Int32Array, Int32Array]> {
  const numbering = new LineNumbering(oldLines.count + newLines.count, options);
  return [await numbering.idsOf(oldLines, job), await numbering.idsOf(newLines, job)];
}
