import { posix } from 'node:path';
import { UserError } from '../../runtime/errors.ts';

export type Scheme = 'sftp' | 'ftp' | 'ftps';

/** An account on a server, as the user wrote it: ~/.ssh/config or ~/.netrc may fill in the rest. */
export interface Account {
  readonly scheme: Scheme;
  readonly user: string | undefined;
  readonly host: string;
  readonly port: number | undefined;
}

export interface Address {
  readonly account: Account;
  /** Absolute if it starts with a slash, else from the login folder, which itself is ''. */
  readonly path: string;
  readonly password: string | undefined;
}

const HOST = String.raw`\w[\w.\-\u00a1-\ud7ff]*|\[[\da-f]*:[\da-f:.]+(?:%[\w.]+)?\]`;

/** Reads a URL or scp's `user@host:path`. `undefined` if `spec` is neither, and so a local path. */
export function parseAddress(spec: string): Address | undefined {
  if (!spec.includes(':')) return undefined;
  const url = /^([a-z][a-z\d+.-]*):\/\/([^/]*)\/?(.*)$/is.exec(spec);
  if (url) return parseUrl(url[1]!.toLowerCase(), url[2]!, url[3]!);
  const scp = new RegExp(`^(?:([^/:\\s\\x00-\\x1f]+)@)?(${HOST}):(.*)$`, 'is').exec(spec);
  if (!scp) return undefined;
  return {
    account: { scheme: 'sftp', user: scp[1], host: unbracketed(scp[2]!), port: undefined },
    path: normalisePath(fromHome(scp[3]!)),
    password: undefined,
  };
}

/** No message quotes the URL: in a mistyped one, any part may be the password. */
function parseUrl(scheme: string, authority: string, path: string): Address {
  if (scheme !== 'sftp' && scheme !== 'ftp' && scheme !== 'ftps') {
    throw new UserError(`${scheme}:// URLs cannot be opened: use sftp://, ftp:// or ftps://`);
  }
  const refuse = (fault: string) => new UserError(`The ${scheme}:// URL ${fault}`);
  const at = authority.lastIndexOf('@');
  const [, user, password] = /^([^:]*):?(.*)$/s
    .exec(authority.slice(0, Math.max(at, 0)))!
    .map(decode);
  const [, host, digits] =
    new RegExp(`^(${HOST})(?::(.*))?$`, 'is').exec(authority.slice(at + 1)) ?? [];
  if (!host) throw refuse('has no valid host name');
  const port = digits ? Number(digits) : undefined;
  if (port !== undefined && (!/^\d+$/.test(digits!) || port < 1 || port > 65535)) {
    throw refuse('needs a port from 1 to 65535 (write a / in a password as %2F)');
  }
  if (/[\x00-\x1f]/.test(`${user}${password}`))
    throw refuse('has a control character in its login');
  if (decode(path).includes('\0')) throw refuse('has a null character in its path');
  return {
    account: { scheme, user: user || undefined, host: unbracketed(host), port },
    path: normalisePath(decode(fromHome(path))),
    password: password || undefined,
  };
}

/** A `%` that starts no valid escape stands for itself, as people who type URLs expect. */
function decode(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

const unbracketed = (host: string) => host.replace(/^\[|\]$/g, '');
const fromHome = (path: string) => path.replace(/^~(\/+|$)/, '');

export function normalisePath(path: string): string {
  const normal = posix.normalize(path).replace(/(?<=.)\/$/s, '');
  return normal === '.' ? '' : normal;
}

/** `host` or `host:port`, for messages. */
export function hostLabel({ host, port }: Account): string {
  return (host.includes(':') ? `[${host}]` : host) + (port === undefined ? '' : `:${port}`);
}

/** The URL of the account, with no path and never a password. */
export function accountUrl(account: Account): string {
  const user = account.user?.replace(/[%:/@]/g, encodeURIComponent);
  return `${account.scheme}://${user === undefined ? '' : `${user}@`}${hostLabel(account)}`;
}

/** Escapes only what would be read back differently or cannot be shown, so it stays legible. */
export function formatUrl(account: Account, path: string): string {
  const escaped = path
    .replace(/[%\x00-\x1f\x7f]/g, encodeURIComponent)
    .replace(/^~(?=\/|$)/, '%7E');
  return `${accountUrl(account)}/${escaped}`;
}
