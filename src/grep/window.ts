import { validOffset } from '../buffer/lines.ts';
import type { Offset, Span, Text } from '../buffer/text.ts';
import { codePointLength } from '../buffer/utf8.ts';
import { partitionPoint } from '../runtime/numbers.ts';
import type { Match } from './match.ts';

/** A position in a window's text as it is stored, and its offset in the document. */
interface Landmark {
  readonly unit: number;
  readonly offset: Offset;
}

/** More than a usual window, and still read in a few milliseconds. */
const PIECE_BYTES = 256 * 1024;

/** A stretch of a document as patterns see it, and the way back to its bytes. */
export class Window {
  readonly from: Offset;
  /** Conversions come in order, so they go on from here. */
  private cursor: Landmark;

  private constructor(
    /** The text with each line break as `\n`. An *index* is a position in this. */
    readonly subject: string,
    private readonly stored: string,
    /** The index of each line break that is stored as CRLF. */
    private readonly pairs: readonly number[],
    /** Where each piece starts. */
    private readonly landmarks: readonly Landmark[],
    readonly to: Offset,
  ) {
    this.cursor = landmarks[0]!;
    this.from = this.cursor.offset;
  }

  /** Pauses between pieces. Neither end may split a character or a CRLF. */
  static *read(text: Text, from: Offset, to: Offset): Generator<void, Window> {
    const [pieces, plainPieces]: [string[], string[]] = [[], []];
    const pairs: number[] = [];
    const landmarks: Landmark[] = [];
    let hasReturn = false;
    for (let offset = from, unit = 0; ; yield) {
      const end = to - offset > PIECE_BYTES ? validOffset(text, offset + PIECE_BYTES) : to;
      const piece = text.string(offset, end);
      hasReturn ||= piece.includes('\r');
      landmarks.push({ unit, offset });
      pieces.push(piece);
      plainPieces.push(hasReturn ? piece.replace(/\r\n?/g, '\n') : piece);
      for (
        let at = hasReturn ? piece.indexOf('\r\n') : -1;
        at >= 0;
        at = piece.indexOf('\r\n', at + 2)
      ) {
        pairs.push(unit + at - pairs.length);
      }
      if (end === to) break;
      [offset, unit] = [end, unit + piece.length];
    }
    const stored = pieces.join('');
    return new Window(hasReturn ? plainPieces.join('') : stored, stored, pairs, landmarks, to);
  }

  offsetOf(index: number): Offset {
    const target = this.unitOf(index);
    if (this.hasOneByteUnits) return this.from + target;
    if (Math.abs(target - this.cursor.unit) > PIECE_BYTES) {
      this.cursor = this.lastLandmark(({ unit }) => unit <= target);
    }
    let { unit, offset } = this.cursor.unit <= target ? this.cursor : this.rewound(target);
    for (; unit < target; unit++) offset += this.bytesInUnit(unit);
    this.cursor = { unit, offset };
    return offset;
  }

  indexOf(offset: Offset): number {
    let unit = offset - this.from;
    if (offset >= this.to) return this.subject.length;
    if (!this.hasOneByteUnits) {
      const landmark = this.lastLandmark((each) => each.offset <= offset);
      unit = landmark.unit;
      for (let at = landmark.offset; at < offset; unit++) at += this.bytesInUnit(unit);
    }
    return unit - this.countPairs((pair, before) => pair + before < unit);
  }

  /** A part of the subject, with its line ends as they are stored. */
  storedText(start: number, end: number): string {
    return this.stored.slice(this.unitOf(start), this.unitOf(end));
  }

  /** The groups of a match, with their line ends as they are stored. */
  storedGroups(match: Match): readonly (string | undefined)[] {
    if (this.stored === this.subject) return match.groups;
    return match.groups.map((text, group) =>
      text?.includes('\n') ? this.storedText(...match.bounds(group)!) : text,
    );
  }

  private get hasOneByteUnits(): boolean {
    return this.stored.length === this.to - this.from;
  }

  private lastLandmark(isBefore: (landmark: Landmark) => boolean): Landmark {
    return this.landmarks[Math.max(0, partitionPoint(this.landmarks, isBefore) - 1)]!;
  }

  private rewound(target: number): Landmark {
    let { unit, offset } = this.cursor;
    while (unit > target) offset -= this.bytesInUnit(--unit);
    return { unit, offset };
  }

  /** Of a surrogate pair's four bytes, the second half has three. */
  private bytesInUnit(unit: number): number {
    const code = this.stored.charCodeAt(unit);
    if (code < 0xd800) return codePointLength(code);
    if (code < 0xdc00) return 1;
    return (this.stored.charCodeAt(unit - 1) & 0xfc00) === 0xd800 ? 3 : codePointLength(code);
  }

  private unitOf(index: number): number {
    return this.pairs.length ? index + this.countPairs((pair) => pair < index) : index;
  }

  /** How many CRLFs pass a test that the earlier ones pass and the later ones fail. */
  private countPairs(test: (index: number, before: number) => boolean): number {
    let low = 0;
    let high = this.pairs.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (test(this.pairs[middle]!, middle)) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** One match in a document. It holds on to the text around it: to keep many, copy their spans. */
export class Found implements Span {
  readonly from: Offset;
  readonly to: Offset;

  constructor(
    private readonly window: Window,
    private readonly match: Match,
  ) {
    this.from = window.offsetOf(match.start);
    this.to = window.offsetOf(match.end);
  }

  /** The whole match, then each group, with line ends as they are stored. */
  get groups(): readonly (string | undefined)[] {
    return this.window.storedGroups(this.match);
  }

  groupSpan(group: number): Span | undefined {
    const bounds = this.match.bounds(group);
    return bounds && { from: this.window.offsetOf(bounds[0]), to: this.window.offsetOf(bounds[1]) };
  }
}
