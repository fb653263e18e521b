/** Where a group matched, as indexes into the subject. */
export type Bounds = readonly [start: number, end: number];

/** One match in a string. Positions are indexes into that string. */
export interface Match {
  readonly start: number;
  readonly end: number;
  /** The whole match, then each group: undefined for one that took no part. */
  readonly groups: readonly (string | undefined)[];
  /** Costs more than `groups`, the first time. */
  bounds(group: number): Bounds | undefined;
}
