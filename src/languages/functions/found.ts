/**
 * What every scanner shares. Built-in scanners read a string with one character for each byte of
 * the text, so that indexes are offsets, and in which every line ends with `\n`.
 */
import type { FunctionKind } from '../language.ts';

export interface Found {
  readonly name: string;
  readonly kind: FunctionKind;
  readonly nameOffset: number;
  readonly from: number;
  to: number;
}

export type Scanner = (source: string) => Found[];

/** An identifier, as a pattern's source. Any byte above ASCII may be part of a letter. */
export const NAME = String.raw`[A-Za-z_$\x80-\xff][\w$\x80-\xff]*`;

/** A tag for patterns built from parts. Line breaks and the indentation after them are dropped. */
export function pattern(flags: string) {
  return (parts: TemplateStringsArray, ...values: string[]): RegExp =>
    new RegExp(String.raw(parts, ...values).replace(/\n */g, ''), flags);
}

/** The match of a sticky pattern at `index`. */
export function matchAt(sticky: RegExp, code: string, index: number): RegExpExecArray | null {
  sticky.lastIndex = index;
  return sticky.exec(code);
}

/** Just past the next match of a global pattern, or the end of `code`. */
export function after(global: RegExp, code: string, from: number): number {
  global.lastIndex = from;
  return global.test(code) ? global.lastIndex : code.length;
}

export function endOfLine(code: string, from: number): number {
  const end = code.indexOf('\n', from);
  return end < 0 ? code.length : end;
}

export function skipSpace(code: string, from: number): number {
  while (code.charCodeAt(from) <= 32) from++;
  return from;
}

export function skipSpaceBack(code: string, to: number): number {
  while (code.charCodeAt(to - 1) <= 32) to--;
  return to;
}

/** Where a declaration starts, taking in the modifiers that precede `index` on its line. */
export function declarationStart(code: string, index: number): number {
  let from = index;
  while (from > 0 && index - from < 200 && /[\w \t@()"]/.test(code[from - 1]!)) from--;
  return Math.min(index, skipSpace(code, from));
}

/**
 * An entry for each match of `head`, whose first group is the name and ends the match.
 * `end` is given the end of the name, and may reject the match by returning nothing.
 */
export function declarations(
  code: string,
  head: RegExp,
  kind: FunctionKind,
  end: (nameEnd: number, from: number) => number | undefined,
): Found[] {
  const found: Found[] = [];
  for (const match of code.matchAll(head)) {
    const name = match[1]!;
    const nameEnd = match.index + match[0].length;
    const nameOffset = nameEnd - name.length;
    const from = declarationStart(code, Math.min(nameOffset, skipSpace(code, match.index)));
    const to = end(nameEnd, from);
    if (to !== undefined) found.push({ name, kind, nameOffset, from, to });
  }
  return found;
}

/** Makes each entry reach to the next one of the same or a lower level, as a heading does. */
export function asSections<Entry extends Found>(
  entries: Entry[],
  source: string,
  levelOf: (entry: Entry) => number = () => 0,
): Found[] {
  const open: Entry[] = [];
  for (const entry of entries) {
    while (open.length > 0 && levelOf(open.at(-1)!) >= levelOf(entry)) {
      open.pop()!.to = skipSpaceBack(source, entry.from);
    }
    open.push(entry);
  }
  for (const entry of open) entry.to = skipSpaceBack(source, source.length);
  return entries;
}
