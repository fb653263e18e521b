import { Cancelled } from './errors.ts';

/** What long work needs from whoever waits for it. */
export interface Job {
  readonly signal: AbortSignal;
  /** Says how far the work has come. With no total, `done` is a number of bytes. */
  progress(done: number, total?: number): void;
}

/** For work that nobody watches or cancels. */
export const UNWATCHED: Job = {
  get signal() {
    return new AbortController().signal;
  },
  progress() {},
};

/** A job that is cancelled with another, or by a controller, and reports no progress. */
export function quietJob({ signal }: Pick<Job, 'signal'>): Job {
  return { signal, progress() {} };
}

const SLICE_MILLISECONDS = 12;
let sliceEnds = 0;

/** Await this often in a long loop: now and then it lets keys through, and it throws on cancel. */
export async function breathe(job: Job): Promise<void> {
  if (Date.now() >= sliceEnds) {
    await new Promise((resolve) => setImmediate(resolve));
    sliceEnds = Date.now() + SLICE_MILLISECONDS;
  }
  if (job.signal.aborted) throw new Cancelled();
}
