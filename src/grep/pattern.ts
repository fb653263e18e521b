import { escapeWith, readLiteral } from './literal.ts';
import type { Match } from './match.ts';
import { PatternError } from './pattern-error.ts';

export type { Match } from './match.ts';
export { PatternError } from './pattern-error.ts';

export interface Query {
  readonly find: string;
  readonly grep: boolean;
  readonly caseSensitive: boolean;
  readonly entireWord: boolean;
}

/** Text, without line breaks, that every match contains. */
export interface RequiredLiteral {
  readonly text: string;
  readonly caseSensitive: boolean;
}

/**
 * A compiled query, for strings whose line breaks are all `\n`. Its methods run for as long as
 * the pattern takes: see runaway.ts before giving them a pattern that a user wrote.
 */
export class Pattern {
  readonly groupCount: number;
  /** The numbers of the groups that have each name. */
  readonly names: ReadonlyMap<string, readonly number[]> = new Map();
  readonly requiredLiteral: RequiredLiteral | undefined;
  /** Whether a match can contain a line break, or depend on what another line holds. */
  readonly crossesLines: boolean = true;

  constructor(
    readonly query: Query,
    private readonly native: RegExp,
  ) {
    this.groupCount = new RegExp(`${native.source}|`, 'u').exec('')!.length - 1;
  }

  /** The first match at or after `start`. */
  exec(subject: string, start = 0): Match | undefined {
    this.native.lastIndex = start;
    const groups = this.native.exec(subject);
    if (!groups) return undefined;
    const end = this.native.lastIndex;
    return { start: groups.index, end, groups, bounds: (group) => groups.indices![group] };
  }

  /** The match that begins exactly at `index`. */
  matchAt(subject: string, index: number): Match | undefined {
    const match = this.exec(subject, index);
    return match?.start === index ? match : undefined;
  }

  *matchAll(subject: string, start = 0): Generator<Match> {
    for (let match; (match = this.exec(subject, start));) {
      yield match;
      start = match.end;
      if (match.start === start) start += (subject.codePointAt(start) ?? 0) > 0xffff ? 2 : 1;
    }
  }

  /** The number of the group called `name` that took part in `match`. */
  groupNamed(name: string, match: Match): number | undefined {
    return this.names.get(name)?.find((group) => match.groups[group] !== undefined);
  }
}

/** Throws a `PatternError` for a bad pattern. */
export function compile(query: Query): Pattern {
  const source = query.grep ? query.find : escapePattern(readLiteral(query.find));
  const whole = query.entireWord ? `(?<!\\w)(?:${source})(?!\\w)` : source;
  try {
    return new Pattern(query, new RegExp(whole, query.caseSensitive ? 'dgmu' : 'dgimu'));
  } catch {
    throw new PatternError('Bad syntax', query.find, 0);
  }
}

/** A grep pattern that matches exactly `text`. */
export function escapePattern(text: string): string {
  return escapeWith(/[\\^$.|?*+()[\]{}]/g, text);
}

/** What to find, or to replace with, to mean exactly `text` when grep is off. */
export function escapeLiteral(text: string): string {
  return escapeWith(/\\/g, text);
}
