import { readFileSync } from 'node:fs';
import ssh2, { type ParsedKey } from 'ssh2';
import { UserError } from '../../../runtime/errors.ts';
import { prompt } from '../questions.ts';
import { timeoutSeconds } from '../session.ts';
import type { HostOptions } from './config-file.ts';

const USUAL_FILES = ['~/.ssh/id_rsa', '~/.ssh/id_ecdsa', '~/.ssh/id_ed25519'];
const MOST_PROMPTS = 3;

/** A key to offer. Its passphrase is asked for only when the server has said that it would do. */
export interface Identity {
  publicKey(): Promise<ParsedKey>;
  sign(data: Buffer, hash: 'sha1' | 'sha256' | 'sha512' | undefined): Promise<Buffer>;
}

/** Keys opened with a passphrase, by their file's text. They last for the process. */
const unlocked = new Map<string, ParsedKey>();

/** In ssh's order: the agent's keys that are also configured, its others, then the files. */
export async function identitiesFor(
  options: HostOptions,
  note: (problem: string) => void,
): Promise<Identity[]> {
  const configured = options.everyWord('identityfile');
  const files = (configured.length > 0 ? configured : USUAL_FILES)
    .filter((name) => name !== 'none')
    .map((name) => new KeyFile(options.path(name)));
  const held = await agentIdentities(options);
  const isIn = (key: ParsedKey) => (file: KeyFile) =>
    file.known?.getPublicSSH().equals(key.getPublicSSH());
  const preferred = held.filter(({ key }) => files.some(isIn(key)));
  const others = options.isOn('identitiesonly', false)
    ? []
    : held.filter((one) => !preferred.includes(one));
  const unheld = files.filter((file) => !held.some(({ key }) => isIn(key)(file)));
  for (const { path, text } of unheld) {
    if (text === undefined && configured.length > 0) note(`${path} cannot be read`);
  }
  return [...preferred, ...others, ...unheld.filter((file) => file.text !== undefined)];
}

async function agentIdentities(options: HostOptions): Promise<(Identity & { key: ParsedKey })[]> {
  const chosen = options.word('identityagent') ?? 'SSH_AUTH_SOCK';
  const variable = /^(?:\$(\w+)|(SSH_AUTH_SOCK))$/.exec(chosen)?.slice(1).join('');
  const socket = variable ? process.env[variable] : chosen !== 'none' && options.path(chosen);
  if (!socket) return [];
  const agent = new ssh2.OpenSSHAgent(socket);
  // A forwarded agent whose connection has died accepts the request and never answers.
  const keys = await new Promise<ParsedKey[]>((resolve) => {
    const timer = setTimeout(() => resolve([]), Math.min(timeoutSeconds(), 5) * 1000);
    agent.getIdentities((_error, found) => {
      clearTimeout(timer);
      resolve((found ?? []) as ParsedKey[]);
    });
  });
  return keys.map((key) => ({
    key,
    publicKey: async () => key,
    sign: (data, hash) =>
      new Promise((resolve, reject) => {
        agent.sign(key, data, { hash }, (_error, signature) =>
          signature ? resolve(signature) : reject(new UserError('the agent would not sign')),
        );
      }),
  }));
}

class KeyFile implements Identity {
  readonly text: string | undefined;
  /** The public half, if it can be had without a passphrase. */
  readonly known: ParsedKey | undefined;

  constructor(readonly path: string) {
    this.text = contentsOf(path);
    this.known =
      parse(this.text) ?? parse(publicPartOf(this.text)) ?? parse(contentsOf(`${path}.pub`));
  }

  async publicKey(): Promise<ParsedKey> {
    return this.known ?? this.privateKey();
  }

  async sign(data: Buffer, hash: string | undefined): Promise<Buffer> {
    const signature: Buffer | Error = (await this.privateKey()).sign(data, hash);
    if (signature instanceof Error) throw new UserError(`${this.path} holds no private key`);
    return signature;
  }

  private async privateKey(): Promise<ParsedKey> {
    const { path, text = '' } = this;
    const plain = unlocked.get(text) ?? ssh2.utils.parseKey(text);
    if (!(plain instanceof Error)) return plain;
    if (!plain.message.includes('no passphrase given')) {
      throw new UserError(`${path} cannot be used without the agent: ${plain.message}`);
    }
    for (let count = 0; count < MOST_PROMPTS; count++) {
      const lines = [path, ...(count > 0 ? ['That passphrase was wrong.'] : [])];
      const question = {
        title: 'Unlock SSH Key',
        lines,
        label: 'Passphrase',
        isSecret: true,
        offersKeychain: false,
      };
      const answer = await prompt(question, `${path} needs a passphrase`);
      // As in ssh, an empty answer moves on to the next way of logging in.
      if (answer.text === '') break;
      const key = parse(text, answer.text);
      if (key) return unlocked.set(text, key).get(text)!;
    }
    throw new UserError(`${path} was not unlocked`);
  }
}

function contentsOf(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8').trim();
  } catch {
    return undefined;
  }
}

function parse(source: string | Buffer | undefined, passphrase?: string): ParsedKey | undefined {
  const key = source === undefined ? undefined : ssh2.utils.parseKey(source, passphrase);
  return key instanceof Error ? undefined : key;
}

/** OpenSSH's format keeps it unencrypted, after three strings and a count (PROTOCOL.key). */
function publicPartOf(text = ''): Buffer | undefined {
  const bytes = Buffer.from(/OPENSSH PRIVATE KEY-----([^-]+)/.exec(text)?.[1] ?? '', 'base64');
  try {
    let at = 'openssh-key-v1\0'.length;
    for (let skipped = 0; skipped < 3; skipped++) at += 4 + bytes.readUInt32BE(at);
    return bytes.subarray(at + 8, at + 8 + bytes.readUInt32BE(at + 4));
  } catch {
    return undefined;
  }
}
