import { type Content, TextBuilder } from './text-builder.ts';
import type { Offset, Span, Text } from './text.ts';

/** Replace `from..to` with `insert`. The offsets are those before any change of the batch. */
export interface Change {
  readonly from: Offset;
  readonly to: Offset;
  readonly insert?: Content;
}

/** One change that was made: `from..to` of the old text became `newFrom..newTo` of the new. */
export interface Replacement extends Span {
  readonly newFrom: Offset;
  readonly newTo: Offset;
}

/** Which way a position goes when text is inserted exactly there. */
export type Side = 'before' | 'after';

/**
 * A batch of changes, applied: the text before, the text after, and where they differ. It maps
 * positions from one to the other, and its inverse is the same thing read backwards.
 */
export class Edit {
  private constructor(
    readonly before: Text,
    readonly after: Text,
    /** `from, to` of each change, flat because Replace All makes millions. */
    private readonly oldBounds: readonly Offset[],
    private readonly newBounds: readonly Offset[],
  ) {}

  /** The changes must be in order and must not overlap. */
  static of(before: Text, changes: Iterable<Change>): Edit {
    const builder = new TextBuilder();
    const oldBounds: Offset[] = [];
    const newBounds: Offset[] = [];
    let kept = 0;
    for (const { from, to, insert } of changes) {
      if (!(kept <= from && from <= to && to <= before.length)) {
        throw new RangeError(`Change ${from}..${to} is out of order or outside the text`);
      }
      if (from === to && !insert?.length) continue;
      const newFrom = builder.appendRange(before, kept, from).length;
      if (insert) builder.append(insert);
      oldBounds.push(from, to);
      newBounds.push(newFrom, builder.length);
      kept = to;
    }
    if (oldBounds.length === 0) return new Edit(before, before, [], []);
    const after = builder.appendRange(before, kept, before.length).finish();
    return new Edit(before, after, oldBounds, newBounds);
  }

  /** The number of changes. */
  get size(): number {
    return this.oldBounds.length / 2;
  }

  get inverse(): Edit {
    return new Edit(this.after, this.before, this.newBounds, this.oldBounds);
  }

  /** The same edit on a text that is `before` with more appended: a pipe or a log has grown. */
  extendedTo(text: Text): Edit {
    if (text === this.before) return this;
    const after = this.after.concat(text.slice(this.before.length));
    return new Edit(text, after, this.oldBounds, this.newBounds);
  }

  replacement(index: number): Replacement {
    const { oldBounds, newBounds } = this;
    return {
      from: oldBounds[2 * index]!,
      to: oldBounds[2 * index + 1]!,
      newFrom: newBounds[2 * index]!,
      newTo: newBounds[2 * index + 1]!,
    };
  }

  *replacements(): Generator<Replacement> {
    for (let index = 0; index < this.size; index++) yield this.replacement(index);
  }

  /**
   * Where a position of the old text is in the new. One at an end of a replaced range stays at
   * that end; one inside it, or at an insertion, goes to the given side of the new content.
   */
  map(offset: Offset, side: Side = 'before'): Offset {
    const index = this.lastChangeFrom(offset, side);
    if (index < 0) return offset;
    const { from, to, newFrom, newTo } = this.replacement(index);
    if (offset >= to) return newTo + offset - to;
    return offset === from || side === 'before' ? newFrom : newTo;
  }

  /** The last change that starts before `offset`, or with side 'after', at it. */
  private lastChangeFrom(offset: Offset, side: Side): number {
    let low = 0;
    let high = this.size;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const from = this.oldBounds[2 * middle]!;
      if (from < offset || (from === offset && side === 'after')) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }
}
