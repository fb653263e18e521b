/**
 * The second back end: a backtracking matcher for all of the syntax. Its stack is an array, so no
 * pattern overflows the real one, and it can pause at any step and go on later.
 */
import { UserError } from '../runtime/errors.ts';
import type { CharacterSet } from './character-set.ts';
import {
  type Instruction,
  Operation,
  type Program,
  Register,
  UNLIMITED,
  UNSET,
  groupRegister,
} from './instructions.ts';
import { type Bounds, type Match, type Outcome, type Request, requestFrom } from './match.ts';
import { graphemeEnd, indexAfter, indexBefore, isAtAnchor, isSameLetter } from './subject.ts';
import { ENTRY_SIZE, Entry, Trail } from './trail.ts';
import type { Anchor, Groups } from './tree.ts';

/** The layout of a call's frame in memory. The caller's registers follow. */
const enum Frame {
  ReturnTo,
  Group,
  Position,
  Registers,
}

/** In place of the next instruction: backtrack, or begin an attempt at a new start. */
const FAILED = -1;
const BETWEEN_ATTEMPTS = -2;

/** Remembering visits costs a bit for each loop and position, which only a hard search repays. */
const VISITS_BEFORE_REMEMBERING = 10_000;
const MAX_VISIT_BITS = 2 ** 30;

export interface Shortcuts {
  /** Whether a match can start with a character. Absent if anything might. */
  readonly startsWith: ((code: number) => boolean) | undefined;
  /** After an attempt fails, the rest of a run of these needs none. */
  readonly leadingRun: CharacterSet | undefined;
  /** Whether the pattern looks past the end of its match, and so past a request's limit. */
  readonly looksAhead: boolean;
}

export class Backtracker {
  readonly trail: Trail;
  private subject = '';
  private request = requestFrom('', 0);
  /** No character is taken from here on. */
  private end = 0;
  /** Where this attempt began, and where the next will. */
  private start = 0;
  private nextStart = 0;
  private position = 0;
  private next = BETWEEN_ATTEMPTS;
  private stepsLeft = 0;
  private visits = 0;
  private visited: Uint8Array | undefined;

  constructor(
    private readonly program: Program,
    private readonly shortcuts: Shortcuts,
  ) {
    this.trail = new Trail(program.registerCount);
  }

  begin(subject: string, request: Request): this {
    this.subject = subject;
    this.request = request;
    this.end = this.shortcuts.looksAhead ? subject.length : request.limit;
    this.nextStart = request.start;
    this.next = BETWEEN_ATTEMPTS;
    this.visits = 0;
    this.visited = undefined;
    return this;
  }

  /** Gives nothing if about `steps` steps were not enough: call it again to go on. */
  run(steps = UNLIMITED): Outcome | undefined {
    const { instructions } = this.program;
    // An anchor looks one character ahead, and `\Z` two.
    const horizon = this.request.isPartial ? this.subject.length - 1 : UNLIMITED;
    let { next } = this;
    for (this.stepsLeft = steps; this.stepsLeft > 0; this.stepsLeft--) {
      if (next === BETWEEN_ATTEMPTS) {
        if (!this.beginAttempt()) return this.nextStart;
        next = 0;
      }
      if (this.position >= horizon) return this.start;
      if (next === FAILED) {
        next = this.backtrack();
        continue;
      }
      const instruction = instructions[next]!;
      if (instruction.operation !== Operation.Match) next = this.execute(instruction, next);
      else if (this.isAcceptable()) return this.match();
      else next = FAILED;
    }
    this.next = next;
    return undefined;
  }

  private beginAttempt(): boolean {
    const { subject, trail } = this;
    const { stop } = this.request;
    const { startsWith, leadingRun } = this.shortcuts;
    let start = this.nextStart;
    if (leadingRun && start > this.request.start && start < stop) {
      this.position = this.start;
      this.take(leadingRun, UNLIMITED);
      start = indexAfter(subject, this.position);
    }
    if (startsWith) {
      const last = Math.min(stop, subject.length);
      while (start < last) {
        const code = subject.codePointAt(start)!;
        if (startsWith(code)) break;
        start += code > 0xffff ? 2 : 1;
      }
    }
    this.nextStart = start;
    if (start >= stop) return false;
    this.start = this.position = start;
    this.nextStart = indexAfter(subject, start);
    trail.reset();
    trail.memory[Register.Start] = start;
    trail.memory[Register.FreeMemory] = this.program.registerCount;
    return true;
  }

