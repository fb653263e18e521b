/** Differences in the unified format, as `patch` and `git apply` read it. */
import { LF } from '../buffer/counts.ts';
import type { Text } from '../buffer/text.ts';
import { encode } from '../buffer/utf8.ts';
import { type Job, UNWATCHED, breathe } from '../runtime/job.ts';
import { compareLines } from './compare.ts';
import type { LineTable } from './line-table.ts';
import type { Region } from './myers.ts';
import type { CompareOptions } from './options.ts';
import type { Pair } from './pair.ts';

export interface UnifiedOptions extends CompareOptions {
  /** The number of unchanged lines around each difference: 3 unless given. */
  readonly context?: number;
}

const NO_FINAL_BREAK = '\n\\ No newline at end of file\n';
const GROUPS_PER_STEP = 256;

/** A name as git writes it: quoted if it must be, and ended by a tab if it has spaces. */
function headerName(name: string): string {
  const escaped = name.replace(/["\\]/g, '\\$&').replace(/[\0-\x1f\x7f-\x9f]/g, (control) => {
    const octal = Array.from(encode(control), (byte) => byte.toString(8).padStart(3, '0'));
    return `\\${octal.join('\\')}`;
  });
  if (escaped !== name || name !== name.trim()) return `"${escaped}"`;
  return name.includes(' ') ? `${name}\t` : name;
}

function headerRange(from: number, to: number): string {
  if (to - from === 1) return String(to);
  return `${from === to ? from : from + 1},${to - from}`;
}

/** Differences whose context would touch share a header. */
function grouped(regions: readonly Region[], context: number): Region[][] {
  const groups: Region[][] = [];
  for (const region of regions) {
    const group = groups.at(-1);
    if (group && region.oldFrom - group.at(-1)!.oldTo <= 2 * context) group.push(region);
    else groups.push([region]);
  }
  return groups;
}

class PatchWriter {
  private bytes: Buffer;
  private length = 0;

  constructor(private readonly lines: Pair<LineTable>) {
    // Room that is never written costs nothing, and growing costs a copy.
    this.bytes = Buffer.allocUnsafe(lines.old.bytes.length);
  }

  writeText(text: string): void {
    this.reserve(3 * text.length);
    this.length += this.bytes.write(text, this.length);
  }

  writeGroup(group: readonly Region[], context: number): void {
    const { lines } = this;
    const first = group[0]!;
    const last = group.at(-1)!;
    const before = Math.min(context, first.oldFrom);
    const after = Math.min(context, lines.old.count - last.oldTo);
    const oldRange = headerRange(first.oldFrom - before, last.oldTo + after);
    const newRange = headerRange(first.newFrom - before, last.newTo + after);
    this.writeText(`@@ -${oldRange} +${newRange} @@\n`);
    // Context is the old text's, so that the patch applies even if it overlooks differences.
    let written = first.oldFrom - before;
    for (const { oldFrom, oldTo, newFrom, newTo } of group) {
      this.writeLines(' ', lines.old, written, oldFrom);
      this.writeLines('-', lines.old, oldFrom, oldTo);
      this.writeLines('+', lines.new, newFrom, newTo);
      written = oldTo;
    }
    this.writeLines(' ', lines.old, written, written + after);
  }

  finish(): Buffer {
    return this.bytes.subarray(0, this.length);
  }

  private writeLines(sign: string, { bytes, starts }: LineTable, from: number, to: number): void {
    if (from === to) return;
    const start = starts[from]!;
    const end = starts[to]!;
    const signs = to - from;
    this.reserve(signs + end - start);
    // One copy for all the lines, which then move left to let their signs in: a view of each line
    // would cost more than its bytes.
    this.bytes.set(
      new Uint8Array(bytes.buffer, bytes.byteOffset + start, end - start),
      this.length + signs,
    );
    const shift = this.length + signs - start;
    for (let line = from; line < to; line++) {
      this.bytes[this.length++] = sign.charCodeAt(0);
      this.bytes.copyWithin(this.length, starts[line]! + shift, starts[line + 1]! + shift);
      this.length += starts[line + 1]! - starts[line]!;
    }
    if (bytes[end - 1] !== LF) this.writeText(NO_FINAL_BREAK);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(Math.max(2 * this.length, this.length + count));
    larger.set(this.finish());
    this.bytes = larger;
  }
}

/**
 * A patch that turns the bytes of the old text into those of the new: empty if the options make
 * them equal. Only LF ends a line here, so a text with CR line ends is one long line.
 */
export async function unifiedDiff(
  texts: Pair<Text>,
  names: Pair<string>,
  options: UnifiedOptions = {},
  job: Job = UNWATCHED,
): Promise<Buffer> {
  const { context = 3 } = options;
  const { lines, regions } = await compareLines(texts, 'lf', options, job);
  if (regions.length === 0) return Buffer.alloc(0);
  const patch = new PatchWriter(lines);
  patch.writeText(`--- ${headerName(names.old)}\n+++ ${headerName(names.new)}\n`);
  let count = 0;
  for (const group of grouped(regions, context)) {
    patch.writeGroup(group, context);
    if (++count % GROUPS_PER_STEP === 0) await breathe(job);
  }
  return patch.finish();
}
