import type { Change, Edit } from '../../buffer/edit.ts';
import { breakLengthBefore } from '../../buffer/lines.ts';
import type { Offset, Span, Text } from '../../buffer/text.ts';
import { changeToApply } from '../../diff/apply.ts';
import type { CompareOptions } from '../../diff/options.ts';
import { type Pair, type PairSide, SIDES, opposite, pairOf } from '../../diff/pair.ts';
import { partsOf } from '../../diff/parts.ts';
import { Emitter, type Unsubscribe } from '../../runtime/emitter.ts';
import { isCancellation } from '../../runtime/errors.ts';
import { type Job, quietJob } from '../../runtime/job.ts';
import { partitionPoint } from '../../runtime/numbers.ts';
import type { Document } from '../document.ts';
import { type Difference, compareWithin, everything, followEdit } from './differences.ts';

/** After an edit, this many new differences get their parts before they are shown. */
const DIVIDED_AT_ONCE = 4;

/** Two documents and their differences, which follow every edit to either. */
export class Comparison {
  /** Work in the background has found something out. */
  readonly changed = new Emitter();
  readonly failed = new Emitter<[unknown]>();
  /** In order. It is a new array whenever any of them changes. */
  differences: readonly Difference[];
  private background = new AbortController();
  private dividing = new WeakSet<Difference>();
  private readonly subscriptions: Unsubscribe[];

  /** Await `settle` to make the first comparison. */
  constructor(
    readonly documents: Pair<Document>,
    readonly options: CompareOptions,
  ) {
    this.differences = [everything(this.texts)];
    this.subscriptions = SIDES.map((side) =>
      documents[side].edited.on((edit) => this.follow(edit, side)),
    );
  }

  get texts(): Pair<Text> {
    return pairOf((side) => this.documents[side].text);
  }

  close(): void {
    for (const unsubscribe of this.subscriptions) unsubscribe();
    this.background.abort();
  }

  /** Compares whatever has been edited, until no difference is stale. */
  async settle(job: Job, dividedAtOnce = 0): Promise<void> {
    for (;;) {
      const { differences, texts, options } = this;
      const index = differences.findIndex(({ isStale }) => isStale);
      if (index < 0) return;
      const found = await compareWithin(texts, differences[index]!, options, job);
      for (const each of found.slice(0, dividedAtOnce)) await this.divide(each, job, texts);
      if (this.differences !== differences) continue;
      this.differences = differences.slice(0, index).concat(found, differences.slice(index + 1));
      this.changed.emit();
    }
  }

  /** The index of the difference that holds an offset, or whose lines belong there; else -1. */
  indexAt(side: PairSide, offset: Offset): number {
    const index = partitionPoint(this.differences, (each) => each[side].from <= offset) - 1;
    const range = this.differences[index]?.[side];
    if (!range || offset > range.to) return -1;
    const endsWithBreak = breakLengthBefore(this.documents[side].text, range.to) > 0;
    return offset < range.to || range.lineCount === 0 || !endsWithBreak ? index : -1;
  }

  /** The words that differ in a difference. Each part can be applied by itself. */
  async partsOf(difference: Difference, job: Job): Promise<Pair<Span>[]> {
    if (!difference.parts) await this.divide(difference, job, this.texts);
    return this.knownParts(difference)!;
  }

  /** For drawing: if the parts are not known yet, `changed` tells when they are. */
  knownParts(difference: Difference): Pair<Span>[] | undefined {
    if (!difference.parts && !difference.isStale && !this.dividing.has(difference)) {
      this.dividing.add(difference);
      this.inBackground(async (job) => {
        await this.divide(difference, job, this.texts);
        this.changed.emit();
      });
    }
    return difference.parts?.map((part) => shifted(part, difference, 1));
  }

  /** The change that makes a difference or a part read in `target` as it does on the other side. */
  changeFor(difference: Pair<Span>, target: PairSide): Change {
    const ending = this.options.ignoreLineEndings ? this.documents[target].lineEnding : undefined;
    return changeToApply(this.texts, difference, target, ending);
  }

  private async divide(difference: Difference, job: Job, texts: Pair<Text>): Promise<void> {
    const asItIs = pairOf((side) => ({ ...difference[side] }));
    const parts = await partsOf(texts, asItIs, this.options, job);
    difference.parts = parts.map((part) => shifted(part, asItIs, -1));
  }

  private follow(edit: Edit, side: PairSide): void {
    if (edit.size === 0) return;
    const { text } = this.documents[opposite(side)];
    this.differences = followEdit(this.differences, edit, side, text);
    this.background.abort();
    this.background = new AbortController();
    this.dividing = new WeakSet();
    this.inBackground((job) => this.settle(job, DIVIDED_AT_ONCE));
  }

  private inBackground(work: (job: Job) => Promise<void>): void {
    work(quietJob(this.background)).catch((error) => {
      if (!isCancellation(error)) this.failed.emit(error);
    });
  }
}

/** A part with the starts of its difference added to its offsets, or taken from them. */
function shifted(part: Pair<Span>, difference: Pair<Span>, sign: 1 | -1): Pair<Span> {
  return pairOf((side) => {
    const shift = sign * difference[side].from;
    return { from: part[side].from + shift, to: part[side].to + shift };
  });
}