  /** Carries out the instruction at `at`, and says which comes next. */
  private execute(instruction: Instruction, at: number): number {
    const { trail, position } = this;
    const { memory } = trail;
    const { register, target } = instruction;
    switch (instruction.operation) {
      case Operation.Character:
        return this.take(instruction.set!, 1) === 1 ? at + 1 : FAILED;
      case Operation.GreedyRun:
      case Operation.LazyRun:
      case Operation.PossessiveRun:
        return this.beginRun(instruction, at) ? at + 1 : FAILED;
      case Operation.Grapheme:
        if (position >= this.end) return FAILED;
        this.position = graphemeEnd(this.subject, position);
        break;
      case Operation.Anchor:
        return isAtAnchor(instruction.name as Anchor, this.subject, position, this.request.origin)
          ? at + 1
          : FAILED;
      case Operation.Backreference:
      case Operation.CaselessBackreference:
        return this.takeAgain(instruction) ? at + 1 : FAILED;
      case Operation.Jump:
        return target;
      case Operation.TryNext:
        trail.push(Entry.Choice, target, position, 0);
        break;
      case Operation.TryTarget:
        trail.push(Entry.Choice, at + 1, position, 0);
        return target;
      case Operation.Fail:
        return FAILED;
      case Operation.Save:
        trail.write(register, position);
        break;
      case Operation.Restore:
        this.position = memory[register]!;
        break;
      case Operation.Arrive:
        return position === memory[register] ? at + 1 : FAILED;
      case Operation.StepBack:
        this.offerStepsBack(instruction, at + 1);
        return FAILED;
      case Operation.Capture:
        trail.write(groupRegister(target), memory[register]!);
        trail.write(groupRegister(target) + 1, position);
        break;
      case Operation.SaveHeight:
        trail.write(register, trail.height);
        break;
      case Operation.Cut:
        trail.cut(memory[register]!);
        break;
      case Operation.Copy:
        trail.write(register, memory[target]!);
        break;
      case Operation.ResetCount:
        trail.write(register, 0);
        break;
      case Operation.GreedyRound:
      case Operation.LazyRound: {
        if (memory[register]! < instruction.min) break;
        if (memory[register]! >= instruction.max) return target;
        const isLazy = instruction.operation === Operation.LazyRound;
        trail.push(Entry.Choice, isLazy ? at + 1 : target, position, 0);
        return isLazy ? target : at + 1;
      }
      case Operation.EndRound: {
        const count = memory[register]! + 1;
        const isOpenEnded = instruction.max === UNLIMITED && count >= instruction.min;
        if (isOpenEnded && position === memory[register + 1]) break;
        trail.write(register, isOpenEnded ? instruction.min : count);
        return target;
      }
      case Operation.Visit:
        return this.isFirstVisit(target) ? at + 1 : FAILED;
      case Operation.UnlessCaptured:
        return this.firstCaptured(instruction.groups) === undefined ? target : at + 1;
      case Operation.UnlessCalled:
        return this.isCalled(instruction.groups) ? at + 1 : target;
      case Operation.Call:
        this.call(instruction.groups[0]!, at + 1);
        return target;
      case Operation.Return:
        return this.leaveCall();
      case Operation.Verb:
        trail.push(Entry.Verb, at, position, 0);
    }
    return at + 1;
  }

  /** Takes up to `most` characters of a set, and says how many. */
  private take(set: CharacterSet, most: number): number {
    const { subject, end } = this;
    let { position } = this;
    let count = 0;
    for (; count < most && position < end; count++) {
      const code = subject.codePointAt(position)!;
      if (!set.has(code)) break;
      position += code > 0xffff ? 2 : 1;
    }
    this.position = position;
    this.stepsLeft -= count >> 2;
    return count;
  }

