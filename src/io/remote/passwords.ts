import { knowledgeOf } from './accounts.ts';
import { accountUrl, hostLabel, type Account } from './address.ts';
import { hasKeychain, lookUpPassword, storePassword } from './keychain.ts';
import { confirm, prompt, type Answer } from './questions.ts';

const MOST_PROMPTS = 3;

/** The passwords to try in one login: this process's, a file's, the keychain's, then typed ones. */
export class Passwords {
  private readonly candidates = this.generate();
  private readonly tried: string[] = [];
  private last: Answer | undefined;

  /** `user` is who the account turned out to be, and `fromFile` what ~/.netrc has for them. */
  constructor(
    private readonly account: Account,
    private readonly user: string,
    private readonly fromFile?: string,
  ) {}

  /** Takes it that the last one was refused. `undefined` when it is time to give up. */
  async next(): Promise<string | undefined> {
    this.last = (await this.candidates.next()).value;
    if (this.last?.text) this.tried.push(this.last.text);
    return this.last?.text;
  }

  /** The login worked, so the last password is worth keeping. */
  async accept(): Promise<void> {
    if (!this.last) return;
    const { text, useKeychain } = this.last;
    knowledgeOf(this.account).password = text;
    if (useKeychain && !(await storePassword(this.url, text))) {
      const lines = ['The keychain did not take the password. It will last until tw ends.'];
      await confirm({ title: 'Password Not Stored', lines, accept: 'Continue' }, lines[0]!);
    }
  }

  /** Takes the passwords out of what a server said. */
  censor(message: string): string {
    return this.tried.reduceRight((text, password) => text.replaceAll(password, '***'), message);
  }

  private get url(): string {
    return accountUrl({ ...this.account, user: this.user });
  }

  private async *generate(): AsyncGenerator<Answer, undefined> {
    const refused = new Set<string>();
    const knowledge = knowledgeOf(this.account);
    for (const source of [
      () => knowledge.password,
      () => this.fromFile,
      () => lookUpPassword(this.url),
    ]) {
      const text = await source();
      if (text === undefined || refused.has(text)) continue;
      yield { text };
      refused.add(text);
      delete knowledge.password;
    }
    for (let count = 0; count < MOST_PROMPTS; count++) {
      const isAgain = count > 0 || refused.size > 0;
      const who = `${this.user}@${hostLabel(this.account)}`;
      yield await prompt(
        {
          title: `Log in as ${who}`,
          lines: isAgain ? ['The password was refused.'] : [],
          label: 'Password',
          isSecret: true,
          offersKeychain: hasKeychain(),
        },
        isAgain ? `the login as ${this.user} was refused` : `${this.user} needs a password`,
      );
    }
  }
}
