import { type Job, breathe } from '../runtime/job.ts';
import { lazy } from '../runtime/loading.ts';
import { assemble } from './assembler.ts';
import { Backtracker, type Shortcuts } from './backtracker.ts';
import { CharacterSet } from './character-set.ts';
import { firstSets, isLinear, leadingRun, requiredLiterals } from './hints.ts';
import type { Match, Outcome, Request } from './match.ts';
import { NativePattern } from './native.ts';
import { Reach } from './reach.ts';
import { indexAfter } from './subject.ts';
import { type Tree, nodesIn } from './tree.ts';

const STEPS_PER_BREATH = 20_000;

// Callers ask about one subject many times, with several patterns.
let latestSubject = { text: '', isAscii: true };

function isAllAscii(text: string): boolean {
  // Keeping this very string, even if it is equal, makes the next comparison immediate.
  if (text === latestSubject.text) latestSubject.text = text;
  else latestSubject = { text, isAscii: Buffer.byteLength(text) === text.length };
  return latestSubject.isAscii;
}

/** Gives each request to the quickest back end that can answer it. Makes each on first use. */
export class Engine {
  readonly reach = lazy(() => new Reach(this.tree));
  readonly requiredLiterals = lazy(() => requiredLiterals(this.tree));
  readonly isLinear = lazy(() => isLinear(this.tree));
  private readonly unicodeForm = lazy(() => NativePattern.of(this.tree, 'unicode'));
  private readonly asciiForm = lazy(
    () => NativePattern.of(this.tree, 'ascii') ?? this.unicodeForm(),
  );
  private readonly program = lazy(() => assemble(this.tree));
  private readonly first = lazy(() => firstCharacterTest(this.tree));
  private readonly leadingRun = lazy(() => leadingRun(this.tree));
  private readonly literalFinder = lazy(() => this.makeLiteralFinder());
  private spare: Backtracker | undefined;

  constructor(private readonly tree: Tree) {}

  /** Runs for as long as it takes. */
  find(subject: string, request: Request): Outcome {
    const native = request.isPartial ? undefined : this.nativeFor(subject);
    if (!native) return this.backtrack(subject, request);
    const { stop, limit } = request;
    let { start } = request;
    if (request.skipEmpty && start === request.origin && start < stop) {
      // A RegExp cannot be asked for its next best match.
      const longer =
        this.canStartAt(subject, start) && this.backtrack(subject, { ...request, stop: start + 1 });
      if (typeof longer === 'object') return longer;
      start = indexAfter(subject, start);
    }
    if (start >= stop) return start;
    let match: Match | undefined;
    try {
      match = native.exec(subject, start, stop === start + 1);
    } catch {
      // V8 found the pattern too large to compile, or ran out of room to backtrack.
      return this.backtrack(subject, request);
    }
    if (!match || match.start >= stop) return stop;
    return match.end <= limit ? match : this.backtrack(subject, { ...request, start: match.start });
  }

  /** Slower, but it lets keys through and can be cancelled. */
  async findPatiently(subject: string, request: Request, job: Job): Promise<Outcome> {
    if (this.lacksLiteral(subject, request)) return Math.max(request.start, request.stop);
    const backtracker = this.newBacktracker().begin(subject, request);
    for (;;) {
      await breathe(job);
      const outcome = backtracker.run(STEPS_PER_BREATH);
      if (outcome !== undefined) return outcome;
    }
  }

  /** Whether `NativePattern.replaceAll` is right, and needs no watching. */
  get replacesNatively(): boolean {
    return this.isLinear() && !this.first().canBeEmpty;
  }

  nativeFor(subject: string): NativePattern | undefined {
    return isAllAscii(subject) ? this.asciiForm() : this.unicodeForm();
  }

  backtrack(subject: string, request: Request): Outcome {
    const isSearch = request.stop > request.start + 1;
    if (isSearch && this.lacksLiteral(subject, request)) return request.stop;
    const backtracker = (this.spare ??= this.newBacktracker()).begin(subject, request);
    try {
      for (;;) {
        const outcome = backtracker.run();
        if (outcome !== undefined) return outcome;
      }
    } finally {
      if (backtracker.trail.isLarge) this.spare = undefined;
    }
  }

  private newBacktracker(): Backtracker {
    const { test, canBeEmpty } = this.first();
    const shortcuts: Shortcuts = {
      startsWith: canBeEmpty ? undefined : test,
      leadingRun: this.leadingRun(),
      looksAhead: this.reach().looksAhead,
    };
    return new Backtracker(this.program(), shortcuts);
  }

  private canStartAt(subject: string, index: number): boolean {
    return index < subject.length && (this.first().test?.(subject.codePointAt(index)!) ?? true);
  }

  private lacksLiteral(subject: string, { start, isPartial }: Request): boolean {
    const finder = isPartial ? undefined : this.literalFinder();
    if (!finder) return false;
    finder.lastIndex = start;
    return !finder.test(subject);
  }

  private makeLiteralFinder(): RegExp | undefined {
    const [literal] = this.requiredLiterals();
    // Even an attempt that fails can move the search on, through a verb.
    if (!literal || nodesIn(this.tree.root).some(({ kind }) => kind === 'verb')) return undefined;
    const sources = [...literal.text]
      .slice(0, 64)
      .map((character) => CharacterSet.of(character.codePointAt(0)!).unicodeSource);
    return new RegExp(sources.join(''), literal.caseSensitive ? 'gu' : 'giu');
  }
}

function firstCharacterTest(tree: Tree): { test: Shortcuts['startsWith']; canBeEmpty: boolean } {
  const { sets, canBeEmpty } = firstSets(tree);
  if (!sets) return { test: undefined, canBeEmpty };
  const isFirst = (code: number): boolean => sets.some((set) => set.has(code));
  const ascii = Array.from({ length: 0x80 }, (_, code) => isFirst(code));
  return { test: (code) => (code < 0x80 ? ascii[code]! : isFirst(code)), canBeEmpty };
}
