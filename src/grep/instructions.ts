/** The language of the backtracking matcher. */
import type { CharacterSet } from './character-set.ts';
import type { Anchor, Groups } from './tree.ts';

export const enum Operation {
  /** Take one character of `set`. */
  Character,
  /** Take from `min` to `max` characters of `set`: as many, as few, or as many and no fewer. */
  GreedyRun,
  LazyRun,
  PossessiveRun,
  Grapheme,
  Anchor,
  /** Take again what the first of `groups` that is set took. */
  Backreference,
  CaselessBackreference,
  Jump,
  /** Go on, and come back to `target` if that fails. */
  TryNext,
  /** Go to `target`, and come back to go on if that fails. */
  TryTarget,
  Fail,
  /** Put the position in `register`. */
  Save,
  /** Go back to the position in `register`. */
  Restore,
  /** Fail unless the position is the one in `register`. */
  Arrive,
  /** Go back by `max` characters, and on failure by fewer, down to `min`. */
  StepBack,
  /** Set group `target` to run from the position in `register` to here. */
  Capture,
  /** Put the height of the stack in `register`. */
  SaveHeight,
  /** Drop the choices made since the height in `register`. */
  Cut,
  /** Copy register `target` to `register`. */
  Copy,
  /** Zero the count of rounds in `register`. */
  ResetCount,
  /** Leave for `target` or begin a round, as `min`, `max` and the count in `register` allow. */
  GreedyRound,
  LazyRound,
  /**
   * Count a round and go to `target`, unless an open-ended loop is still where the round began,
   * which is in the register after its count.
   */
  EndRound,
  /** Fail if matching has been here, at this position, before. `target` numbers the place. */
  Visit,
  /** Go to `target` unless one of `groups` is set, or is being called. */
  UnlessCaptured,
  UnlessCalled,
  /** Run the copy of the first of `groups` that starts at `target`. */
  Call,
  Return,
  /** Leave word on the stack for backtracking to find. `target` numbers the verb's name. */
  Verb,
  Match,
}

/** Every instruction has every field, so that V8 sees one shape. */
export interface Instruction {
  readonly operation: Operation;
  target: number;
  readonly register: number;
  readonly min: number;
  readonly max: number;
  readonly set: CharacterSet | undefined;
  readonly groups: Groups;
  /** An anchor's or a verb's. */
  readonly name: Anchor | 'MARK' | 'COMMIT' | 'PRUNE' | 'SKIP' | 'THEN' | undefined;
}

/** Stands for an open-ended `max`, and is still a small integer to V8. */
export const UNLIMITED = 2 ** 30 - 1;
export const UNSET = -1;

/** Registers that every program has. Two for each group follow, and then the program's own. */
export const enum Register {
  /** Where the match is reported to start: `\K` moves it. */
  Start,
  /** Where the next call's frame goes in memory, which it shares with the registers. */
  FreeMemory,
  /** The frame of the call that is running. This and later registers are restored by a return. */
  Frame,
  /** The height of the stack below which a verb has no say: that of its call or assertion. */
  Fence,
  FirstGroup,
}

/** The register for where a group starts. The next is for where it ends. */
export function groupRegister(group: number): number {
  return Register.FirstGroup + 2 * (group - 1);
}

export interface Program {
  readonly instructions: readonly Instruction[];
  readonly groupCount: number;
  readonly registerCount: number;
  /** How many `Visit` instructions there are. */
  readonly visitCount: number;
}
