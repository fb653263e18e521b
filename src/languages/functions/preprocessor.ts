import type { Found } from './found.ts';
import { type Masked, blank } from './mask.ts';

interface Conditional {
  /** Where the current branch starts. */
  from: number;
  isHidden: boolean;
  hidesTheRest: boolean;
}

function isBalanced(bytes: Buffer, from: number, to: number): boolean {
  let depth = 0;
  for (let at = from; at < to; at++) {
    if (bytes[at] === 0x7b || bytes[at] === 0x28) depth++;
    else if (bytes[at] === 0x7d || bytes[at] === 0x29) depth--;
  }
  return depth === 0;
}

/**
 * Blanks C's directives and `#if 0`. Every other branch is kept, unless an earlier one opens or
 * closes a bracket: then the rest do so too, and would be counted twice.
 */
export function withoutDirectives({ code, marks }: Masked, source: string): Masked {
  const bytes = Buffer.from(code, 'latin1');
  const pragmas: Found[] = [];
  const open: Conditional[] = [];
  for (const match of code.matchAll(/^[ \t]*#[ \t]*(\w*)(?:.*\\ *\n)*.*/gm)) {
    const [line, word] = match as unknown as [string, string];
    const from = match.index;
    const to = from + line.length;
    blank(bytes, from, to);
    const current = open.at(-1);
    if (word.startsWith('if')) {
      open.push({ from: to, isHidden: /if\s+0\s*$/.test(line), hidesTheRest: false });
    } else if (current && (word.startsWith('el') || word === 'endif')) {
      if (current.isHidden) blank(bytes, current.from, from);
      if (word === 'endif') open.pop();
      else current.hidesTheRest ||= !isBalanced(bytes, current.from, from);
      current.isHidden = current.hidesTheRest;
      current.from = to;
    } else {
      const mark = /^(\s*#\s*(?:pragma\s+(?:mark|region)|region)\b[ \t-]*)(.*)/;
      const [, lead, rest] = mark.exec(source.slice(from, to)) ?? [];
      const name = rest?.trim();
      if (name) pragmas.push({ name, kind: 'mark', nameOffset: from + lead!.length, from, to });
    }
  }
  return { code: bytes.toString('latin1'), marks: [...marks, ...pragmas] };
}
