import { PatternError } from './pattern-error.ts';
import type { Groups } from './tree.ts';

export interface Options {
  readonly caseless: boolean;
  readonly multiline: boolean;
  readonly dotAll: boolean;
  readonly freeSpacing: boolean;
  /** `(?xx)`: spaces and tabs are ignored inside classes too. */
  readonly freeClasses: boolean;
  readonly namedCapturesOnly: boolean;
  readonly duplicateNames: boolean;
  readonly ungreedy: boolean;
}

/** The parser's place in a pattern, the options in force there, and the groups seen so far. */
export class Reader {
  index = 0;
  /** Between `\Q` and `\E`. */
  quoting = false;
  /** The number of the group that opened last. A branch reset winds it back. */
  latestGroup = 0;
  groupCount = 0;
  readonly names = new Map<string, number[]>();
  private readonly references: { target: string | number; index: number; groups: number[] }[] = [];

  constructor(
    readonly source: string,
    public options: Options,
  ) {}

  get atEnd(): boolean {
    return this.index >= this.source.length;
  }

  sees(text: string): boolean {
    return this.source.startsWith(text, this.index);
  }

  /** Steps over `text` if it is next. */
  eat(text: string): boolean {
    const isNext = this.sees(text);
    if (isNext) this.index += text.length;
    return isNext;
  }

  /** Steps over what a sticky expression matches here. */
  take(sticky: RegExp): RegExpExecArray | undefined {
    sticky.lastIndex = this.index;
    const found = sticky.exec(this.source);
    if (found) this.index = sticky.lastIndex;
    return found ?? undefined;
  }

  /** Steps over one character. A CRLF counts as one. */
  nextCode(): number {
    const code = this.source.codePointAt(this.index)!;
    this.index += code > 0xffff || this.sees('\r\n') ? 2 : 1;
    return code;
  }

  /** Steps over any `\Q` and `\E`. */
  skipQuoteMarks(): void {
    for (;;) {
      if (this.eat('\\E')) this.quoting = false;
      else if (!this.quoting && this.eat('\\Q')) this.quoting = true;
      else return;
    }
  }

  expect(text: string, after: string): void {
    if (!this.eat(text)) this.fail(`Missing ${text} after ${after}`);
  }

  fail(reason: string, index = this.index): never {
    throw new PatternError(reason, this.source, index);
  }

  name(): string {
    const found = this.take(/[A-Za-z_\u00a1-\uffff][\w\u00a1-\uffff]*/y);
    return found?.[0] ?? this.fail('Expected a group’s name, starting with a letter or _');
  }

  /** Reads a group's name or number. With a sign, a number counts from the groups here. */
  reference(): Groups {
    const start = this.index;
    const [digits, sign] = this.take(/([+-]?)\d+/y) ?? [];
    if (digits === undefined) return this.referTo(this.name(), start);
    if (!sign) return this.referTo(Number(digits), start);
    const group = this.latestGroup + Number(digits) + (sign === '-' ? 1 : 0);
    if (Number(digits) === 0 || group < 1) this.fail(`There is no group ${digits}`, start);
    return this.referTo(group, start);
  }

  /** The list stays empty until `resolveReferences`, because the group may be still to come. */
  referTo(target: string | number, index: number): Groups {
    const groups: number[] = [];
    this.references.push({ target, index, groups });
    return groups;
  }

  resolveReferences(): void {
    for (const { target, index, groups } of this.references) {
      if (typeof target === 'string') {
        groups.push(...(this.names.get(target) ?? this.fail(`No group is named ${target}`, index)));
      } else {
        groups.push(
          target <= this.groupCount ? target : this.fail(`There is no group ${target}`, index),
        );
      }
    }
  }
}
