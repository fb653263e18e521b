import type { Span, Text } from '../../buffer/text.ts';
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

/** Only in markup: a program that prints such a tag says nothing about itself. */
function webDeclaration(head: string): RegExpExecArray | null {
  if (!/^\s*</.test(head)) return CSS.exec(head);
  return HTML.exec(head.replace(/<!--[^]*?-->/g, (comment) => ' '.repeat(comment.length)));
}

/** Where XML, HTML, CSS or a script's comment names the encoding. XHTML may do so twice. */
export function declaredNames(text: Text): Span[] {
  const head = text.bytes(0, HEAD_SIZE).toString('latin1');
  return [XML.exec(head), webDeclaration(head), SCRIPT.exec(head)].flatMap((match) => {
    // A name that reaches the end of the head may go on after it.
    if (!match || match.index + match[0].length === HEAD_SIZE) return [];
    const from = match.index + match[0].lastIndexOf(match[1]!);
    // Emacs's closing -*- may follow with no space.
    return { from, to: from + match[1]!.replace(/-$/, '').length };
  });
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
    declared('web', webDeclaration(head)?.[1]) ??
    declared('comment', SCRIPT.exec(head)?.[1])
  );
}
