import { matchAt, skipSpaceBack } from './found.ts';

/** Where each bracket closes, in code whose strings and comments are masked. */
export class Brackets {
  private readonly ends: Int32Array;

  constructor(private readonly code: string) {
    this.ends = new Int32Array(code.length);
    const open: number[] = [];
    let braces = 0;
    for (let at = 0; at < code.length; at++) {
      const character = code[at];
      if (character === '(' || character === '[' || character === '{') {
        open.push(at);
        if (character === '{') braces++;
      } else if (character === ')' || character === ']') {
        if (code[open.at(-1)!] === (character === ')' ? '(' : '[')) this.ends[open.pop()!] = at + 1;
      } else if (character === '}' && braces > 0) {
        // Braces are trusted over the rest, so that one stray parenthesis spoils one block only.
        while (code[open.at(-1)!] !== '{') open.pop();
        this.ends[open.pop()!] = at + 1;
        braces--;
      }
    }
  }

  /** Just past the partner of the bracket at `open`. A brace with none runs to the end. */
  end(open: number): number {
    return this.ends[open] || (this.code[open] === '{' ? this.code.length : open + 1);
  }

  /** The first of `stops`, or closing bracket, at the level of `from`. */
  find(stops: string, from: number): number {
    const { code } = this;
    let at = from;
    while (at < code.length && !stops.includes(code[at]!) && !')]}'.includes(code[at]!)) {
      at = '([{'.includes(code[at]!) ? this.end(at) : at + 1;
    }
    return at;
  }

  /** The end of a declaration that has a block or a semicolon. */
  endOfBlock(from: number): number {
    return this.endAt(this.find('{;', from));
  }

  /** Likewise where a line break ends a declaration, unless `continuation` matches there. */
  endOfBlockOrLine(from: number, continuation: RegExp): number {
    let at = this.find('{;\n', from);
    while (this.code[at] === '\n' && matchAt(continuation, this.code, at)) {
      at = this.find('{;\n', at + 1);
    }
    return this.endAt(at);
  }

  private endAt(at: number): number {
    if (this.code[at] === '{') return this.end(at);
    return this.code[at] === ';' ? at + 1 : skipSpaceBack(this.code, at);
  }
}
