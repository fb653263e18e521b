/** Old-style lists: `{ key = value; list = (a, "b"); }`. Their only scalars are strings and data. */
import { DEEPEST_NESTING, type PlistEntry, type PlistNode, TOO_DEEP, errorAt } from './node.ts';

const ASIDE = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const BARE_WORD = /[\w$+/:.\-\u0080-\uffff]+/y;
const DATA = /<[\da-fA-F\s]*>/y;
const ESCAPE = /\\(?:[Uu]([\da-fA-F]{1,4})|([0-7]{1,3})|([^]))/g;
const CONTROLS: Record<string, string> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

export function readOpenStep(source: string): PlistNode {
  return new OpenStepReader(source.replace(/\r\n?/g, '\n')).document();
}

class OpenStepReader {
  private at = 0;

  constructor(private readonly source: string) {}

  document(): PlistNode {
    let root = this.node(0);
    // A .strings file is a dictionary without its braces.
    if (root.type === 'string' && this.peek() === '=') {
      this.at = 0;
      root = this.dictionary('', 0);
    }
    this.take(';');
    if (this.peek() !== '') this.fail('there is text after the end of the list');
    return root;
  }

  private node(depth: number): PlistNode {
    if (depth > DEEPEST_NESTING) this.fail(TOO_DEEP);
    if (this.take('{')) return this.dictionary('}', depth);
    if (this.take('(')) return this.array(depth);
    const digits = this.match(DATA)?.replace(/[\s<>]/g, '');
    if (digits === undefined) return { type: 'string', value: this.string('a value') };
    if (digits.length % 2 === 1) this.fail('data has an odd number of digits');
    return { type: 'data', value: Buffer.from(digits, 'hex') };
  }

  private dictionary(closer: string, depth: number): PlistNode {
    const entries: PlistEntry[] = [];
    while (!this.take(closer)) {
      const key = this.string('a key');
      if (!this.take('=')) this.fail('expected "="');
      entries.push([key, this.node(depth + 1)]);
      if (!this.take(';') && this.peek() !== closer) this.fail('expected ";"');
    }
    return { type: 'dict', value: entries };
  }

  private array(depth: number): PlistNode {
    const items: PlistNode[] = [];
    while (!this.take(')')) {
      items.push(this.node(depth + 1));
      if (!this.take(',') && this.peek() !== ')') this.fail('expected "," or ")"');
    }
    return { type: 'array', value: items };
  }

  private string(wanted: string): string {
    const quote = this.peek();
    if (quote !== '"' && quote !== "'")
      return this.match(BARE_WORD) ?? this.fail(`expected ${wanted}`);
    let end = this.at + 1;
    for (; this.source[end] !== quote; end += this.source[end] === '\\' ? 2 : 1) {
      if (end >= this.source.length) this.fail('a string is never closed');
    }
    const body = this.source.slice(this.at + 1, end);
    this.at = end + 1;
    return body.replace(ESCAPE, (_, hex?: string, octal?: string, other: string = '') => {
      if (hex) return String.fromCharCode(parseInt(hex, 16));
      return octal ? String.fromCharCode(parseInt(octal, 8)) : (CONTROLS[other] ?? other);
    });
  }

  /** The next character that is neither white space nor in a comment. Empty at the end. */
  private peek(): string {
    while (this.match(ASIDE));
    return this.source.charAt(this.at);
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at += character.length;
    return true;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.source)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private fail(reason: string): never {
    throw errorAt(this.source, this.at, reason);
  }
}
