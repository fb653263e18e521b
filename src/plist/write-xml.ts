import { asBuffer } from '../buffer/utf8.ts';
import { formatDate } from './dates.ts';
import { type PlistNode, UID_KEY } from './node.ts';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
const DATA_COLUMNS = 68;

/** XML in the layout of Apple's tools, from which `readStrictXml` gets the same nodes back. */
export function writeXml(root: PlistNode): string {
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" ' +
      '"http://www.apple.com/DTDs/PropertyList-1.0.dtd">',
    '<plist version="1.0">',
  ];
  writeNode(root, '', lines);
  return `${lines.join('\n')}\n</plist>\n`;
}

function writeNode(node: PlistNode, indent: string, lines: string[]): void {
  const inner = `${indent}\t`;
  const leaf = (content: string) =>
    void lines.push(`${indent}<${node.type}>${content}</${node.type}>`);
  const parent = (tag: string, isEmpty: boolean, writeChildren: () => void) => {
    if (isEmpty) return void lines.push(`${indent}<${tag}/>`);
    lines.push(`${indent}<${tag}>`);
    writeChildren();
    lines.push(`${indent}</${tag}>`);
  };
  switch (node.type) {
    case 'string':
      return leaf(escape(node.value));
    case 'integer':
      return leaf(String(node.value));
    case 'real':
      return leaf(formatReal(node.value));
    case 'date':
      return leaf(formatDate(node.value) ?? formatReal(node.value));
    case 'boolean':
    case 'null':
      return void lines.push(`${indent}<${node.value}/>`);
    case 'data':
      return parent('data', false, () => {
        const digits = asBuffer(node.value).toString('base64');
        for (let at = 0; at < digits.length; at += DATA_COLUMNS) {
          lines.push(indent + digits.slice(at, at + DATA_COLUMNS));
        }
      });
    case 'uid':
      return parent('dict', false, () => {
        lines.push(`${inner}<key>${UID_KEY}</key>`, `${inner}<integer>${node.value}</integer>`);
      });
    case 'array':
      return parent('array', node.value.length === 0, () => {
        for (const item of node.value) writeNode(item, inner, lines);
      });
    case 'dict':
      return parent('dict', node.value.length === 0, () => {
        for (const [key, value] of node.value) {
          // Spelt differently, so that a true dictionary does not come back as a UID.
          const spelling = key === UID_KEY ? key.replace('$', '&#x24;') : escape(key);
          lines.push(`${inner}<key>${spelling}</key>`);
          writeNode(value, inner, lines);
        }
      });
  }
}

function escape(text: string): string {
  return text.replace(
    /[&<>\0-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]/gu,
    (character) =>
      ENTITIES[character] ?? `&#x${character.charCodeAt(0).toString(16).toUpperCase()};`,
  );
}

function formatReal(value: number): string {
  if (Number.isNaN(value)) return 'nan';
  if (!Number.isFinite(value)) return value > 0 ? '+infinity' : '-infinity';
  return Object.is(value, -0) ? '-0.0' : String(value).replace(/^-?\d+$/, '$&.0');
}
