/**
 * Myers's search for the shortest edit script, with a limit on its depth. The packages `diff` and
 * `@jest/diff-sequences` search to the end, which takes quadratic time over shuffled input, and
 * neither can hand over the best that it has so far.
 */

/** Items `oldFrom..oldTo` of one sequence, and `newFrom..newTo` of the other. */
export interface Region {
  readonly oldFrom: number;
  readonly oldTo: number;
  readonly newFrom: number;
  readonly newTo: number;
}

/** Called for each run of items that the sequences have in common, in no particular order. */
export type OnMatch = (oldAt: number, newAt: number, length: number) => void;

const UNREACHED = -1;

/** Where the row for a number of edits starts. It has one more entry than that number. */
const rowStart = (edits: number): number => (edits * (edits + 1)) / 2;

export class EditSearch {
  /** By edits, then by how many of them are deletions: the most old items that can be passed. */
  private readonly reach: Int32Array;

  constructor(
    private readonly oldItems: Int32Array,
    private readonly newItems: Int32Array,
    private readonly maxEdits: number,
  ) {
    this.reach = new Int32Array(rowStart(maxEdits + 1));
  }

  /** Reports the best matching of a region and returns true, if that is within the limit. */
  solve(region: Region, onMatch: OnMatch): boolean {
    const end = this.explore(region);
    if (end) this.retrace(region, end.edits, end.deletions, onMatch);
    return end !== undefined;
  }

  /** Reports the matching that gets furthest within the limit. Returns what is left, if any is. */
  advance(region: Region, onMatch: OnMatch): Region | undefined {
    if (this.solve(region, onMatch)) return undefined;
    const edits = this.maxEdits;
    const row = this.reach.subarray(rowStart(edits));
    let best = { deletions: 0, oldPassed: 0, newPassed: 0 };
    row.forEach((oldPassed, deletions) => {
      const newPassed = oldPassed + edits - 2 * deletions;
      if (oldPassed !== UNREACHED && oldPassed + newPassed > best.oldPassed + best.newPassed) {
        best = { deletions, oldPassed, newPassed };
      }
    });
    this.retrace(region, edits, best.deletions, onMatch);
    const { oldFrom, newFrom } = region;
    return { ...region, oldFrom: oldFrom + best.oldPassed, newFrom: newFrom + best.newPassed };
  }

  private explore({ oldFrom, oldTo, newFrom, newTo }: Region) {
    const { oldItems, newItems, reach } = this;
    const oldLength = oldTo - oldFrom;
    const newLength = newTo - newFrom;
    for (let edits = 0; edits <= this.maxEdits; edits++) {
      const row = rowStart(edits);
      for (let deletions = 0; deletions <= edits; deletions++) {
        const passed = Math.max(
          this.afterDeletion(edits, deletions, oldLength),
          this.afterInsertion(edits, deletions, newLength),
        );
        reach[row + deletions] = passed;
        if (passed === UNREACHED) continue;
        let oldAt = oldFrom + passed;
        let newAt = newFrom + passed + edits - 2 * deletions;
        while (oldAt < oldTo && newAt < newTo && oldItems[oldAt] === newItems[newAt]) {
          oldAt++;
          newAt++;
        }
        reach[row + deletions] = oldAt - oldFrom;
        if (oldAt === oldTo && newAt === newTo) return { edits, deletions };
      }
    }
    return undefined;
  }

  /** The old items passed if the last of the edits is a deletion. */
  private afterDeletion(edits: number, deletions: number, oldLength: number): number {
    if (deletions === 0) return edits === 0 ? 0 : UNREACHED;
    const before = this.reach[rowStart(edits - 1) + deletions - 1]!;
    return before === UNREACHED || before === oldLength ? UNREACHED : before + 1;
  }

  /** The old items passed if the last of the edits is an insertion. */
  private afterInsertion(edits: number, deletions: number, newLength: number): number {
    if (deletions === edits) return UNREACHED;
    const before = this.reach[rowStart(edits - 1) + deletions]!;
    return before + edits - 2 * deletions > newLength ? UNREACHED : before;
  }

  private retrace(region: Region, lastEdit: number, allDeletions: number, onMatch: OnMatch): void {
    const { oldFrom, oldTo, newFrom, newTo } = region;
    for (let edits = lastEdit, deletions = allDeletions; edits >= 0; edits--) {
      const deleted = this.afterDeletion(edits, deletions, oldTo - oldFrom);
      const inserted = this.afterInsertion(edits, deletions, newTo - newFrom);
      const passed = Math.max(deleted, inserted);
      const length = this.reach[rowStart(edits) + deletions]! - passed;
      onMatch(oldFrom + passed, newFrom + passed + edits - 2 * deletions, length);
      if (deleted > inserted) deletions--;
    }
  }
}
