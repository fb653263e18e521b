/**
 * Colours one document, at a cost that depends on what is asked for and not on the file's size.
 *
 * A line's tokens depend on the tokenizer's state at its start, and so on every line before it.
 * Two things save reading them all. *Checkpoints* hold the exact state every few kilobytes, as far
 * as the text has been read; an edit drops those after it. *Cached lines* hold the tokens of what
 * was lately asked for; an edit makes those after it stale, and each is good again as soon as it is
 * reached in the state it had before. Where neither is near, the state is guessed, and `catchUp`
 * puts that right in the background.
 */
import type { Edit } from '../buffer/edit.ts';
import { breakLengthAt, lineEnd, lineStart } from '../buffer/lines.ts';
import type { Offset, Text } from '../buffer/text.ts';
import { Emitter } from '../runtime/emitter.ts';
import { Cancelled, describeError } from '../runtime/errors.ts';
import type { Job } from '../runtime/job.ts';
import {
  LONGEST_LINE,
  type TokenizedLine,
  isSameState,
  tokenizeLine,
} from './colouring/tokenize-line.ts';
import type { CommentMarkers, Language } from './language.ts';
import type { Token, TokenKind, Tokenizer } from './token.ts';

/** The start of a line, and the tokenizer's state there. */
interface Position {
  readonly from: Offset;
  readonly before: unknown;
  readonly trust: 'exact' | 'guessed' | 'stale';
}

interface CachedLine extends TokenizedLine {
  from: Offset;
  /** With its line break. */
  readonly length: number;
  readonly before: unknown;
  trust: Position['trust'];
}

const CHECKPOINT_SPACING = 2048;
/** How far to read at once for the sake of an exact state. */
const REACH = 8192;
/** How far back a guess looks for a line that seems to be outside everything. */
const GUESS_REACH = 1024;
/** Further than this from a checkpoint, a guess stands: reading on would take many seconds. */
const CATCH_UP_REACH = 4 * 1024 * 1024;
const CACHED_LINES = 600;

/** The index of the last item that starts at or before `offset`, or -1. */
function lastFrom(items: readonly Position[], offset: Offset): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle]!.from <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Whether an edit changes anything in `from..to` or at its ends, where a CRLF may form. */
function touches(edit: Edit, from: Offset, to: Offset): boolean {
  let low = 0;
  let high = edit.size;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (edit.replacement(middle).to < from) low = middle + 1;
    else high = middle;
  }
  return low < edit.size && edit.replacement(low).from <= to;
}

export class Highlighter {
  /** The tokenizer could not load or ran away, and colouring has stopped. Gives the reason. */
  readonly failed = new Emitter<[message: string]>();
  private tokenizer: Tokenizer | undefined;
  private isLoaded: boolean;
  private checkpoints: Position[] = [];
  private lines: CachedLine[] = [];
  /** Which of them was last asked for. Drawing goes on to the next. */
  private latestIndex = -1;
  /** The furthest line that was given out on a guess which `catchUp` can replace. */
  private wanted: Offset | undefined;
  /**
   * A place in a line too long to colour. Wrapped, its next row starts where the last one ended.
   */
  private longLineReached: Offset | undefined;

  constructor(
    readonly language: Language,
    private text: Text,
  ) {
    this.isLoaded = !language.tokenizer;
  }

  /** Whether tokens were given out that `catchUp` would improve. Check it after each drawing. */
  get isBehind(): boolean {
    return this.wanted !== undefined;
  }

  /** Call this for every edit, undo and redo. */
  edited(edit: Edit): void {
    const isContinuous = edit.before === this.text;
    this.text = edit.after;
    this.longLineReached = undefined;
    if (!this.tokenizer || (isContinuous && edit.size === 0)) return;
    if (!isContinuous) this.lines = [];
    const first = isContinuous ? edit.replacement(0).from : 0;
    const affected = first - (this.tokenizer.lookAhead ?? 0);
    this.checkpoints.length = Math.max(0, lastFrom(this.checkpoints, affected - 1)) + 1;
    const last = isContinuous ? edit.replacement(edit.size - 1) : undefined;
    this.lines = this.lines.filter((line) => {
      if (last && line.from > last.to) {
        line.from += last.newTo - last.to;
        line.trust = 'stale';
        return true;
      }
      const end = line.from + line.length;
      if (end < first) {
        if (end > affected && line.trust === 'exact') line.trust = 'guessed';
        return true;
      }
      const isTouched = touches(edit, line.from, end);
      line.from = edit.map(line.from);
      line.trust = 'stale';
      return !isTouched;
    });
    if (this.wanted !== undefined) this.wanted = edit.map(this.wanted);
  }