  private beginRun({ operation, set, min, max }: Instruction, at: number): boolean {
    if (this.take(set!, min) < min) return false;
    const least = this.position;
    if (operation === Operation.LazyRun) {
      if (max > min) this.trail.push(Entry.Longer, at, least, max - min);
    } else if (this.take(set!, max - min) > 0 && operation === Operation.GreedyRun) {
      this.trail.push(Entry.Shorter, at, this.position, least);
    }
    return true;
  }

  private takeAgain({ operation, groups }: Instruction): boolean {
    const group = this.firstCaptured(groups);
    if (group === undefined) return false;
    const { subject } = this;
    const [start, end] = this.boundsOf(group)!;
    for (let at = start; at < end; at = indexAfter(subject, at)) {
      if (this.position >= this.end) return false;
      const wanted = subject.codePointAt(at)!;
      const found = subject.codePointAt(this.position)!;
      if (operation === Operation.Backreference ? found !== wanted : !isSameLetter(found, wanted))
        return false;
      this.position = indexAfter(subject, this.position);
      this.stepsLeft--;
    }
    return true;
  }

  private offerStepsBack({ min, max }: Instruction, next: number): void {
    for (let count = 0, at = this.position; count <= max && at >= 0; count++) {
      if (count >= min) this.trail.push(Entry.Choice, next, at, 0);
      at = indexBefore(this.subject, at);
      this.stepsLeft--;
    }
  }

  /** What failed from here once would fail again: this tames patterns such as `(a+)*b`. */
  private isFirstVisit(place: number): boolean {
    if (++this.visits < VISITS_BEFORE_REMEMBERING) return true;
    const { visitCount } = this.program;
    const bits = visitCount * (this.subject.length + 1);
    if (bits > MAX_VISIT_BITS) return true;
    const visited = (this.visited ??= new Uint8Array(Math.ceil(bits / 8)));
    const bit = this.position * visitCount + place;
    const known = visited[bit >> 3]!;
    visited[bit >> 3] = known | (1 << (bit & 7));
    return visited[bit >> 3] !== known;
  }

  private boundsOf(group: number): Bounds | undefined {
    const { memory } = this.trail;
    const register = groupRegister(group);
    return memory[register] === UNSET ? undefined : [memory[register]!, memory[register + 1]!];
  }

  private firstCaptured(groups: Groups): number | undefined {
    return groups.find((group) => this.trail.memory[groupRegister(group)] !== UNSET);
  }

  private isCalled(groups: Groups): boolean {
    const { memory } = this.trail;
    const frame = memory[Register.Frame]!;
    return (
      frame !== UNSET && (groups.length === 0 || groups.includes(memory[frame + Frame.Group]!))
    );
  }

  /** A frame lasts until backtracking undoes its call, since matching can go back into it. */
  private call(group: number, returnTo: number): void {
    const { trail, position } = this;
    const { registerCount } = this.program;
    const frame = trail.memory[Register.FreeMemory]!;
    const frameEnd = frame + Frame.Registers + registerCount;
    trail.reserve(frameEnd);
    const { memory } = trail;
    let caller = memory[Register.Frame]!;
    while (caller !== UNSET && memory[caller + Frame.Position] === position) {
      if (memory[caller + Frame.Group] === group) {
        throw new UserError(
          `${group ? `Group ${group} of the` : 'The'} pattern calls itself for ever without taking any text`,
        );
      }
      caller = memory[caller + Frame.Registers + Register.Frame]!;
    }
    memory[frame + Frame.ReturnTo] = returnTo;
    memory[frame + Frame.Group] = group;
    memory[frame + Frame.Position] = position;
    memory.copyWithin(frame + Frame.Registers, 0, registerCount);
    trail.write(Register.FreeMemory, frameEnd);
    trail.write(Register.Frame, frame);
    trail.write(Register.Fence, trail.height);
    this.stepsLeft -= registerCount >> 3;
  }

