import { createHash, createHmac, randomBytes } from 'node:crypto';
import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { UserError } from '../../../runtime/errors.ts';
import { confirm } from '../questions.ts';
import { linesOf, type HostOptions } from './config-file.ts';
import { fitsList } from './patterns.ts';

const USER_FILES = ['~/.ssh/known_hosts', '~/.ssh/known_hosts2'];
const SYSTEM_FILES = ['/etc/ssh/ssh_known_hosts', '/etc/ssh/ssh_known_hosts2'];

interface KnownKey {
  readonly marker: string | undefined;
  readonly names: string;
  readonly type: string;
  readonly key: Buffer;
  /** `file:line` */
  readonly source: string;
}

/** Keys trusted in this process, so that a reconnection does not ask again if none can be stored. */
const trusted = new Set<string>();

/** What the known_hosts files say of one host. */
export class KnownHost {
  /** As the files have it: `host`, or `[host]:port`. */
  private readonly name: string;
  readonly userFiles: string[];
  private readonly keys: KnownKey[];

  constructor(private readonly options: HostOptions) {
    const { host, port } = options;
    this.name =
      options.word('hostkeyalias')?.toLowerCase() ?? (port === 22 ? host : `[${host}]:${port}`);
    const files = (keyword: string, usual: string[]) =>
      (options.words(keyword) ?? usual)
        .filter((file) => file !== 'none')
        .map((file) => options.path(file));
    this.userFiles = files('userknownhostsfile', USER_FILES);
    this.keys = [...this.userFiles, ...files('globalknownhostsfile', SYSTEM_FILES)].flatMap(keysIn);
  }

  /** The types of key on record. The server should be asked for one of these. */
  get types(): string[] {
    return this.keysFor(this.name).map(({ type }) => type);
  }

  /** Whether an authority vouches for the host, which then proves itself by a certificate. */
  get isCertified(): boolean {
    return this.keysFor(this.name, '@cert-authority').length > 0;
  }

  get acceptsNewKeys(): boolean {
    return /^(accept-new|no|off|false)$/i.test(this.policy);
  }

  private get policy(): string {
    return this.options.word('stricthostkeychecking') ?? 'ask';
  }

  /** Returns only if `key` is the host's, asking the user if it is new. */
  async verify(key: Buffer): Promise<void> {
    const type = key.toString('latin1', 4, 4 + key.readUInt32BE(0));
    const fingerprint = `SHA256:${createHash('sha256').update(key).digest('base64').replace(/=+$/, '')}`;
    const isThis = (known: KnownKey) => known.key.equals(key);

    const revoked = this.keys.find((known) => known.marker === '@revoked' && isThis(known));
    if (revoked) throw new UserError(`its host key is revoked in ${revoked.source}`);
    const recorded = this.keysFor(this.name);
    if (recorded.some(isThis)) return;
    if (recorded.length > 0) {
      const { source } = recorded.find((known) => known.type === type) ?? recorded[0]!;
      throw new UserError(
        `its host key has changed, so it may be an impostor; it is now ${fingerprint}, and the old one is at ${source}`,
      );
    }
    // Like ssh, accept a key that is on record for the same host without the port.
    if (this.keysFor(this.options.host).some(isThis) || trusted.has(`${this.name} ${fingerprint}`))
      return;
    await this.agreeTo(type, fingerprint);
    trusted.add(`${this.name} ${fingerprint}`);
    this.record(`${type} ${key.toString('base64')}`);
  }

  private async agreeTo(type: string, fingerprint: string): Promise<void> {
    if (this.acceptsNewKeys) return;
    const need = `its host key (${fingerprint}) is unknown`;
    if (/^(yes|true)$/i.test(this.policy))
      throw new UserError(`${need}, and StrictHostKeyChecking is on`);
    const lines = [
      `${this.name} is not among your known hosts.`,
      `The fingerprint of its ${type} key is`,
      fingerprint,
      'Trust it only if that is the fingerprint you expect.',
    ];
    await confirm({ title: 'Unknown Host Key', lines, accept: 'Trust' }, need);
  }

  private keysFor(name: string, wanted?: string): KnownKey[] {
    return this.keys.filter(({ marker, names }) => {
      if (marker !== wanted) return false;
      if (!names.startsWith('|1|')) return fitsList(name, names.toLowerCase().split(','));
      return names === hashed(name, Buffer.from(names.split('|')[2]!, 'base64'));
    });
  }

  private record(key: string): void {
    const [file] = this.userFiles;
    if (file === undefined) return;
    const name = this.options.isOn('hashknownhosts', false)
      ? hashed(this.name, randomBytes(20))
      : this.name;
    try {
      mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
      const isMidLine = existsSync(file) && /[^\n]/.test(readFileSync(file, 'latin1').slice(-1));
      appendFileSync(file, `${isMidLine ? '\n' : ''}${name} ${key}\n`, { mode: 0o600 });
    } catch {
      // The key is still trusted for this process, and the next one asks again.
    }
  }
}

function hashed(name: string, salt: Buffer): string {
  return `|1|${salt.toString('base64')}|${createHmac('sha1', salt).update(name).digest('base64')}`;
}

function keysIn(file: string): KnownKey[] {
  return linesOf(file).flatMap((line, index) => {
    const [, marker, names, type, key] =
      /^(?:(@\S+)\s+)?([^#@\s]\S*)\s+(\S+)\s+(AAAA\S+)/.exec(line) ?? [];
    if (!names || !type || !key) return [];
    return { marker, names, type, key: Buffer.from(key, 'base64'), source: `${file}:${index + 1}` };
  });
}
