import { asBuffer } from '../buffer/utf8.ts';
import { LONG_SIZE, MARKER, SIGNATURE, TRAILER } from './binary-format.ts';
import { DEEPEST_NESTING, type PlistEntry, PlistError, type PlistNode, TOO_DEEP } from './node.ts';

/** Objects can be shared, so a few bytes can describe more XML than any memory holds. */
const LARGEST_EXPANSION = 200_000_000;
const MARKUP_PER_OBJECT = 32;

export function readBinary(bytes: Uint8Array): PlistNode {
  return new BinaryReader(asBuffer(bytes)).root();
}

class BinaryReader {
  private readonly offsetWidth: number;
  private readonly referenceWidth: number;
  private readonly count: number;
  private readonly table: number;
  private readonly trailer: number;
  private readonly ancestors = new Set<number>();
  private readonly known = new Map<number, { node: PlistNode; size: number }>();
  private readonly heights = new Map<PlistNode, number>();
  private expansion = 0;

  constructor(private readonly bytes: Buffer) {
    const trailer = (this.trailer = bytes.length - TRAILER.size);
    if (trailer <= SIGNATURE.length) throw new PlistError('it is cut short');
    this.offsetWidth = bytes[trailer + TRAILER.offsetWidth]!;
    this.referenceWidth = bytes[trailer + TRAILER.referenceWidth]!;
    this.count = this.unsigned(trailer + TRAILER.count, 8);
    this.table = this.unsigned(trailer + TRAILER.table, 8);
    const hasWidths = [this.offsetWidth, this.referenceWidth].every(
      (width) => width >= 1 && width <= 8,
    );
    if (!hasWidths || this.table + this.count * this.offsetWidth > trailer) {
      throw new PlistError('it is cut short, or its table of objects is damaged');
    }
  }

  root(): PlistNode {
    return this.object(this.unsigned(this.trailer + TRAILER.root, 8));
  }

  private object(index: number): PlistNode {
    if (index >= this.count) throw new PlistError('it refers to an object that is not there');
    if (this.ancestors.has(index)) throw new PlistError('an object contains itself');
    if (this.ancestors.size > DEEPEST_NESTING) throw new PlistError(TOO_DEEP);
    let object = this.known.get(index);
    if (object) {
      this.expand(object.size);
    } else {
      const before = this.expansion;
      this.expand(MARKUP_PER_OBJECT + this.ancestors.size);
      this.ancestors.add(index);
      const node = this.objectAt(
        this.unsigned(this.table + index * this.offsetWidth, this.offsetWidth),
      );
      this.ancestors.delete(index);
      object = { node, size: this.expansion - before };
      this.known.set(index, object);
      this.measure(node);
    }
    return object.node;
  }

  /** Sharing can nest objects deeper than any one descent into them goes. */
  private measure(node: PlistNode): void {
    if (node.type !== 'array' && node.type !== 'dict') return;
    const children = node.type === 'array' ? node.value : node.value.map(([, value]) => value);
    const height = children.reduce(
      (most, child) => Math.max(most, 1 + (this.heights.get(child) ?? 0)),
      0,
    );
    if (height > DEEPEST_NESTING) throw new PlistError(TOO_DEEP);
    this.heights.set(node, height);
  }

  private objectAt(offset: number): PlistNode {
    const marker = this.slice(offset, 1)[0]!;
    const body = offset + 1;
    switch (marker) {
      case MARKER.null:
        return { type: 'null', value: null };
      case MARKER.false:
      case MARKER.true:
        return { type: 'boolean', value: marker === MARKER.true };
      case MARKER.float:
        return { type: 'real', value: this.slice(body, 4).readFloatBE() };
      case MARKER.double:
        return { type: 'real', value: this.slice(body, 8).readDoubleBE() };
      case MARKER.date:
        return { type: 'date', value: this.slice(body, 8).readDoubleBE() };
    }
    const size = marker & 0xf;
    switch (marker & 0xf0) {
      case MARKER.integer: {
        if (size > 4) break;
        const value = this.big(body, 2 ** size);
        // Only those of eight bytes or more have a sign.
        return { type: 'integer', value: size < 3 ? value : BigInt.asIntN(8 * 2 ** size, value) };
      }
      case MARKER.uid:
        if (size > 7) break;
        return { type: 'uid', value: this.big(body, size + 1) };
      case MARKER.data:
        return { type: 'data', value: this.contents(offset, 1) };
      case MARKER.ascii:
        return { type: 'string', value: this.contents(offset, 1).toString('latin1') };
      case MARKER.utf16:
        return {
          type: 'string',
          value: Buffer.from(this.contents(offset, 2)).swap16().toString('utf16le'),
        };
      case MARKER.array:
        return { type: 'array', value: this.children(offset, 1) };
      case MARKER.dict:
        return { type: 'dict', value: pairUp(this.children(offset, 2)) };
    }
    throw new PlistError(`it has an object of the unknown kind 0x${marker.toString(16)}`);
  }

  private children(offset: number, perItem: number): PlistNode[] {
    const width = this.referenceWidth;
    const references = this.contents(offset, perItem * width);
    return Array.from({ length: references.length / width }, (_, position) =>
      this.object(this.unsigned(position * width, width, references)),
    );
  }

  /** The bytes of an object whose marker gives a number of items. */
  private contents(offset: number, itemSize: number): Buffer {
    let count = this.bytes[offset]! & 0xf;
    let start = offset + 1;
    if (count === LONG_SIZE) {
      const power = this.slice(start, 1)[0]! - MARKER.integer;
      if (power < 0 || power > 3) throw new PlistError('the size of an object is damaged');
      count = Number(this.big(start + 1, 2 ** power));
      start += 1 + 2 ** power;
    }
    const contents = this.slice(start, count * itemSize);
    this.expand(contents.length);
    return contents;
  }

  private expand(size: number): void {
    if ((this.expansion += size) > LARGEST_EXPANSION)
      throw new PlistError('it expands to more than 200 MB');
  }

  private slice(offset: number, length: number): Buffer {
    if (offset < SIGNATURE.length || offset + length > this.table) {
      throw new PlistError('an object lies outside the file');
    }
    return this.bytes.subarray(offset, offset + length);
  }

  private big(offset: number, width: number): bigint {
    return BigInt(`0x${this.slice(offset, width).toString('hex')}`);
  }

  private unsigned(offset: number, width: number, bytes = this.bytes): number {
    let value = 0;
    for (let at = offset; at < offset + width; at++) value = value * 256 + bytes[at]!;
    return value;
  }
}

/** A dictionary is stored as all its keys, then all its values. */
function pairUp(children: PlistNode[]): PlistEntry[] {
  const count = children.length / 2;
  return children.slice(0, count).map((key, position) => {
    if (key.type !== 'string') throw new PlistError('a key is not a string');
    return [key.value, children[count + position]!];
  });
}
