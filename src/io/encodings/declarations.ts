import type { Text } from '../../buffer/text.ts';
import { emacsVariables } from '../emacs-variables.ts';

const HEAD_SIZE = 4096;

const XML = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)/;
const HTML = /<meta\s[^>]*?charset\s*=\s*["']?\s*([\w.:-]+)/i;
const CSS = /^@charset "([\w.:-]+)";/;
/** The comment in the first two lines that Python and Ruby go by. */
const SCRIPT = /^(?:#.*(?:\r\n?|\n))??[ \t]*#.*?\b(?:fileen|en)?coding[:=][ \t]*([\w.-]+)/;

export interface Declaration {
  readonly name: string;
  readonly kind: 'emacs' | 'xml' | 'web' | 'comment';
}

/** The encoding that undecoded bytes say they are in. */
export function declaredEncoding(raw: Text): Declaration | undefined {
  const head = raw.bytes(0, HEAD_SIZE).toString('latin1');
  const tail = raw.bytes(Math.max(HEAD_SIZE, raw.length - HEAD_SIZE)).toString('latin1');
  // Most files say nothing, and compiling the patterns would slow the start of every one.
  const ends = (head + tail).toLowerCase();
  if (!ends.includes('coding') && !ends.includes('charset')) return undefined;
  const declared = (kind: Declaration['kind'], name?: string) =>
    name ? { kind, name } : undefined;
  return (
    declared('emacs', emacsVariables(raw).get('coding')?.replace(/!$/, '')) ??
    declared('xml', XML.exec(head)?.[1]) ??
    // Only in markup: a program that prints such a tag says nothing about itself.
    declared(
      'web',
      /^\s*</.test(head) ? HTML.exec(head.replace(/<!--[^]*?-->/g, ''))?.[1] : CSS.exec(head)?.[1],
    ) ??
    declared('comment', SCRIPT.exec(head)?.[1])
  );
}
