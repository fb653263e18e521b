/** A search that is refined a key at a time. Each key adds a state, so that any can be taken back. */
import type { Offset, Span, Text } from '../../buffer/text.ts';
import type { Tasks } from '../../editor/tasks.ts';
import { type Pattern, PatternError, compile, escapePattern } from '../../grep/pattern.ts';
import { findNext, findPrevious } from '../../grep/search.ts';
import type { Job } from '../../runtime/job.ts';
import { nextGrapheme, previousGrapheme } from '../../text/graphemes.ts';
import { hasCapitals } from './letter-case.ts';

export interface Sought {
  readonly query: string;
  readonly isRegexp: boolean;
  /** By default, case matters if the query has a capital. */
  readonly matchesCase?: boolean | undefined;
}

export interface SearchState extends Sought {
  readonly isForward: boolean;
  readonly point: Offset;
  /** The latest match, which stays while the search fails. */
  readonly match?: Span | undefined;
  readonly pattern?: Pattern | undefined;
  readonly isFailing?: boolean;
  readonly hasWrapped?: boolean;
  /** What is wrong with a regexp, which is mostly that it is not finished. */
  readonly problem?: string | undefined;
  /** Where the search began or was last repeated. */
  readonly barrier: Offset;
}

/** How much of a long match is tried for a later start, when searching backwards. */
const OVERLAP = 256;

export function isCaseSensitive({ query, isRegexp, matchesCase }: Sought): boolean {
  return matchesCase ?? hasCapitals(isRegexp ? query.replace(/\\[pP]\{[^}]*\}|\\./g, '') : query);
}

/** With `isLax`, spaces in plain text match any run of blanks. */
export function patternFor(sought: Sought, isLax: boolean): Pattern {
  const { query, isRegexp } = sought;
  const exact = isRegexp ? query : escapePattern(query);
  const find = isLax && !isRegexp ? exact.replace(/ +/g, '[ \\t]+') : exact;
  return compile({ find, grep: true, caseSensitive: isCaseSensitive(sought), entireWord: false });
}

export class IncrementalSearch {
  private readonly states: SearchState[];

  constructor(
    private readonly text: Text,
    private readonly tasks: Tasks,
    readonly origin: Offset,
    options: Pick<SearchState, 'isForward' | 'isRegexp'>,
  ) {
    this.states = [{ ...options, query: '', point: origin, barrier: origin }];
  }

  get state(): SearchState {
    return this.states.at(-1)!;
  }

  /** Takes back the last key. */
  retreat(): void {
    if (this.states.length > 1) this.states.pop();
  }

  /** Looks for something else, at the present match if it is there too. */
  async change(sought: Partial<Sought>, isYanked = false): Promise<void> {
    const state = { ...this.state, ...sought };
    const { match, isForward, isRegexp, barrier, point } = state;
    if (isForward)
      return this.search(state, isRegexp && !state.hasWrapped ? barrier : (match?.from ?? point));
    const limit = isYanked
      ? this.text.length
      : state.hasWrapped
        ? barrier
        : Math.min(this.origin, barrier);
    return this.search(state, limit, match || isYanked ? point : undefined);
  }

  /** Goes to the next match, to the first after a failure, or turns round. */
  async repeat(isForward: boolean): Promise<void> {
    const { text, state } = this;
    const wraps = Boolean(state.isFailing) && isForward === state.isForward;
    const barrier = wraps ? (isForward ? 0 : text.length) : state.point;
    const next = { ...state, isForward, barrier, hasWrapped: wraps || Boolean(state.hasWrapped) };
    if (wraps || !state.match || state.match.from < state.match.to)
      return this.search(next, barrier);
    const past = (isForward ? nextGrapheme : previousGrapheme)(text, barrier);
    if (past === barrier) this.states.push({ ...next, isFailing: true });
    else await this.search(next, past);
  }

  /** Goes on from the other end, as part of the key that failed. */
  async wrapAtOnce(): Promise<void> {
    await this.repeat(this.state.isForward);
    this.states.splice(-2, 1);
  }

  /** Backwards, the match ends by `start`, and begins no later than `latest`. */
  private async search(state: SearchState, start: Offset, latest = start): Promise<void> {
    const fresh = { ...state, isFailing: false, problem: undefined, pattern: undefined };
    if (!state.query) return void this.states.push({ ...fresh, match: undefined });
    let pattern: Pattern;
    try {
      pattern = patternFor(state, true);
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      return void this.states.push({ ...fresh, problem: error.message });
    }
    const match = await this.tasks.run('Searching', (job) =>
      state.isForward
        ? findNext(this.text, pattern, start, job)
        : this.findBackward(pattern, start, latest, job),
    );
    if (!match) return void this.states.push({ ...fresh, pattern, isFailing: true });
    this.states.push({ ...fresh, pattern, match, point: state.isForward ? match.to : match.from });
  }

  /** The match that starts last, even if it overlaps another. */
  private async findBackward(
    pattern: Pattern,
    end: Offset,
    latest: Offset,
    job: Job,
  ): Promise<Span | undefined> {
    const { text } = this;
    const options = { within: { from: 0, to: end } };
    let found = await findPrevious(text, pattern, latest + 1, job, options);
    if (!found) return undefined;
    const rest = {
      within: { from: 0, to: Math.min(end, text.characterStart(found.to + OVERLAP)) },
    };
    while (found.from < found.to) {
      const tail = text.characterStart(Math.max(0, found.to - OVERLAP));
      const from = Math.max(nextGrapheme(text, found.from), tail);
      const later: typeof found | undefined = await findNext(text, pattern, from, job, rest);
      if (!later || later.from > latest) break;
      found = later;
    }
    return found;
  }
}
