import { grouped } from '../runtime/wording.ts';
import { Engine } from './engine.ts';
import type { RequiredLiteral } from './hints.ts';
import { escapeWith, readLiteral } from './literal.ts';
import { type Match, matchIn, requestAfter, requestFrom } from './match.ts';
import { asEntireWord, literalTree, parse } from './parser.ts';
import { PatternError } from './pattern-error.ts';
import type { Tree } from './tree.ts';

export type { RequiredLiteral } from './hints.ts';
export type { Match } from './match.ts';
export { PatternError } from './pattern-error.ts';

export interface Query {
  readonly find: string;
  readonly grep: boolean;
  readonly caseSensitive: boolean;
  readonly entireWord: boolean;
}

const MAX_LENGTH = 250_000;

/**
 * A compiled query, for strings whose line breaks are all `\n`. Its methods run for as long as
 * the pattern takes: for one that a user wrote, use `withTimeLimit` or `matchEach`. They throw a
 * `UserError` if the pattern recurses for ever or runs out of memory.
 */
export class Pattern {
  readonly groupCount: number;
  /** The numbers of the groups that have each name. */
  readonly names: ReadonlyMap<string, readonly number[]>;
  /** Only this folder looks at the engine. */
  readonly engine: Engine;

  constructor(
    readonly query: Query,
    tree: Tree,
  ) {
    this.groupCount = tree.bodies.length - 1;
    this.names = tree.names;
    this.engine = new Engine(tree);
  }

  /** The longest first. */
  get requiredLiterals(): readonly RequiredLiteral[] {
    return this.engine.requiredLiterals();
  }

  /** Whether a match can contain a line break, or depend on anything outside its line. */
  get crossesLines(): boolean {
    return this.engine.reach().crossesLines;
  }

  /** The first match at or after `start`. */
  exec(subject: string, start = 0): Match | undefined {
    return matchIn(this.engine.find(subject, requestFrom(subject, start)));
  }

  /** The match that begins exactly at `index`. */
  matchAt(subject: string, index: number): Match | undefined {
    if (index > subject.length) return undefined;
    return matchIn(this.engine.find(subject, requestFrom(subject, index, index + 1)));
  }

  *matchAll(subject: string, start = 0): Generator<Match> {
    let request = requestFrom(subject, start);
    for (let match; (match = matchIn(this.engine.find(subject, request)));) {
      yield match;
      request = requestAfter(match, request);
    }
  }

  /** The number of the group called `name` that took part in `match`. */
  groupNamed(name: string, match: Match): number | undefined {
    return this.names.get(name)?.find((group) => match.groups[group] !== undefined);
  }
}

/** Throws a `PatternError` for a bad pattern. */
export function compile(query: Query): Pattern {
  const { find, grep, caseSensitive, entireWord } = query;
  if (find.length > MAX_LENGTH) {
    throw new PatternError(
      `The limit of ${grouped(MAX_LENGTH)} characters is passed`,
      find,
      MAX_LENGTH,
    );
  }
  const tree = grep ? parse(find, !caseSensitive) : literalTree(readLiteral(find), !caseSensitive);
  return new Pattern(query, entireWord ? asEntireWord(tree) : tree);
}

/** A grep pattern that matches exactly `text`. */
export function escapePattern(text: string): string {
  return escapeWith(/[\\^$.|?*+()[\]{}]/g, text);
}

/** What to find, or to replace with, to mean exactly `text` when grep is off. */
export function escapeLiteral(text: string): string {
  return escapeWith(/\\/g, text);
}
