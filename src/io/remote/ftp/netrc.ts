import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

export interface NetrcEntry {
  /** `undefined` in the `default` entry. */
  machine?: string;
  login?: string;
  password?: string;
}

/** The first entry of ~/.netrc (or $NETRC) for the host, and for the user if one is given. */
export function netrcEntry(host: string, user: string | undefined): NetrcEntry | undefined {
  let text: string;
  try {
    text = readFileSync(process.env.NETRC || join(homedir(), '.netrc'), 'utf8');
  } catch {
    return undefined;
  }
  const entries = parseNetrc(text).filter(({ login }) => !user || !login || login === user);
  return (
    entries.find(({ machine }) => machine?.toLowerCase() === host.toLowerCase()) ??
    entries.find(({ machine }) => machine === undefined)
  );
}

function parseNetrc(text: string): NetrcEntry[] {
  let rest = text.replace(/\r\n?/g, '\n');
  const skip = (pattern: RegExp) => (rest = rest.replace(pattern, ''));
  const nextWord = () => {
    const [whole = '', quoted, bare] = /^\s*(?:"((?:\\.|[^"\\])*)"|(\S+))/.exec(rest) ?? [];
    rest = rest.slice(whole.length);
    return quoted?.replace(/\\(.)/g, '$1') ?? bare;
  };
  const entries: NetrcEntry[] = [];
  for (let word = nextWord(); word !== undefined; word = nextWord()) {
    const entry = entries.at(-1) ?? {};
    if (word.startsWith('#')) skip(/.*/);
    else if (word === 'macdef') skip(/.*?(\n\n|$)/s);
    else if (word === 'default') entries.push({});
    else if (word === 'machine') entries.push({ machine: nextWord() ?? '' });
    else if (word === 'login' || word === 'password') entry[word] = nextWord();
    else if (word === 'account') nextWord();
  }
  return entries;
}
