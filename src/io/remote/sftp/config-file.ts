// Reads ssh_config(5). `ssh -G` would ignore $HOME and may not be installed, and the ssh-config
// library has no Include and no negated Match.

import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { homedir, hostname, userInfo } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { UserError } from '../../../runtime/errors.ts';
import { expandHome } from '../../local/paths.ts';
import type { Account } from '../address.ts';
import { fitsList, fitsPattern } from './patterns.ts';

const SYSTEM_FILE = '/etc/ssh/ssh_config';
const DEEPEST_INCLUDE = 16;

/** The options that apply to one host. Keywords are in lower case. */
export class HostOptions {
  /** The text after each keyword, in the order found. For most, the first one counts. */
  private readonly found = new Map<string, string[]>();
  private isFinalPass = false;
  private wantsFinalPass = false;

  constructor(private readonly account: Account) {
    const readFiles = () => {
      for (const file of [join(homedir(), '.ssh/config'), SYSTEM_FILE])
        this.read(file, dirname(file), 0);
    };
    readFiles();
    if ((this.isFinalPass = this.wantsFinalPass)) readFiles();
  }

  get host(): string {
    const { host } = this.account;
    const name = this.word('hostname')?.replace(/%[h%]/g, (token) => (token === '%h' ? host : '%'));
    return (name ?? host).toLowerCase();
  }

  get port(): number {
    const port = this.account.port ?? Number(this.word('port') ?? 22);
    if (Number.isInteger(port) && port > 0 && port < 65536) return port;
    throw new UserError(`the SSH configuration has a bad Port, "${this.word('port')}"`);
  }

  get user(): string {
    return this.account.user ?? this.word('user') ?? localUser();
  }

  /** The text as it stands, for a command. */
  text(keyword: string): string | undefined {
    return this.found.get(keyword)?.[0];
  }

  word(keyword: string): string | undefined {
    return this.words(keyword)?.[0];
  }

  words(keyword: string): string[] | undefined {
    const text = this.text(keyword);
    return text === undefined ? undefined : wordsOf(text);
  }

  /** For a keyword whose values add up. */
  everyWord(keyword: string): string[] {
    return [...new Set(this.found.get(keyword)?.flatMap(wordsOf))];
  }

  isOn(keyword: string, usually: boolean): boolean {
    const word = this.word(keyword);
    return word === undefined ? usually : !/^(no|false)$/i.test(word);
  }

  /** Expands `~`, `${VARIABLE}` and tokens such as `%h`. */
  path(text: string): string {
    const filled = expandHome(text).replace(
      /\$\{(\w+)\}/g,
      (_, name: string) => process.env[name] ?? '',
    );
    return filled.replace(/%(.)/g, (token, letter: string) => this.token(letter) ?? token);
  }

  /** Expands tokens. A user's name comes from a URL, and must not bring shell syntax with it. */
  command(text: string): string {
    return text.replace(/%(.)/g, (token, letter: string) => {
      const value = this.token(letter) ?? token;
      if (!'hnrk'.includes(letter) || /^\w[\w@.:%+-]*$|^:[\w.:%]*$/.test(value)) return value;
      throw new UserError(`"${value}" is not safe to put in a command of the SSH configuration`);
    });
  }

  private token(letter: string): string | undefined {
    const tokens: Record<string, () => string> = {
      '%': () => '%',
      d: homedir,
      h: () => this.host,
      i: () => String(process.getuid?.()),
      k: () => this.word('hostkeyalias') ?? this.account.host,
      L: () => hostname().split('.')[0]!,
      l: hostname,
      n: () => this.account.host,
      p: () => String(this.port),
      r: () => this.user,
      u: localUser,
    };
    return tokens[letter]?.();
  }

  private read(file: string, folder: string, depth: number): void {
    if (depth > DEEPEST_INCLUDE) throw new UserError(`${file} includes itself`);
    let applies = true;
    for (const line of linesOf(file)) {
      const [, word, text] = /^(\w+)(?:\s*=\s*|\s+)(.+)$/.exec(line) ?? [];
      if (!word || !text) continue;
      const keyword = word.toLowerCase();
      if (keyword === 'host') {
        applies = fitsList(this.isFinalPass ? this.host : this.account.host, wordsOf(text));
      } else if (keyword === 'match') {
        applies = this.matches(wordsOf(text));
      } else if (applies && keyword === 'include') {
        const files = wordsOf(text).flatMap((pattern) =>
          glob(resolve(folder, expandHome(pattern))),
        );
        for (const included of files) this.read(included, folder, depth + 1);
      } else if (applies && !this.hasOtherProxy(keyword)) {
        this.found.set(keyword, [...(this.found.get(keyword) ?? []), text]);
      }
    }
  }

  /** Whichever of the two comes first rules out the other. */
  private hasOtherProxy(keyword: string): boolean {
    const proxies = ['proxyjump', 'proxycommand'];
    return proxies.includes(keyword) && proxies.some((proxy) => this.found.has(proxy));
  }

  private matches(words: string[]): boolean {
    if (words.some((word) => /^final$/i.test(word))) this.wantsFinalPass = true;
    const rest = words.flatMap((word) => /^(!?\w+)=(.*)$/.exec(word)?.slice(1) ?? word);
    for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
      const criterion = word.replace(/^!/, '').toLowerCase();
      if (this.meets(criterion, () => rest.shift() ?? '') === word.startsWith('!')) return false;
    }
    return true;
  }

  private meets(criterion: string, argument: () => string): boolean {
    if (criterion === 'all') return true;
    if (criterion === 'final' || criterion === 'canonical') return this.isFinalPass;
    const value = argument();
    switch (criterion) {
      case 'host':
        return fitsList(this.host, value.toLowerCase().split(','));
      case 'originalhost':
        return fitsList(this.account.host.toLowerCase(), value.toLowerCase().split(','));
      case 'user':
        return fitsList(this.user, value.split(','));
      case 'localuser':
        return fitsList(localUser(), value.split(','));
      case 'exec':
        return (
          spawnSync(this.command(value), { shell: true, stdio: 'ignore', timeout: 10_000 })
            .status === 0
        );
      default:
        return false;
    }
  }
}

function localUser(): string {
  try {
    return userInfo().username;
  } catch {
    return process.env.USER ?? '';
  }
}

/** Trimmed, which also rids them of a CR or a BOM. A file that cannot be read has none. */
export function linesOf(file: string): string[] {
  try {
    return readFileSync(file, 'utf8')
      .split('\n')
      .map((line) => line.trim());
  } catch {
    return [];
  }
}

/** Splits at spaces outside quotes, up to a comment. */
function wordsOf(text: string): string[] {
  const words = text.match(/(?:"[^"]*"|'[^']*'|\\.|\S)+/g) ?? [];
  const comment = words.findIndex((word) => word.startsWith('#'));
  return (comment < 0 ? [...words] : words.slice(0, comment)).map((word) =>
    word.replace(/"([^"]*)"|'([^']*)'|\\([\\"' ])/g, '$1$2$3'),
  );
}

/** The paths that fit an absolute pattern, in order. */
function glob(pattern: string): string[] {
  if (!/[*?]/.test(pattern)) return [pattern];
  const last = pattern.slice(pattern.lastIndexOf('/') + 1);
  const fits = (name: string) =>
    fitsPattern(name, last) && (last.startsWith('.') || !name.startsWith('.'));
  return glob(dirname(pattern)).flatMap((folder) => {
    try {
      return readdirSync(folder)
        .filter(fits)
        .sort()
        .map((name) => join(folder, name));
    } catch {
      return [];
    }
  });
}
