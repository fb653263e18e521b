import type { NamedClass } from './named-classes.ts';

export const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const ASCII_END = 0x80;

export type Range = readonly [first: number, last: number];

export interface ClassMember {
  readonly named: NamedClass;
  readonly negated: boolean;
}

/** The only letters outside ASCII whose other case is inside it: the Kelvin sign and the long s. */
const DISTANT_CASES: Readonly<Record<string, number>> = { k: 0x212a, s: 0x17f };

const INSIDE = 1;
const OUTSIDE = 2;

/** What one character of a match may be: a literal, a dot or a class. */
export class CharacterSet {
  private answers: Uint8Array | undefined;
  private native: RegExp | undefined;
  private asciiClasses: RegExp[] | undefined;

  constructor(
    private readonly ranges: readonly Range[],
    private readonly classes: readonly ClassMember[] = [],
    private readonly negated = false,
    readonly caseless = false,
  ) {}

  static of(code: number, caseless = false): CharacterSet {
    return new CharacterSet([rangeOf(code)], [], false, caseless);
  }

  /** The character, if the set was written as just one. */
  get literal(): number | undefined {
    const [range] = this.ranges;
    const isSingle = this.ranges.length === 1 && this.classes.length === 0 && !this.negated;
    return isSingle && range![0] === range![1] ? range![0] : undefined;
  }

  /** False if `caseless` surely makes no difference. */
  get dependsOnCase(): boolean {
    const hasLetters = ([first, last]: Range): boolean =>
      last >= ASCII_END || (first <= 0x5a && last >= 0x41) || (first <= 0x7a && last >= 0x61);
    return this.ranges.some(hasLetters) || this.classes.some(({ named }) => !named.ignoresCase);
  }

  has(code: number): boolean {
    const known = this.answers?.[code];
    return known ? known === INSIDE : this.learn(code);
  }

  /** For a RegExp with the `u` flag, and the `i` flag if the set is caseless. */
  get unicodeSource(): string {
    const included = this.classes.filter(({ negated }) => !negated);
    const excluded = this.classes.filter(({ negated }) => negated);
    const body = rangesSource(this.ranges) + included.map(({ named }) => named.unicode).join('');
    if (excluded.length === 0) return `[${this.negated ? '^' : ''}${body}]`;
    const choices = excluded.map(({ named }) => `[^${named.unicode}]`);
    if (body) choices.push(`[${body}]`);
    if (choices.length === 1 && !this.negated) return choices[0]!;
    // As plain alternatives, those that overlap would multiply the ways to backtrack.
    return `(?:(?${this.negated ? '!' : '='}${choices.join('|')})[^])`;
  }

  /** For a RegExp with no flags, on text that is all ASCII. */
  get asciiSource(): string {
    const { literal } = this;
    if (literal !== undefined && literal < ASCII_END && !this.caseless) return codeSource(literal);
    const ranges: [number, number][] = [];
    for (let code = 0; code < ASCII_END; code++) {
      if (!this.has(code)) continue;
      const latest = ranges.at(-1);
      if (latest?.[1] === code - 1) latest[1] = code;
      else ranges.push([code, code]);
    }
    return `[${rangesSource(ranges)}]`;
  }

  private learn(code: number): boolean {
    const isInside = code < ASCII_END ? this.listsAscii(code) !== this.negated : this.hasWide(code);
    // A long literal is thousands of sets, which cannot each have a table for a whole plane.
    const size = code < ASCII_END || this.literal !== undefined ? ASCII_END : 0x10000;
    if (!this.answers || this.answers.length < size) this.answers = new Uint8Array(size);
    this.answers[code] = isInside ? INSIDE : OUTSIDE;
    return isInside;
  }

  private hasWide(code: number): boolean {
    if (this.classes.length === 0 && !this.caseless) return this.inRanges(code) !== this.negated;
    this.native ??= new RegExp(this.unicodeSource, this.caseless ? 'iu' : 'u');
    return this.native.test(String.fromCodePoint(code));
  }

  private listsAscii(code: number): boolean {
    const lower = code | 0x20;
    const folds = this.caseless && lower >= 0x61 && lower <= 0x7a;
    const distant = DISTANT_CASES[String.fromCharCode(lower)] ?? code;
    if (this.inRanges(code)) return true;
    if (folds && (this.inRanges(code ^ 0x20) || this.inRanges(distant))) return true;
    this.asciiClasses ??= this.classes.map(
      ({ named }) => new RegExp(`[${named.ascii ?? named.unicode}]`, 'u'),
    );
    const cases = folds ? String.fromCharCode(code, code ^ 0x20) : String.fromCharCode(code);
    return this.classes.some(
      ({ negated }, index) => this.asciiClasses![index]!.test(cases) !== negated,
    );
  }

  private inRanges(code: number): boolean {
    return this.ranges.some((range) => range[0] <= code && code <= range[1]);
  }
}

/** One character of a pattern. CR means a line break, which in a subject is always LF. */
export function rangeOf(code: number): Range {
  return code === CARRIAGE_RETURN ? [LINE_FEED, LINE_FEED] : [code, code];
}

function codeSource(code: number): string {
  const digits = code.toString(16);
  return code <= 0xff ? `\\x${digits.padStart(2, '0')}` : `\\u{${digits}}`;
}

function rangesSource(ranges: readonly Range[]): string {
  return ranges
    .map(([first, last]) => codeSource(first) + (last > first ? `-${codeSource(last)}` : ''))
    .join('');
}
