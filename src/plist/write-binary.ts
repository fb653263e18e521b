import { LONG_SIZE, MARKER, SIGNATURE, TRAILER } from './binary-format.ts';
import type { PlistNode } from './node.ts';

/** An object whose references cannot be written until it is known how wide they must be. */
interface Draft {
  readonly head: Buffer;
  references: readonly number[];
}

export function writeBinary(root: PlistNode): Buffer {
  const drafts = flatten(root);
  const referenceWidth = widthOf(drafts.length);
  const offsets: number[] = [];
  let table = SIGNATURE.length;
  for (const { head, references } of drafts) {
    offsets.push(table);
    table += head.length + references.length * referenceWidth;
  }
  const offsetWidth = widthOf(table);
  const trailer = table + offsets.length * offsetWidth;
  const bytes = Buffer.alloc(trailer + TRAILER.size);
  let at = bytes.write(SIGNATURE);
  for (const { head, references } of drafts) {
    at += head.copy(bytes, at);
    for (const reference of references) at = bytes.writeUIntBE(reference, at, referenceWidth);
  }
  for (const offset of offsets) at = bytes.writeUIntBE(offset, at, offsetWidth);
  bytes[trailer + TRAILER.offsetWidth] = offsetWidth;
  bytes[trailer + TRAILER.referenceWidth] = referenceWidth;
  bytes.writeBigUInt64BE(BigInt(drafts.length), trailer + TRAILER.count);
  bytes.writeBigUInt64BE(BigInt(table), trailer + TRAILER.table);
  return bytes;
}

/** Every object, the root first. Equal scalars are stored once. */
function flatten(root: PlistNode): Draft[] {
  const drafts: Draft[] = [];
  const scalars = new Map<string, number>();
  const add = (node: PlistNode): number => {
    const index = drafts.length;
    const draft: Draft = { head: headOf(node), references: [] };
    if (node.type !== 'array' && node.type !== 'dict') {
      const identity = draft.head.toString('latin1');
      const known = scalars.get(identity);
      if (known !== undefined) return known;
      scalars.set(identity, index);
    }
    drafts.push(draft);
    if (node.type === 'array') draft.references = node.value.map(add);
    if (node.type === 'dict') {
      const keys = node.value.map(([key]) => add({ type: 'string', value: key }));
      draft.references = keys.concat(node.value.map(([, value]) => add(value)));
    }
    return index;
  };
  add(root);
  return drafts;
}

function headOf(node: PlistNode): Buffer {
  switch (node.type) {
    case 'null':
      return Buffer.of(MARKER.null);
    case 'boolean':
      return Buffer.of(node.value ? MARKER.true : MARKER.false);
    case 'integer':
      return integer(node.value);
    case 'uid': {
      const width = widthOf(node.value);
      return number(MARKER.uid | (width - 1), node.value, width);
    }
    case 'real':
    case 'date': {
      const bytes = Buffer.alloc(9, node.type === 'real' ? MARKER.double : MARKER.date);
      bytes.writeDoubleBE(node.value, 1);
      return bytes;
    }
    case 'data':
      return sized(MARKER.data, node.value.length, node.value);
    case 'string':
      return /[^\0-\x7f]/.test(node.value)
        ? sized(MARKER.utf16, node.value.length, Buffer.from(node.value, 'utf16le').swap16())
        : sized(MARKER.ascii, node.value.length, Buffer.from(node.value));
    case 'array':
    case 'dict':
      return sized(MARKER[node.type], node.value.length);
  }
}

function sized(marker: number, count: number, ...contents: Uint8Array[]): Buffer {
  const size = count < LONG_SIZE ? [] : [integer(BigInt(count))];
  return Buffer.concat([Buffer.of(marker | Math.min(count, LONG_SIZE)), ...size, ...contents]);
}

function integer(value: bigint): Buffer {
  const width = BigInt.asIntN(64, value) !== value ? 16 : value < 0n ? 8 : widthOf(value);
  return number(MARKER.integer | Math.log2(width), value, width);
}

function number(marker: number, value: bigint, width: number): Buffer {
  const digits = BigInt.asUintN(8 * width, value)
    .toString(16)
    .padStart(2 * width, '0');
  return Buffer.from(marker.toString(16) + digits, 'hex');
}

function widthOf(value: number | bigint): number {
  return value < 2 ** 8 ? 1 : value < 2 ** 16 ? 2 : value < 2 ** 32 ? 4 : 8;
}