  /**
   * The tokens of `from..to`, in order and cut to fit. So that the first screen never waits for a
   * library, there are none until `catchUp` or `load` has been called.
   */
  tokens(from: Offset, to: Offset): Token[] {
    return this.mapTokens(from, to, (start, stop, kind) => ({ from: start, to: stop, kind }));
  }

  /** `tokens` in the form that the caller needs, since every frame asks for hundreds. */
  mapTokens<Made>(
    from: Offset,
    to: Offset,
    make: (from: Offset, to: Offset, kind: TokenKind) => Made,
  ): Made[] {
    if (!this.isLoaded) this.wanted = Math.max(this.wanted ?? 0, from);
    const found: Made[] = [];
    const end = Math.min(to, this.text.length);
    for (let at = from; this.tokenizer && at < end;) {
      const line = at === this.longLineReached ? undefined : this.lineAround(at, end);
      if (!line) {
        this.longLineReached = lineEnd(this.text, at, end);
        at = this.longLineReached + breakLengthAt(this.text, this.longLineReached);
        continue;
      }
      for (const token of line.tokens) {
        const start = Math.max(line.from + token.from, from);
        const stop = Math.min(line.from + token.to, end);
        if (start < stop) found.push(make(start, stop, token.kind));
      }
      at = line.from + line.length;
    }
    return found;
  }

  /** The kind of the character that starts at `offset`. */
  kindAt(offset: Offset): TokenKind | undefined {
    return this.load().tokens(offset, offset + 1)[0]?.kind;
  }

  /** Whether the character that starts at `offset` belongs to a string or a comment. */
  isInStringOrComment(offset: Offset): boolean {
    const kind = this.kindAt(offset);
    return kind === 'string' || kind === 'comment';
  }

  /**
   * The markers for the line around `offset`: in HTML, those of a script or style sheet. Where they
   * are the language's own, they are the same object.
   */
  commentMarkersAt(offset: Offset): CommentMarkers {
    const line = this.load().tokenizer?.embeddedComments && this.lineAround(offset, offset);
    if (!line) return this.language.comments;
    const [opening, closing] = [line.before, line.after].map((state) =>
      this.tokenizer?.embeddedComments?.(state),
    );
    // A line that enters or leaves the embedded language belongs to the one around it.
    const own = this.language.comments;
    return opening && isSameState(opening, closing) && !isSameState(opening, own) ? opening : own;
  }

  /** Loads the tokenizer now, which takes some milliseconds the first time for each language. */
  load(): this {
    if (this.isLoaded) return this;
    this.isLoaded = true;
    this.guarded(() => {
      this.tokenizer = this.language.tokenizer!();
      this.checkpoints = [{ from: 0, before: this.tokenizer.startState(), trust: 'exact' }];
    });
    return this;
  }

  /** Reads up to what was guessed, a millisecond or so at a time. Edits may go on. Redraw after. */
  async catchUp(job: Job): Promise<void> {
    this.load();
    while (this.wanted !== undefined) {
      const last = this.checkpoints.at(-1);
      const distance = last ? Math.min(this.wanted, this.text.length) - last.from : 0;
      if (distance <= CHECKPOINT_SPACING || distance > CATCH_UP_REACH || !this.addCheckpoint()) {
        this.wanted = undefined;
        this.lines = this.lines.filter((line) => line.trust === 'exact');
        return;
      }
      await new Promise((resolve) => setImmediate(resolve));
      if (job.signal.aborted) throw new Cancelled();
    }
  }

  /** False at the end of the text. */
  private addCheckpoint(): boolean {
    const { text, checkpoints } = this;
    const count = checkpoints.length;
    let { from, before } = checkpoints.at(-1)!;
    const limit = from + CATCH_UP_REACH;
    this.guarded(() => {
      while (checkpoints.length === count) {
        const to = lineEnd(text, from, limit);
        if (to === text.length || to === limit) return;
        if (to - from <= LONGEST_LINE) {
          before = tokenizeLine(this.tokenizer!, text, from, to, before).after;
        }
        from = to + breakLengthAt(text, to);
        this.passed({ from, before, trust: 'exact' });
      }
    });
    return checkpoints.length > count;
  }

