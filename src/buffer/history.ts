import type { Edit } from './edit.ts';

/** What one Undo takes back. `Place` is what is restored with the text: the selection. */
export interface Step<Place> {
  readonly edits: Edit[];
  readonly placeBefore: Place;
  placeAfter: Place;
  /** For a step that is itself an undo: the earlier revision to which it came back. */
  readonly revision?: object;
}

/** Unlimited undo and redo. An edit holds its own before and after, so nothing is recomputed. */
export class History<Place> {
  private done: Step<Place>[] = [];
  private undone: Step<Place>[] = [];
  /** The step that the next edit may join, and the kind of edit that may join it. */
  private open: { step: Step<Place>; run: string | undefined } | undefined;
  private groupDepth = 0;
  private origin: object = {};

  /** The same object whenever undoing and redoing come back to the same point. */
  get revision(): object {
    const step = this.done.at(-1);
    return step?.revision ?? step?.edits.at(-1) ?? this.origin;
  }

  get canUndo(): boolean {
    return this.done.length > 0;
  }

  get canRedo(): boolean {
    return this.undone.length > 0;
  }

  /** Consecutive edits that name the same `run`, such as typing, make one step. */
  record(edit: Edit, placeBefore: Place, placeAfter: Place, run?: string): void {
    this.undone = [];
    const { open } = this;
    if (open && (this.groupDepth > 0 || (run !== undefined && run === open.run))) {
      open.step.edits.push(edit);
      open.step.placeAfter = placeAfter;
    } else {
      this.open = { step: { edits: [edit], placeBefore, placeAfter }, run };
      this.done.push(this.open.step);
    }
  }

  /** Makes the next edit start a step, unless a group is open. */
  endRun(): void {
    if (this.groupDepth === 0) this.open = undefined;
  }

  /** Everything recorded until `work` is over makes one step. */
  async group<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const end = this.beginGroup();
    try {
      return await work();
    } finally {
      end();
    }
  }

  /** `group`, for work that does not wait. */
  groupNow(work: () => void): void {
    const end = this.beginGroup();
    try {
      work();
    } finally {
      end();
    }
  }

  /** The edits that take the latest step back, and the place to return to. */
  undo(): { edits: Edit[]; place: Place } | undefined {
    const step = this.move(this.done, this.undone);
    return step && { edits: step.edits.map((e) => e.inverse).reverse(), place: step.placeBefore };
  }

  redo(): { edits: Edit[]; place: Place } | undefined {
    const step = this.move(this.undone, this.done);
    return step && { edits: step.edits, place: step.placeAfter };
  }

  /** Makes the latest step part of the one before. Within a group, it is already. */
  joinLastSteps(): void {
    const [earlier, later] = this.done.slice(-2);
    if (!earlier || !later || earlier.revision || this.groupDepth > 0) return;
    for (const edit of later.edits) earlier.edits.push(edit);
    earlier.placeAfter = later.placeAfter;
    this.done.pop();
    this.open = undefined;
  }

  /**
   * Turns what could be redone into history: each undo becomes a step, which can be undone in its
   * turn. `placeFor` gives the place to return to then, from the edits that are made again.
   */
  keepUndos(placeFor: (edits: readonly Edit[]) => Place): void {
    const undos: Step<Place>[] = [];
    while (this.canRedo) {
      const { revision } = this;
      const step = this.move(this.undone, this.done)!;
      const edits = step.edits.map((edit) => edit.inverse).reverse();
      undos.push({
        edits,
        placeBefore: placeFor(step.edits),
        placeAfter: step.placeBefore,
        revision,
      });
    }
    for (const undo of undos.reverse()) this.done.push(undo);
  }

  clear(): void {
    this.origin = this.revision;
    this.done = [];
    this.undone = [];
    this.open = undefined;
  }

  private beginGroup(): () => void {
    this.endRun();
    this.groupDepth++;
    return () => {
      this.groupDepth--;
      this.endRun();
    };
  }

  private move(from: Step<Place>[], to: Step<Place>[]): Step<Place> | undefined {
    this.open = undefined;
    const step = from.pop();
    if (step) to.push(step);
    return step;
  }
}
