/**
 * Turns a terminal's bytes into events, however the reads happen to divide them. blessed's own
 * decoder types out sequences that it does not know, drops paste markers and halves emoji.
 */
import { decode, sequenceLength } from '../../buffer/utf8.ts';
import { ALT, withModifiers } from '../../editor/keys/key.ts';
import type { TerminalEvent } from './events.ts';
import {
  controlKey,
  controlSequence,
  keyOf,
  mouseEvent,
  operatingSystemReport,
  singleShift,
} from './sequences.ts';

const ESC = 0x1b;
const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';

/** An event, or none, and how many bytes it took. */
type Step = readonly [length: number, event?: TerminalEvent | undefined];

/** A kind of escape sequence: its whole form, what its beginnings look like, and its meaning. */
interface SequenceKind {
  readonly whole: RegExp;
  readonly partial: RegExp;
  readonly meaning: (match: RegExpExecArray) => TerminalEvent | undefined;
}

const KINDS: readonly SequenceKind[] = [
  {
    // A mouse report from a terminal that lacks the SGR form.
    whole: /\x1b\[M([^])([^])([^])/y,
    partial: /\x1b\[M[^]{0,2}$/y,
    meaning(match) {
      const [code = 0, x = 0, y = 0] = match.slice(1).map((byte) => byte.charCodeAt(0) - 32);
      const isRelease = (code & 67) === 3;
      return mouseEvent(isRelease ? code & ~3 : code, x, y, isRelease);
    },
  },
  {
    // The Linux console's F1 to F5.
    whole: /\x1b\[\[([A-E])/y,
    partial: /\x1b\[\[$/y,
    meaning: (match) => ({ type: 'key', key: keyOf(`f${match[1]!.charCodeAt(0) - 64}`) }),
  },
  {
    whole: /\x1b\[(?:(\d+)(\$)|([0-?]*[ -/]*)([@-~]))/y,
    partial: /\x1b\[[0-?]*[ -/]*$/y,
    meaning: (match) => controlSequence(match[1] ?? match[3]!, match[2] ?? match[4]!),
  },
  {
    whole: /\x1bO([\d;]*)([A-Za-z])/y,
    partial: /\x1bO[\d;]*$/y,
    meaning: (match) => singleShift(match[1]!, match[2]!),
  },
  {
    // Strings. Their introducers are also Alt keys, so the byte after must look like a report's.
    whole: /\x1b(?:\](?=\d)|P(?=[\d>!])|_(?=G))([^\x07\x1b]*)(?:\x07|\x1b\\)/y,
    partial: /\x1b(?:[\]P_]|(?:\]\d|P[\d>!]|_G)[^\x07\x1b]*\x1b?)$/y,
    meaning: (match) => operatingSystemReport(match[1]!),
  },
];

function matchAt(pattern: RegExp, input: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(input);
}

export class InputDecoder {
  /** Bytes that are not a whole event yet, one to a character. */
  private pending = '';
  private pasted: string[] | undefined;

  /** How long to wait for the rest of what is pending before calling `flush`. */
  get patience(): number | undefined {
    if (this.pasted) return 5000;
    if (!this.pending) return undefined;
    // One or two bytes may well be a whole key: Esc, or Alt and a letter.
    return this.pending.length <= 2 && this.pending.charCodeAt(0) === ESC ? 30 : 500;
  }

  feed(bytes: Buffer): TerminalEvent[] {
    this.pending += bytes.toString('latin1');
    return this.decode(false);
  }

  /** No more is coming: takes what is pending for what it is. */
  flush(): TerminalEvent[] {
    return this.decode(true);
  }

  private decode(isFinal: boolean): TerminalEvent[] {
    const events: TerminalEvent[] = [];
    const input = this.pending;
    let at = 0;
    while (at < input.length || (isFinal && this.pasted)) {
      const step = this.pasted
        ? this.stepInPaste(input, at, isFinal)
        : this.step(input, at, isFinal);
      if (!step) break;
      at += step[0];
      if (step[1]) events.push(step[1]);
    }
    this.pending = input.slice(at);
    return events;
  }

  private stepInPaste(input: string, at: number, isFinal: boolean): Step | undefined {
    const end = input.indexOf(PASTE_END, at);
    if (end < 0 && !isFinal) {
      // The last few bytes may be the start of the end marker.
      const safe = input.length - PASTE_END.length;
      return safe > at ? (this.pasted!.push(input.slice(at, safe)), [safe - at]) : undefined;
    }
    const rest = input.slice(at, end < 0 ? undefined : end);
    const bytes = Buffer.from(this.pasted!.join('') + rest, 'latin1');
    this.pasted = undefined;
    return [rest.length + (end < 0 ? 0 : PASTE_END.length), { type: 'paste', bytes }];
  }

  private step(input: string, at: number, isFinal: boolean): Step | undefined {
    if (input.charCodeAt(at) !== ESC) return plainKey(input, at, isFinal);
    if (input.startsWith(PASTE_START, at)) {
      this.pasted = [];
      return [PASTE_START.length];
    }
    for (const { whole, partial, meaning } of KINDS) {
      if (matchAt(partial, input, at)) {
        if (!isFinal) return undefined;
        if (input.length - at > 2) return [input.length - at];
      }
      const match = matchAt(whole, input, at);
      if (match) return [match[0].length, meaning(match)];
    }
    return escapedKey(input, at, isFinal);
  }
}

const ESCAPE: Step = [1, { type: 'key', key: { name: 'escape' } }];

/** Esc alone, or as the Alt of what follows. */
function escapedKey(input: string, at: number, isFinal: boolean): Step | undefined {
  if (at + 1 === input.length) return isFinal ? ESCAPE : undefined;
  if (input.charCodeAt(at + 1) !== ESC) return withAlt(plainKey(input, at + 1, isFinal));
  // Some terminals send Alt and an arrow as Esc and the arrow's own sequence.
  const arrow = matchAt(/\x1b[[O]([A-D])/y, input, at + 1);
  if (arrow) return withAlt([3, singleShift('', arrow[1]!)]);
  return !isFinal && matchAt(/\x1b[[O]?$/y, input, at + 1) ? undefined : ESCAPE;
}

function withAlt(step: Step | undefined): Step | undefined {
  if (!step) return undefined;
  const [length, event] = step;
  if (event?.type !== 'key') return [length + 1];
  return [length + 1, { type: 'key', key: { name: withModifiers(event.key.name, ALT) } }];
}

function plainKey(input: string, at: number, isFinal: boolean): Step | undefined {
  const byte = input.charCodeAt(at);
  if (byte < 0x20 || byte === 0x7f) return [1, { type: 'key', key: controlKey(byte, 0) }];
  if (byte < 0x80) return [1, { type: 'key', key: keyOf(input[at]!) }];
  const bytes = Buffer.from(input.slice(at, at + 4), 'latin1');
  const length = sequenceLength(bytes, 0);
  if (length > 1) return [length, { type: 'key', key: keyOf(decode(bytes.subarray(0, length))) }];
  const mayGoOn = matchAt(/[\xc2-\xf4][\x80-\xbf]{0,2}$/y, input, at);
  return mayGoOn && !isFinal ? undefined : [1];
}
