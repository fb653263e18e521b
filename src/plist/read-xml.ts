/**
 * One reader of XML property lists, in two tempers. The strict one guards a save, and refuses
 * whatever would be dropped or guessed at. The lenient one reads files written by hand, which an
 * XML library would reject: bare `&` and `<`, misplaced declarations, `--` in comments.
 */
import { parseDate } from './dates.ts';
import {
  DEEPEST_NESTING,
  type PlistEntry,
  type PlistNode,
  TOO_DEEP,
  UID_KEY,
  errorAt,
} from './node.ts';

const ENTITIES = new Map([
  ['amp', '&'],
  ['lt', '<'],
  ['gt', '>'],
  ['quot', '"'],
  ['apos', "'"],
]);
const TAG = /<(\/?)([A-Za-z][\w.:-]*)(?:\s[^<>]*?)?(\/?)>/y;
const ENTITY = /&(?:#x([\da-fA-F]{1,6})|#(\d{1,7})|([a-z]+));/y;
const DOCTYPE = /<!DOCTYPE[^[>]*(?:\[[^\]]*\]\s*)?>/iy;
const SPACE = /\s*/y;
const MARKUP = /[<&]/g;
const INTEGER_LIMIT = 1n << 127n;
const UID_LIMIT = 1n << 64n;

interface Tag {
  readonly name: string;
  readonly isEnd: boolean;
  readonly isEmpty: boolean;
  readonly index: number;
}

export function readStrictXml(source: string): PlistNode {
  return new XmlReader(source, true).document();
}

export function readLenientXml(source: string): PlistNode {
  return new XmlReader(source, false).document();
}

class XmlReader {
  private readonly source: string;
  private at = 0;

  constructor(
    source: string,
    private readonly isStrict: boolean,
  ) {
    this.source = source.replace(/\r\n?/g, '\n');
  }

  document(): PlistNode {
    const first = this.tag();
    const isWrapped = first.name === 'plist' && !first.isEnd && !first.isEmpty;
    const root = this.node(isWrapped ? this.tag() : first, 0);
    if (!this.isStrict) return root;
    if (isWrapped) {
      const last = this.tag();
      if (last.name !== 'plist' || !last.isEnd) this.unexpected(last, '</plist>');
    }
    this.skipAsides();
    if (this.at < this.source.length) this.fail('there is text after the end of the list');
    return root;
  }

  private node(tag: Tag, depth: number): PlistNode {
    if (tag.isEnd) this.unexpected(tag, 'a value');
    if (depth > DEEPEST_NESTING) this.fail(TOO_DEEP, tag.index);
    switch (tag.name) {
      case 'dict':
        return this.dictionary(tag, depth);
      case 'array': {
        const items: PlistNode[] = [];
        for (let child; (child = this.childOf(tag));) items.push(this.node(child, depth + 1));
        return { type: 'array', value: items };
      }
      case 'string':
        return { type: 'string', value: this.content(tag) };
      case 'integer':
        return { type: 'integer', value: this.scalar(tag, parseInteger) };
      case 'real':
        return { type: 'real', value: this.scalar(tag, parseReal) };
      case 'date':
        return {
          type: 'date',
          value: this.scalar(tag, (text) => parseDate(text) ?? parseReal(text)),
        };
      case 'data':
        return { type: 'data', value: this.scalar(tag, parseBase64) };
      case 'true':
      case 'false':
      case 'null':
        if (this.content(tag).trim() !== '') this.fail(`<${tag.name}> must be empty`, tag.index);
        return tag.name === 'null'
          ? { type: 'null', value: null }
          : { type: 'boolean', value: tag.name === 'true' };
      default:
        return this.unexpected(tag, 'a value');
    }
  }

  private dictionary(tag: Tag, depth: number): PlistNode {
    const entries = new Map<string, PlistNode>();
    let hasUidKey = false;
    for (let child; (child = this.childOf(tag));) {
      if (child.name !== 'key') this.unexpected(child, '<key>');
      hasUidKey ||= this.source.startsWith(`${UID_KEY}<`, this.at);
      const key = this.content(child);
      if (this.isStrict && entries.has(key))
        this.fail(`the key ${quote(key)} is used twice`, child.index);
      entries.set(key, this.node(this.tag(), depth + 1));
    }
    const uid = hasUidKey && entries.size === 1 ? entries.get(UID_KEY) : undefined;
    return uid?.type === 'integer' && uid.value >= 0n && uid.value < UID_LIMIT
      ? { type: 'uid', value: uid.value }
      : { type: 'dict', value: [...entries] satisfies PlistEntry[] };
  }

  /** The next start tag inside `parent`, or `undefined` at its end. */
  private childOf(parent: Tag): Tag | undefined {
    if (parent.isEmpty) return undefined;
    const tag = this.tag();
    if (tag.isEnd && tag.name !== parent.name) this.unexpected(tag, `</${parent.name}>`);
    return tag.isEnd ? undefined : tag;
  }

  private scalar<Value>(tag: Tag, parse: (text: string) => Value | undefined): Value {
    const text = this.content(tag).trim();
    return parse(text) ?? this.fail(`${quote(text)} is not valid in <${tag.name}>`, tag.index);
  }

  /** The text of an element, consuming its end tag. */
  private content(tag: Tag): string {
    if (tag.isEmpty) return '';
    for (let text = ''; ;) {
      MARKUP.lastIndex = this.at;
      const index =
        MARKUP.exec(this.source)?.index ?? this.fail(`<${tag.name}> is never closed`, tag.index);
      text += this.source.slice(this.at, index);
      this.at = index;
      if (this.source[index] === '&') {
        text += this.entity();
        continue;
      }
      const verbatim = this.between('<![CDATA[', ']]>');
      if (verbatim !== undefined) text += verbatim;
      else if (this.between('<!--', '-->') === undefined) {
        const inner = this.match(TAG);
        if (inner?.[1] && inner[2] === tag.name) return text;
        if (this.isStrict) this.fail(`expected </${tag.name}>, or "&lt;" in place of "<"`, index);
        text += '<';
        this.at = index + 1;
      }
    }
  }

  private entity(): string {
    const index = this.at;
    const [, hex, decimal, name = ''] = this.match(ENTITY) ?? [];
    const code = hex ? parseInt(hex, 16) : Number(decimal);
    const meaning = code <= 0x10ffff ? String.fromCodePoint(code) : ENTITIES.get(name);
    if (meaning !== undefined) return meaning;
    if (this.isStrict) this.fail('"&" must be written "&amp;"', index);
    this.at = index + 1;
    return '&';
  }

  private tag(): Tag {
    for (;;) {
      this.skipAsides();
      const index = this.at;
      const found = this.match(TAG);
      if (found) return { name: found[2]!, isEnd: !!found[1], isEmpty: !!found[3], index };
      if (index >= this.source.length) this.fail('it ends too soon');
      if (this.isStrict)
        this.fail(`expected a tag, not ${quote(this.source.slice(index, index + 40))}`);
      const next = this.source.indexOf('<', index + 1);
      this.at = next < 0 ? this.source.length : next;
    }
  }

  /** Passes white space, comments and declarations. */
  private skipAsides(): void {
    do this.match(SPACE);
    while (
      (this.between('<!--', '-->') ?? this.between('<?', '>') ?? this.match(DOCTYPE)) !== undefined
    );
  }

  private between(opener: string, closer: string): string | undefined {
    if (!this.source.startsWith(opener, this.at)) return undefined;
    const from = this.at + opener.length;
    const to = this.source.indexOf(closer, from);
    if (to < 0) this.fail(`${opener} is never closed`);
    this.at = to + closer.length;
    return this.source.slice(from, to);
  }

  private match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.source) ?? undefined;
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private unexpected({ name, isEnd, index }: Tag, wanted: string): never {
    this.fail(`expected ${wanted}, not <${isEnd ? '/' : ''}${name}>`, index);
  }

  private fail(reason: string, index = this.at): never {
    throw errorAt(this.source, index, reason);
  }
}

function quote(text: string): string {
  return JSON.stringify(text.split('\n', 1)[0]!.slice(0, 40));
}

function parseInteger(text: string): bigint | undefined {
  const [, sign, digits] = /^([+-]?)(\d{1,40}|0x[\da-f]{1,32})$/i.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const value = sign === '-' ? -BigInt(digits) : BigInt(digits);
  return value >= -INTEGER_LIMIT && value < INTEGER_LIMIT ? value : undefined;
}

function parseReal(text: string): number | undefined {
  if (/^nan$/i.test(text)) return NaN;
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : undefined;
}

function parseBase64(text: string): Uint8Array | undefined {
  const digits = text.replace(/\s+/g, '').replace(/==?$/, '');
  return /[^A-Za-z\d+/]/.test(digits) || digits.length % 4 === 1
    ? undefined
    : Buffer.from(digits, 'base64');
}
