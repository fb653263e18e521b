import { Emitter } from '../runtime/emitter.ts';
import { Cancelled } from '../runtime/errors.ts';
import type { Job } from '../runtime/job.ts';

/** Work that ends sooner than this shows no progress and lets no key past it. */
const BRIEF_MILLISECONDS = 250;

export class Task implements Job {
  done = 0;
  total: number | undefined;
  /** It has lasted long enough to be shown, and to be what Esc means. */
  isLong = false;
  private controller: AbortController | undefined;

  constructor(
    readonly title: string,
    readonly isBackground: boolean,
  ) {}

  get signal(): AbortSignal {
    return (this.controller ??= new AbortController()).signal;
  }

  progress(done: number, total?: number): void {
    this.done = done;
    this.total = total;
  }

  cancel(): void {
    (this.controller ??= new AbortController()).abort(new Cancelled());
  }
}

/**
 * Long work, and the order of keys. A key's command may wait for a file or a library, and the keys
 * typed after it must still find it finished. So they are held back until it ends, asks the user
 * something, or turns out to be long work that can go on in the background.
 */
export class Tasks {
  readonly changed = new Emitter();
  readonly running: Task[] = [];
  private readonly unfinished = new Set<object>();
  private readonly holding = new Set<object>();

  get holdsInput(): boolean {
    return this.holding.size > 0;
  }

  /** Holds input back while `work` runs. */
  async hold(work: () => unknown): Promise<void> {
    const hold = {};
    this.unfinished.add(hold);
    this.holding.add(hold);
    try {
      await work();
    } finally {
      this.unfinished.delete(hold);
      this.holding.delete(hold);
      this.changed.emit();
    }
  }

  /** A promise that the user settles. Input flows until then, and not one key longer. */
  waitForUser<Answer>(
    ask: (resolve: (answer: Answer) => void, reject: (error: unknown) => void) => void,
  ): Promise<Answer> {
    return new Promise((resolve, reject) => {
      const holdAgain = this.letGo([...this.holding]);
      ask(
        (answer) => (holdAgain(), resolve(answer)),
        (error) => (holdAgain(), reject(error)),
      );
    });
  }

  /** Runs work that shows progress and that Esc cancels. Keys wait for it. */
  run<Result>(title: string, work: (job: Job) => Promise<Result>): Promise<Result> {
    return this.track(new Task(title, false), work, []);
  }

  /** Like `run`, but if the work is long, typing goes on meanwhile. Use a snapshot of the text. */
  runInBackground<Result>(title: string, work: (job: Job) => Promise<Result>): Promise<Result> {
    return this.track(new Task(title, true), work, [...this.holding]);
  }

  private async track<Result>(
    task: Task,
    work: (job: Job) => Promise<Result>,
    holds: object[],
  ): Promise<Result> {
    let holdAgain: (() => void) | undefined;
    const ticker = setInterval(() => {
      task.isLong = true;
      holdAgain ??= this.letGo(holds);
      this.changed.emit();
    }, BRIEF_MILLISECONDS);
    this.running.push(task);
    try {
      return await work(task);
    } finally {
      clearInterval(ticker);
      holdAgain?.();
      this.running.splice(this.running.indexOf(task), 1);
      if (task.isLong) this.changed.emit();
    }
  }

  private letGo(holds: object[]): () => void {
    const released = holds.filter((hold) => this.holding.delete(hold));
    queueMicrotask(() => this.changed.emit());
    return () => {
      for (const hold of released) if (this.unfinished.has(hold)) this.holding.add(hold);
    };
  }
}
