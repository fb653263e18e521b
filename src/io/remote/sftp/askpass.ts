/** An ssh that tw starts has no terminal. Its questions come here instead, through SSH_ASKPASS. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { attempt } from '../../attempt.ts';
import { knowledgeOf } from '../accounts.ts';
import type { Account } from '../address.ts';
import { Passwords } from '../passwords.ts';
import { confirm, NobodyToAsk, prompt } from '../questions.ts';
import { UserError } from '../../../runtime/errors.ts';
import type { HostOptions } from './config-file.ts';
import type { Link } from './link.ts';

/** A hint of `none` goes with a notice, which wants no answer. */
const LAUNCHER = `#!/bin/sh
[ "$SSH_ASKPASS_PROMPT" = none ] || exec "$TW_NODE" "$0.cjs" "$1"
`;

/** Sends the hint and the question, and prints the answer. It fails if there is none. */
const RELAY = `process.exitCode = 1;
require('node:net')
  .connect(__dirname + '/socket')
  .end((process.env.SSH_ASKPASS_PROMPT ?? '') + '\\n' + process.argv[2])
  .on('data', () => (process.exitCode = 0))
  .pipe(process.stdout);
`;

/** Answers for the programs of one attempt to connect. */
export class Askpass {
  hasAsked = false;
  private readonly passwords: Passwords;

  constructor(
    private readonly account: Account,
    private readonly options: HostOptions,
  ) {
    this.passwords = new Passwords(account, options.user);
  }

  /**
   * The environment for a program that may ask until `link` is connected. `undefined` if there is
   * nowhere to put the socket, whose folder only this user can enter.
   */
  listen(link: Link): NodeJS.ProcessEnv | undefined {
    const server = createServer({ allowHalfOpen: true }, (socket) => {
      let request = '';
      socket.setEncoding('utf8').on('error', () => {});
      socket.on('data', (text: string) => (request += text));
      socket.on('end', () => {
        link.whileAsking(this.answer(request)).then(
          (answer) => socket.end(answer === undefined ? '' : `${answer}\n`),
          (error: Error) => (link.fail(error), socket.destroy()),
        );
      });
    });
    return attempt(() => {
      const folder = mkdtempSync(join(tmpdir(), 'tw-'));
      const close = (): void => {
        process.off('exit', close);
        server.close();
        rmSync(folder, { recursive: true, force: true });
      };
      process.on('exit', close);
      link.own(close);
      link.connected.on(close);
      const program = join(folder, 'askpass');
      writeFileSync(program, LAUNCHER, { mode: 0o700 });
      writeFileSync(`${program}.cjs`, RELAY);
      server.on('error', close).listen(join(folder, 'socket')).unref();
      return {
        // Before OpenSSH 8.4, it took a display for ssh to ask this way.
        DISPLAY: 'none',
        ...process.env,
        SSH_ASKPASS: program,
        SSH_ASKPASS_REQUIRE: 'force',
        TW_NODE: process.execPath,
      };
    });
  }

  /** The login worked. */
  accept(): Promise<void> {
    return this.passwords.accept();
  }

  private async answer(request: string): Promise<string | undefined> {
    const [hint, ...said] = request.trimEnd().split(/\r?\n/);
    try {
      const answer = await this.ask(said.slice(0, -1), said.at(-1) ?? '', hint === 'confirm');
      this.hasAsked = true;
      return answer;
    } catch (error) {
      // ssh passes over a key that stays locked. For a password it would send an empty one.
      if (error instanceof NobodyToAsk && /^Enter (passphrase|PIN)/.test(said[0] ?? '')) return;
      throw error;
    }
  }

  private async ask(lines: string[], question: string, isYesOrNo: boolean): Promise<string> {
    const title = `Connect to ${this.account.host}`;
    const label = question.replace(/:$/, '');
    if (isYesOrNo || /\(yes\/no\S*\)\??$/.test(label)) {
      const isOfKey = lines.some((line) => line.includes('fingerprint'));
      await confirm(
        {
          title,
          lines: [...lines, label.replace(/ \(yes\/no\S*\)/, '')],
          accept: isOfKey ? 'Trust' : 'Yes',
        },
        isOfKey ? 'its host key is unknown' : `ssh asks "${label}"`,
      );
      return 'yes';
    }
    if (lines.length === 0 && this.asksForOwnPassword(label)) {
      const password = await this.passwords.next();
      if (password !== undefined) return password;
      throw new UserError(`the login as ${this.options.user} was refused`);
    }
    knowledgeOf(this.account).asksEachTime = true;
    const secret = { title, lines, label, isSecret: true, offersKeychain: false };
    return (await prompt(secret, `ssh asks "${label}"`)).text;
  }

  /** A jump host asks in the same way, and must not be given the password that is remembered. */
  private asksForOwnPassword(label: string): boolean {
    const { options } = this;
    const who = `${options.user}@${options.word('hostkeyalias') ?? options.host}`;
    const isDirect = ['proxyjump', 'proxycommand'].every(
      (keyword) => (options.text(keyword) ?? 'none') === 'none',
    );
    return isDirect && [`${who}'s password`, `(${who}) Password`].includes(label);
  }
}
