import { Cancelled } from '../runtime/errors.ts';
import type { Job } from '../runtime/job.ts';

/** Stops waiting on a cancel, and leaves `work` to go on. */
export function untilCancelled<Value>(work: Promise<Value>, { signal }: Job): Promise<Value> {
  return new Promise((resolve, reject) => {
    const cancel = () => reject(new Cancelled());
    if (signal.aborted) cancel();
    signal.addEventListener('abort', cancel);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', cancel));
  });
}
