/** Emacs's file variables, read as data. Nothing is evaluated, and `eval` entries are dropped. */
import type { Text } from '../buffer/text.ts';

/** Emacs looks for the block in this many characters at the end. */
const TAIL_SIZE = 3000;
const HEAD_SIZE = 2048;

/** By lower-case name. A quoted value is unquoted; any other is as written (`4`, `nil`, `t`). */
export function emacsVariables(text: Text): Map<string, string> {
  const tail = text.string(Math.max(0, text.length - TAIL_SIZE));
  const variables = new Map<string, string>();
  for (const entry of [...firstLineEntries(text.string(0, HEAD_SIZE)), ...blockEntries(tail)]) {
    const [, key, value] = /^\s*([^\s:]+)\s*:\s*(\S[^]*)$/.exec(entry.trimEnd()) ?? [];
    const name = key?.toLowerCase();
    // Any later mode is a minor one.
    if (!name || name === 'eval' || (name === 'mode' && variables.has(name))) continue;
    variables.set(name, unquote(value!));
  }
  return variables;
}

function firstLineEntries(head: string): string[] {
  if (!head.includes('-*-')) return [];
  // The first line may be taken by an interpreter, a manual page's preprocessors or a declaration.
  const lines = head.split(/\r\n?|\n/, /^(#!|'\\"|<\?xml)/.test(head) ? 2 : 1);
  const inside = /-\*-(.*?)-\*-/.exec(lines.join('\n'))?.[1];
  if (inside === undefined) return [];
  if (!inside.includes(':')) return [`mode: ${inside}`];
  return inside.match(/(?:"(?:\\.|[^"\\])*"|[^;])+/g) ?? [];
}

function blockEntries(tail: string): string[] {
  const page = tail.slice(Math.max(0, tail.lastIndexOf('\n\f')));
  const opener = /local variables:/i;
  if (!opener.test(page)) return [];
  const lines = page.split(/\r\n?|\n/);
  const first = lines.findLastIndex((line) => opener.test(line));
  const [prefix = '', suffix = ''] = lines[first]!.split(opener).map((part) => part.trim());
  const entries: string[] = [];
  let continued = '';
  for (const line of lines.slice(first + 1).map((line) => line.trim())) {
    if (!line.startsWith(prefix) || !line.endsWith(suffix)) break;
    const entry = continued + line.slice(prefix.length, line.length - suffix.length).trim();
    if (/^end:$/i.test(entry)) return entries;
    continued = entry.endsWith('\\') ? entry.slice(0, -1) : '';
    if (!continued) entries.push(entry);
  }
  return [];
}

function unquote(value: string): string {
  const quoted = /^"((?:\\.|[^"\\])*)"/.exec(value)?.[1];
  const controls: Record<string, string> = { n: '\n', t: '\t' };
  return quoted?.replace(/\\(.)/g, (_, letter: string) => controls[letter] ?? letter) ?? value;
}
