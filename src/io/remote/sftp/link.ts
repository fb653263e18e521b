import { Emitter } from '../../../runtime/emitter.ts';
import { silence, timeoutSeconds } from '../session.ts';

/**
 * The sockets and programs under one SFTP session, which fail together. They are all unreferenced:
 * only the timer that runs while an answer is due keeps the process alive.
 */
export class Link {
  failure: Error | undefined;
  seconds = timeoutSeconds();
  /** The session has begun, so every login is over. */
  readonly connected = new Emitter();
  private readonly closers: (() => void)[] = [];
  private readonly waiting = new Set<(error: Error) => void>();
  private questions = 0;
  private timer: NodeJS.Timeout | undefined;

  own(close: () => void): void {
    if (this.failure) close();
    else this.closers.push(close);
  }

  /** Closes everything, and fails all that waits. Only the first cause counts. */
  fail(failure: Error): void {
    if (this.failure) return;
    this.failure = failure;
    for (const reject of this.waiting) reject(failure);
    for (const close of this.closers) close();
  }

  /** Makes a request of the server. ssh2 may never call back once the connection has gone. */
  async wait<Value>(
    start: (resolve: (value: Value) => void, reject: (error: Error) => void) => void,
  ): Promise<Value> {
    if (this.failure) throw this.failure;
    let giveUp!: (error: Error) => void;
    try {
      return await new Promise<Value>((resolve, reject) => {
        this.waiting.add((giveUp = reject));
        if (!this.timer) this.restartClock();
        start(resolve, reject);
      });
    } finally {
      this.waiting.delete(giveUp);
      this.restartClock();
    }
  }

  /** The time that the user takes over `work` does not count against the server. */
  async whileAsking<Value>(work: Promise<Value>): Promise<Value> {
    this.questions++;
    this.restartClock();
    try {
      return await work;
    } finally {
      this.questions--;
      this.restartClock();
    }
  }

  private restartClock(): void {
    clearTimeout(this.timer);
    const isDue = this.waiting.size > 0 && this.questions === 0;
    this.timer = isDue
      ? setTimeout(() => this.fail(silence(this.seconds)), this.seconds * 1000)
      : undefined;
  }
}
