import { posix } from 'node:path';
import { Cancelled, describeError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import { untilCancelled } from '../until-cancelled.ts';
import { knowledgeOf } from './accounts.ts';
import { accountUrl, type Account } from './address.ts';
import { ConnectionLost, type Session } from './session.ts';

/** Connecting or logging in failed. The message is the bare cause. */
export class ConnectionFailed extends Error {}

interface Attempt {
  readonly session: Promise<Session>;
  readonly controller: AbortController;
  waiters: number;
}

const servers = new Map<string, Server>();

/** One account's connection: made on first use, shared, and made again when it has dropped. */
export class Server {
  private session: Session | undefined;
  private attempt: Attempt | undefined;

  private constructor(private readonly account: Account) {}

  static of(account: Account): Server {
    const url = accountUrl(account);
    if (!servers.has(url)) servers.set(url, new Server(account));
    return servers.get(url)!;
  }

  /**
   * Does `work`, and once more on a new connection if an old one turns out to be gone. On a cancel
   * it returns at once, and leaves `work` to wind down.
   */
  async run<Value>(
    job: Job,
    work: (session: Session, isRetry: boolean) => Promise<Value>,
  ): Promise<Value> {
    const earlier = this.session;
    const session = await this.connect(job);
    try {
      return await untilCancelled(work(session, false), job);
    } catch (error) {
      if (!(error instanceof ConnectionLost) || session !== earlier) throw error;
      return untilCancelled(work(await this.connect(job), true), job);
    }
  }

  async connect(job: Job): Promise<Session> {
    if (job.signal.aborted) throw new Cancelled();
    if (this.session && !this.session.isClosed) return this.session;
    const attempt = (this.attempt ??= this.startConnecting());
    attempt.waiters++;
    try {
      return await untilCancelled(attempt.session, job);
    } finally {
      if (--attempt.waiters === 0 && this.attempt === attempt) {
        this.attempt = undefined;
        attempt.controller.abort();
      }
    }
  }

  private startConnecting(): Attempt {
    const controller = new AbortController();
    const session = open(this.account, controller.signal).finally(() => {
      if (this.attempt?.controller === controller) this.attempt = undefined;
    });
    return {
      controller,
      waiters: 0,
      session: session.then((opened) => {
        knowledgeOf(this.account).home = opened.home;
        return (this.session = opened);
      }),
    };
  }
}

async function open(account: Account, signal: AbortSignal): Promise<Session> {
  try {
    return account.scheme === 'sftp'
      ? await (await import('./sftp/connect.ts')).connectSftp(account, signal)
      : await (await import('./ftp/connect.ts')).connectFtp(account, signal);
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    throw new ConnectionFailed(describeError(error), { cause: error });
  }
}

export function absoluteOn(session: Session, path: string): string {
  return posix.resolve('/', session.home, path);
}
