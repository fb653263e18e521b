import ssh2, {
  type AnyAuthMethod,
  type IdentityCallback,
  type ParsedKey,
  type Prompt,
  type SignCallback,
  type SigningRequestOptions,
} from 'ssh2';
import { UserError } from '../../../runtime/errors.ts';
import { knowledgeOf } from '../accounts.ts';
import type { Account } from '../address.ts';
import { Passwords } from '../passwords.ts';
import { prompt } from '../questions.ts';
import type { HostOptions } from './config-file.ts';
import { identitiesFor, type Identity } from './identities.ts';
import type { Link } from './link.ts';

const USUAL_METHODS = 'publickey,keyboard-interactive,password';
const MOST_ROUNDS = 6;

export class LoginRefused extends UserError {
  /** Kerberos, or a certificate or security key that only the agent has, is beyond ssh2. */
  readonly leavesHopeForSsh: boolean;

  constructor(message: string, offered: readonly string[]) {
    super(message);
    this.leavesHopeForSsh = offered.some(
      (way) =>
        /^(gssapi|hostbased)/.test(way) || (way === 'publickey' && process.env.SSH_AUTH_SOCK),
    );
  }
}

/** Chooses each next way of logging in to one SSH server. */
export class Login {
  private readonly username: string;
  private readonly passwords: Passwords;
  private readonly attempts = this.generate();
  /** Why a way that might have worked did not. */
  private readonly problems = new Set<string>();
  /** What the server last said it would take. */
  private offered: readonly string[] = [];
  private isPartlyIn = false;
  private hasSigned = false;
  private hasAnswered = false;

  constructor(
    private readonly account: Account,
    private readonly options: HostOptions,
    private readonly link: Link,
  ) {
    this.username = options.user;
    this.passwords = new Passwords(account, this.username);
  }

  /** Throws when there is nothing left to try. */
  async next(offered: readonly string[] | null, isPartlyIn: boolean): Promise<AnyAuthMethod> {
    if (this.link.failure) throw this.link.failure;
    this.offered = offered ?? [];
    this.isPartlyIn = isPartlyIn;
    if (isPartlyIn) await this.accept();
    const { value } = await this.attempts.next();
    if (value) return value;
    const details = [`the server takes ${this.offered.join(', ')}`, ...this.problems].join('; ');
    throw new LoginRefused(`the login as ${this.username} was refused (${details})`, this.offered);
  }

  accept(): Promise<void> {
    return this.passwords.accept();
  }

  private async *generate(): AsyncGenerator<AnyAuthMethod, undefined> {
    yield { type: 'none', username: this.username };
    const ways: Record<string, [option: string, attempts: () => AsyncIterable<AnyAuthMethod>]> = {
      publickey: ['pubkeyauthentication', () => this.byKey()],
      'keyboard-interactive': ['kbdinteractiveauthentication', () => this.byChallenge()],
      password: ['passwordauthentication', () => this.byPassword()],
    };
    const untried = new Set(
      (this.options.word('preferredauthentications') ?? USUAL_METHODS).split(','),
    );
    // A server that wants several ways in turn offers the later ones only after the first.
    for (let name; (name = [...untried].find((one) => this.offered.includes(one)));) {
      untried.delete(name);
      const way = ways[name];
      if (way && this.options.isOn(way[0], true)) yield* way[1]();
    }
  }

  private async *byKey(): AsyncIterable<AnyAuthMethod> {
    const { username } = this;
    for (const identity of await identitiesFor(this.options, (problem) =>
      this.problems.add(problem),
    )) {
      const key = await this.noting(identity.publicKey());
      if (!key) continue;
      this.hasSigned = false;
      const sign: Identity['sign'] = async (data, hash) => {
        const signature = await this.link.whileAsking(this.noting(identity.sign(data, hash)));
        if (!signature) throw new Error('Not signed');
        this.hasSigned = true;
        return signature;
      };
      yield { type: 'agent', username, agent: new SingleKeyAgent(key, sign) };
      // ssh2 does not pass on what the server wants after an agent's key, so ask again.
      if (this.hasSigned) yield { type: 'none', username };
      if (!this.offered.includes('publickey')) return;
    }
  }

  private async *byPassword(): AsyncIterable<AnyAuthMethod> {
    for (let password; (password = await this.noting(this.passwords.next())) !== undefined;) {
      yield { type: 'password', username: this.username, password };
      if (this.isPartlyIn || !this.offered.includes('password')) return;
    }
  }

  private async *byChallenge(): AsyncIterable<AnyAuthMethod> {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      this.hasAnswered = false;
      yield {
        type: 'keyboard-interactive',
        username: this.username,
        prompt: (name, instructions, _language, prompts, finish) => {
          const lines = `${name}\n${instructions}`.split(/\r?\n/).filter(Boolean);
          this.link
            .whileAsking(this.answer(lines, prompts))
            .then(finish)
            .catch((error: Error) => this.link.fail(error));
        },
      };
      if (!this.hasAnswered || this.isPartlyIn || !this.offered.includes('keyboard-interactive'))
        return;
    }
  }

  private async answer(lines: string[], prompts: Prompt[]): Promise<string[]> {
    const answers: string[] = [];
    for (const { prompt: text, echo } of prompts) {
      const label = text.trim().replace(/:$/, '');
      if (!echo && /^password( for \S+)?$|^\S+'s password$/i.test(label)) {
        const password = await this.passwords.next();
        if (password === undefined)
          throw new UserError(`the login as ${this.username} was refused`);
        answers.push(password);
      } else {
        knowledgeOf(this.account).asksEachTime = true;
        const title = `Log in as ${this.username}@${this.account.host}`;
        const question = { title, lines, label, isSecret: !echo, offersKeychain: false };
        answers.push((await prompt(question, `the server asks "${label}"`)).text);
      }
    }
    this.hasAnswered = true;
    return answers;
  }

  /** One way's failure is only noted, since another may work. A cancel ends the whole login. */
  private async noting<Value>(work: Promise<Value>): Promise<Value | undefined> {
    try {
      return await work;
    } catch (error) {
      if (!(error instanceof UserError)) {
        this.link.fail(error as Error);
        throw error;
      }
      this.problems.add(error.message);
      return undefined;
    }
  }
}

/** To ssh2, an agent is the only kind of key that can be offered before it is unlocked. */
class SingleKeyAgent extends ssh2.BaseAgent<ParsedKey> {
  constructor(
    private readonly key: ParsedKey,
    private readonly signer: Identity['sign'],
  ) {
    super();
  }

  getIdentities(done: IdentityCallback<ParsedKey>): void {
    done(undefined, [this.key]);
  }

  sign(
    _key: ParsedKey,
    data: Buffer,
    options: SigningRequestOptions | SignCallback,
    done?: SignCallback,
  ): void {
    this.signer(data, (options as SigningRequestOptions).hash).then(
      (signature) => done?.(undefined, signature),
      (error: Error) => done?.(error),
    );
  }
}