  private passed(position: Position): void {
    const isDue = position.from >= this.checkpoints.at(-1)!.from + CHECKPOINT_SPACING;
    if (isDue && position.trust === 'exact') this.checkpoints.push(position);
  }

  private guarded(work: () => void): void {
    try {
      if (this.tokenizer?.guard) this.tokenizer.guard(work);
      else work();
    } catch (error) {
      this.tokenizer = this.wanted = undefined;
      this.checkpoints = [];
      this.lines = [];
      this.failed.emit(describeError(error));
    }
  }

  private cachedLineAround(offset: Offset): CachedLine | undefined {
    const isNext = this.lines[this.latestIndex + 1]?.from === offset;
    this.latestIndex = isNext ? this.latestIndex + 1 : lastFrom(this.lines, offset);
    const line = this.lines[this.latestIndex];
    if (!line || line.trust === 'stale') return undefined;
    const end = line.from + line.length;
    const isLast = end === this.text.length && lineStart(this.text, end, line.from) === line.from;
    return offset < end || isLast ? line : undefined;
  }

  /** None for a line too long to colour. While at it, reads some of the way on to `onwards`. */
  private lineAround(offset: Offset, onwards: Offset): CachedLine | undefined {
    let line = this.cachedLineAround(offset);
    if (!line) {
      const from = lineStart(this.text, offset, Math.max(0, offset - LONGEST_LINE - 2));
      if (offset - from > LONGEST_LINE + 1) return undefined;
      if (this.lines.length > CACHED_LINES) this.forgetLinesFarFrom(from);
      const start = this.startFor(from);
      this.guarded(() => this.read(start, Math.max(from, Math.min(onwards - 1, from + REACH))));
      line = this.cachedLineAround(offset);
    }
    if (line?.trust === 'guessed' && line.from - this.checkpoints.at(-1)!.from < CATCH_UP_REACH) {
      this.wanted = Math.max(this.wanted ?? 0, line.from);
    }
    return line;
  }

  private forgetLinesFarFrom(offset: Offset): void {
    const first = Math.max(0, lastFrom(this.lines, offset) - CACHED_LINES / 4);
    this.lines = this.lines.slice(first, first + CACHED_LINES / 2);
  }

  /** The best place from which to read to the line that starts at `from`. */
  private startFor(from: Offset): Position {
    const checkpoint = this.checkpoints[lastFrom(this.checkpoints, from)]!;
    const earliest = Math.max(checkpoint.from, from - REACH);
    let stale: CachedLine | undefined;
    for (let index = lastFrom(this.lines, from); index >= 0; index--) {
      const line = this.lines[index]!;
      if (line.from < earliest) break;
      if (line.trust !== 'stale') return line;
      stale ??= line;
    }
    if (checkpoint.from === earliest) return checkpoint;
    if (stale) return { from: stale.from, before: stale.before, trust: 'guessed' };
    return {
      from: this.outerLineNear(from),
      before: this.tokenizer!.startState(),
      trust: 'guessed',
    };
  }

  /** An unindented line after a blank one is seldom inside a string or comment. */
  private outerLineNear(from: Offset): Offset {
    const start = Math.max(0, from - GUESS_REACH);
    const before = this.text.bytes(start, from + 1).toString('latin1');
    const found = /^[^]*(?:\n\r?\n|\r\r)(?=\S)/.exec(before);
    return found ? start + found[0].length : from;
  }

  /** Caches every line from `start` to the one around `last`, tokenizing those that need it. */
  private read(start: Position, last: Offset): void {
    const { text, lines } = this;
    let { from, before } = start;
    const { trust } = start;
    for (let index = lastFrom(lines, from - 1) + 1; from <= last;) {
      while (index < lines.length && lines[index]!.from < from) index++;
      let line = lines[index];
      const isCached = line?.from === from;
      if (!line || !isCached || !isSameState(line.before, before)) {
        const to = lineEnd(text, from, Math.max(last, from + LONGEST_LINE) + 1);
        const next = to + breakLengthAt(text, to);
        if (to - from > LONGEST_LINE) {
          if (next === to) return;
          from = next;
          this.passed({ from, before, trust });
          continue;
        }
        const { tokens, after } = tokenizeLine(this.tokenizer!, text, from, to, before);
        line = { from, length: next - from, before, after, tokens, trust };
        lines.splice(index, isCached ? 1 : 0, line);
      }
      line.trust = trust;
      from += line.length;
      before = line.after;
      if (from === text.length && lineStart(text, from, line.from) === line.from) return;
      this.passed({ from, before, trust });
    }
  }
}
