/** Property lists as plain values, for reading other programs' settings and writing our own. */
import { isUtf8 } from 'node:buffer';
import { asBuffer } from '../buffer/utf8.ts';
import { requireLibrary } from '../runtime/loading.ts';
import { isBinaryPlist } from './binary-format.ts';
import { EPOCH } from './dates.ts';
import type { PlistNode } from './node.ts';
import { readBinary } from './read-binary.ts';
import { readOpenStep } from './read-openstep.ts';
import { readLenientXml } from './read-xml.ts';
import { writeXml } from './write-xml.ts';

export type PlistValue =
  string | number | boolean | null | Date | Uint8Array | PlistValue[] | PlistDictionary;

export interface PlistDictionary {
  [key: string]: PlistValue;
}

/** Reads the XML, binary or old-style form. In the last, numbers and booleans are strings. */
export function parsePlist(source: Uint8Array): PlistValue {
  if (isBinaryPlist(source)) return plainValue(readBinary(source));
  const text = decodeSource(asBuffer(source));
  const isXml = /^\s*<(?![\da-f\s]*>)/i.test(text);
  return plainValue(isXml ? readLenientXml(text) : readOpenStep(text));
}

/** As XML. A whole number is written as an integer. */
export function formatPlist(value: PlistValue): string {
  return writeXml(typedNode(value));
}

export function isPlistDictionary(value: PlistValue | undefined): value is PlistDictionary {
  return (
    typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype
  );
}

function decodeSource(bytes: Buffer): string {
  const head = bytes.subarray(0, 4);
  const zeros = head.filter((byte) => byte === 0).length;
  const hasWideMark = /^(fffe|feff)/.test(head.toString('hex'));
  if (zeros === 0 && !hasWideMark && isUtf8(bytes)) return bytes.toString().replace(/^\ufeff/, '');
  const iconv = requireLibrary<typeof import('iconv-lite')>('iconv-lite');
  if (zeros > 0 || hasWideMark) {
    const isWidest = /^(0000|....0000)/.test(head.toString('hex'));
    return iconv.decode(bytes, isWidest ? 'utf-32' : 'utf-16');
  }
  const declared = /<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(
    bytes.toString('latin1', 0, 1024),
  )?.[1];
  if (declared && !/^utf/i.test(declared) && iconv.encodingExists(declared))
    return iconv.decode(bytes, declared);
  // Each of these two reads the other's small accented letters as capitals and signs.
  const mac = iconv.decode(bytes, 'macintosh');
  const windows = iconv.decode(bytes, 'windows-1252');
  const smallLetters = (text: string) => text.match(/[ß-öø-ÿ]/g)?.length ?? 0;
  return smallLetters(windows) > smallLetters(mac) ? windows : mac;
}

function plainValue(node: PlistNode): PlistValue {
  switch (node.type) {
    case 'integer':
    case 'uid':
      return Number(node.value);
    case 'date':
      return new Date(Math.round((node.value + EPOCH) * 1000));
    case 'array':
      return node.value.map(plainValue);
    case 'dict':
      return Object.fromEntries(node.value.map(([key, value]) => [key, plainValue(value)]));
    default:
      return node.value;
  }
}

function typedNode(value: PlistValue): PlistNode {
  if (value === null) return { type: 'null', value };
  if (typeof value === 'string') return { type: 'string', value };
  if (typeof value === 'boolean') return { type: 'boolean', value };
  if (typeof value === 'number') {
    return Number.isSafeInteger(value)
      ? { type: 'integer', value: BigInt(value) }
      : { type: 'real', value };
  }
  if (value instanceof Date)
    return { type: 'date', value: (value.getTime() - EPOCH * 1000) / 1000 };
  if (value instanceof Uint8Array) return { type: 'data', value };
  if (Array.isArray(value)) return { type: 'array', value: value.map(typedNode) };
  return {
    type: 'dict',
    value: Object.entries(value).map(([key, item]) => [key, typedNode(item)]),
  };
}