  /** What a call captured is forgotten when it returns. */
  private leaveCall(): number {
    const { trail } = this;
    const { memory } = trail;
    const frame = memory[Register.Frame]!;
    for (let register: number = Register.Frame; register < this.program.registerCount; register++) {
      trail.write(register, memory[frame + Frame.Registers + register]!);
    }
    return memory[frame + Frame.ReturnTo]!;
  }

  /** Goes back to the latest choice, and says which instruction to try there. */
  private backtrack(): number {
    const { trail } = this;
    const { stack, memory } = trail;
    while (trail.height > 0) {
      const top = (trail.height -= ENTRY_SIZE);
      const first = stack[top + 1]!;
      const second = stack[top + 2]!;
      const entry = stack[top] as Entry;
      if (entry === Entry.Undo) {
        memory[first] = second;
        continue;
      }
      this.position = second;
      if (entry === Entry.Choice) return first;
      if (entry === Entry.Shorter) return this.shortenRun(first, stack[top + 3]!);
      if (entry === Entry.Longer) return this.lengthenRun(first, stack[top + 3]!);
      this.obey(this.program.instructions[first]!);
    }
    return BETWEEN_ATTEMPTS;
  }

  private shortenRun(at: number, least: number): number {
    do this.position = indexBefore(this.subject, this.position);
    while (this.position > least && this.isHopeless(at + 1));
    if (this.position > least) this.trail.push(Entry.Shorter, at, this.position, least);
    return at + 1;
  }

  private lengthenRun(at: number, most: number): number {
    const set = this.program.instructions[at]!.set!;
    let left = most;
    do if (this.take(set, 1) === 0) return FAILED;
    while (--left > 0 && this.isHopeless(at + 1));
    if (left > 0) this.trail.push(Entry.Longer, at, this.position, left);
    return at + 1;
  }

  /** Whether the instruction at `at` wants another character than the next. Not if time is up. */
  private isHopeless(at: number): boolean {
    const { operation, set } = this.program.instructions[at]!;
    if (operation !== Operation.Character || this.position >= this.end) return false;
    return --this.stepsLeft > 0 && !set!.has(this.subject.codePointAt(this.position)!);
  }

  /** Does what a verb asks when backtracking reaches it. */
  private obey({ name, target, register }: Instruction): void {
    const { trail } = this;
    const fence = trail.memory[Register.Fence]!;
    if (name === 'MARK') return;
    if (name === 'THEN' && register !== UNSET) return trail.unwind(trail.memory[register]!);
    const skipTo =
      name === 'SKIP' && target !== UNSET ? this.positionOfMark(target) : this.position;
    if (skipTo === undefined) return;
    if (fence !== UNSET) return trail.unwind(fence);
    if (name === 'COMMIT') this.nextStart = Infinity;
    if (name === 'SKIP') this.nextStart = Math.max(this.nextStart, skipTo);
    trail.height = 0;
  }

  private positionOfMark(mark: number): number | undefined {
    const { stack, height } = this.trail;
    for (let at = height - ENTRY_SIZE; at >= 0; at -= ENTRY_SIZE) {
      if (stack[at] !== Entry.Verb) continue;
      const { name, target } = this.program.instructions[stack[at + 1]!]!;
      if (name === 'MARK' && target === mark) return stack[at + 2];
    }
    return undefined;
  }

  private isAcceptable(): boolean {
    const { limit, origin, skipEmpty } = this.request;
    return this.position <= limit && !(skipEmpty && this.position === origin);
  }

  private match(): Match {
    const { subject, position: end } = this;
    // A \K in a group that an assertion called could point outside the match.
    const start = Math.max(this.start, Math.min(this.trail.memory[Register.Start]!, end));
    const located: (Bounds | undefined)[] = [[start, end]];
    for (let group = 1; group <= this.program.groupCount; group++)
      located.push(this.boundsOf(group));
    const groups = located.map((bounds) => bounds && subject.slice(bounds[0], bounds[1]));
    return { start, end, groups, bounds: (group) => located[group] };
  }
}
