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

/** What to look for in a subject. */
export interface Request {
  /** The first index at which to try. */
  readonly start: number;
  /** The first index at which not to. */
  readonly stop: number;
  /** The furthest that a match may end. */
  readonly limit: number;
  /** Where `\G` matches: the end of the last match, or where the search began. */
  readonly origin: number;
  /** Whether to refuse an empty match at the origin. */
  readonly skipEmpty: boolean;
  /** Whether more text follows the subject, so that an attempt that reaches its end is undecided. */
  readonly isPartial: boolean;
}

/** A match, or else the first index that is not yet ruled out as the start of one. */
export type Outcome = Match | number;

/** A request for the first match that starts from `start` up to `stop` in a whole subject. */
export function requestFrom(subject: string, start: number, stop = subject.length + 1): Request {
  return { start, stop, limit: subject.length, origin: start, skipEmpty: false, isPartial: false };
}

/** The request for the next match. After an empty one, that may be a longer one at the same place. */
export function requestAfter({ start, end }: Match, { stop, limit, isPartial }: Request): Request {
  return { start: end, stop, limit, origin: end, skipEmpty: start === end, isPartial };
}

export function matchIn(outcome: Outcome): Match | undefined {
  return typeof outcome === 'number' ? undefined : outcome;
}
