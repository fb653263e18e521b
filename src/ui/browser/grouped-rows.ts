import { partitionPoint } from '../../runtime/numbers.ts';

/** A row of a grouped list. A heading has the index -1. */
export interface GroupRow<Group> {
  readonly group: Group;
  readonly index: number;
}

/** Numbers the rows of groups of items, with or without headings, at a cost per group. */
export class GroupedRows<Group> {
  hasHeadings = true;
  private readonly folded = new Set<Group>();
  private starts: number[] | undefined;

  constructor(
    private readonly groups: () => readonly Group[],
    private readonly sizeOf: (group: Group) => number,
  ) {}

  get count(): number {
    return this.measured().at(-1)!;
  }

  /** Call it when the groups, their sizes or `hasHeadings` have changed. */
  invalidate(): void {
    this.starts = undefined;
  }

  isFolded(group: Group): boolean {
    return this.hasHeadings && this.folded.has(group);
  }

  fold(group: Group, isFolded: boolean): void {
    this.folded[isFolded ? 'add' : 'delete'](group);
    this.invalidate();
  }

  at(row: number): GroupRow<Group> {
    const starts = this.measured();
    const place = partitionPoint(starts, (start) => start <= row) - 1;
    return { group: this.groups()[place]!, index: row - starts[place]! - Number(this.hasHeadings) };
  }

  /** An item of a folded group gives its heading. */
  rowOf({ group, index }: GroupRow<Group>): number {
    const start = this.measured()[this.groups().indexOf(group)] ?? 0;
    return this.isFolded(group) ? start : start + Math.max(0, index + Number(this.hasHeadings));
  }

  private measured(): number[] {
    if (this.starts) return this.starts;
    const starts = [0];
    for (const group of this.groups()) {
      const items = this.isFolded(group) ? 0 : this.sizeOf(group);
      starts.push(starts.at(-1)! + Number(this.hasHeadings) + items);
    }
    return (this.starts = starts);
  }
}
