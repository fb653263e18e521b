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

/** A piece of work that keys wait for. */
class Hold {
  /** How many questions and background tasks are letting keys past it. */
  gaps = 0;
  /** For how much longer it keeps keys waiting for background tasks, however many it starts. */
  patience = BRIEF_MILLISECONDS;
  /** How many foreground tasks it is in. What those begin, as a script does, keeps keys waiting. */
  depth = 0;
  /** Its last gap has closed. */
  readonly resumed = new Emitter();
}

/**
 * Long work, and the order of keys. A key's command may wait for a file or a library, and the keys
 * typed after it must still find it finished. So they are held back until it ends, asks the user
 * something, or turns out to be long work that can go on in the background.
 */
export class Tasks {
  readonly changed = new Emitter();
  readonly running: Task[] = [];
  /** How often keys have been let past a task in the background. */
  timesOvertaken = 0;
  /** While it is true, keys wait for background tasks too: a macro's cannot look before they act. */
  keepsOrder = (): boolean => false;
  private readonly holds = new Set<Hold>();

  get holdsInput(): boolean {
    for (const hold of this.holds) if (hold.gaps === 0) return true;
    return false;
  }

  /** Whether some work has gone to the background. */
  get isInBackground(): boolean {
    return this.running.some((task) => task.isBackground && task.isLong);
  }

  private get holding(): Hold[] {
    return [...this.holds].filter(({ gaps }) => gaps === 0);
  }

  /** Holds input back while `work` runs. */
  async hold(work: () => unknown): Promise<void> {
    const hold = new Hold();
    this.holds.add(hold);
    try {
      await work();
    } finally {
      this.holds.delete(hold);
      this.changed.emit();
    }
  }

  /** A promise that the user settles. Input flows until then, and not one key longer. */
  waitForUser<Answer>(
    ask: (resolve: (answer: Answer) => void, reject: (error: unknown) => void) => void,
  ): Promise<Answer> {
    return new Promise((resolve, reject) => {
      // Not only those that hold now: if the asker's began to again, no answer could ever come.
      const holdAgain = this.letGo([...this.holds]);
      ask(
        (answer) => (holdAgain(), resolve(answer)),
        (error) => (holdAgain(), reject(error)),
      );
    });
  }

  /** Runs work that shows progress and that Esc cancels. Keys wait for it. */
  run<Result>(title: string, work: (task: Task) => Promise<Result>): Promise<Result> {
    return this.track(new Task(title, false), work);
  }

  /** Like `run`, but if the work is long, typing goes on meanwhile. Use a snapshot of the text. */
  runInBackground<Result>(title: string, work: (task: Task) => Promise<Result>): Promise<Result> {
    return this.track(new Task(title, true), work);
  }

  /** Waits for work that began earlier. Keys wait too, unless that has gone to the background. */
  async join(work: Promise<unknown> | undefined): Promise<void> {
    if (!work) return;
    const { holding } = this;
    let holdAgain: (() => void) | undefined;
    const ticker = setInterval(() => {
      if (this.isInBackground && holding.every((hold) => this.mayPass(hold)))
        holdAgain ??= this.letGo(holding);
    }, BRIEF_MILLISECONDS);
    try {
      await work;
    } finally {
      clearInterval(ticker);
      holdAgain?.();
    }
  }

  private async track<Result>(task: Task, work: (task: Task) => Promise<Result>): Promise<Result> {
    const began = Date.now();
    const holds = this.holding;
    // It may also belong to work that keys are passing already, for the sake of another task.
    const passed = task.isBackground ? [...this.holds].filter(({ gaps }) => gaps > 0) : [];
    const resumptions: (() => void)[] = [];
    const show = (): void => {
      task.isLong = true;
      this.changed.emit();
    };
    const timers = [setInterval(show, BRIEF_MILLISECONDS)];
    const letKeysPassLater = (hold: Hold, wait = BRIEF_MILLISECONDS): void =>
      void timers.push(setTimeout(letKeysPass, wait, hold));
    const letKeysPass = (hold: Hold): void => {
      if (!this.mayPass(hold)) return letKeysPassLater(hold);
      this.timesOvertaken++;
      resumptions.push(this.letGo([hold]));
      show();
    };
    for (const hold of holds) {
      if (task.isBackground) letKeysPassLater(hold, hold.patience);
      else hold.depth++;
    }
    const watches = passed.map((hold) => hold.resumed.on(() => letKeysPassLater(hold)));
    this.running.push(task);
    try {
      return await work(task);
    } finally {
      for (const stopWatching of watches) stopWatching();
      for (const timer of timers) clearTimeout(timer);
      for (const hold of holds) {
        if (task.isBackground) hold.patience = Math.max(0, hold.patience - (Date.now() - began));
        else hold.depth--;
      }
      for (const holdAgain of resumptions) holdAgain();
      this.running.splice(this.running.indexOf(task), 1);
      if (task.isLong) this.changed.emit();
    }
  }

  private mayPass({ depth }: Hold): boolean {
    return depth === 0 && !this.keepsOrder();
  }

  /** Returns what holds input back again. Only its first call counts. */
  private letGo(holds: readonly Hold[]): () => void {
    const released = [...holds];
    for (const hold of released) hold.gaps++;
    queueMicrotask(() => this.changed.emit());
    return () => {
      for (const hold of released.splice(0)) if (--hold.gaps === 0) hold.resumed.emit();
    };
  }
}
