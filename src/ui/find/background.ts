import type { Editor } from '../../editor/editor.ts';
import { describeError, isCancellation } from '../../runtime/errors.ts';
import { type Job, quietJob } from '../../runtime/job.ts';

/** Long enough for a burst of keys to pass first, too short to see. */
const PAUSE_MILLISECONDS = 25;

/** Work that is begun afresh whenever what it depends on changes. No key waits for it. */
export class Background<Result extends object> {
  /** It is filled in as the work goes on. */
  private result: Result | undefined;
  failure: string | undefined;
  private inputs: readonly unknown[] = [];
  private abandon: (() => void) | undefined;

  constructor(private readonly editor: Editor) {}

  /** Does nothing if the inputs are those of the last call. */
  keepUp(
    inputs: readonly unknown[],
    blank: Result,
    work: (result: Result, job: Job) => Promise<void>,
  ): Result {
    if (this.result && inputs.every((input, at) => input === this.inputs[at])) return this.result;
    this.stop();
    const controller = new AbortController();
    const { signal } = controller;
    const timer = setTimeout(async () => {
      try {
        await work(blank, quietJob({ signal }));
      } catch (error) {
        if (!signal.aborted && !isCancellation(error)) this.failure = describeError(error);
      }
      if (!signal.aborted) this.editor.changed.emit();
    }, PAUSE_MILLISECONDS);
    this.abandon = () => (clearTimeout(timer), controller.abort());
    this.inputs = inputs;
    return (this.result = blank);
  }

  stop(): void {
    this.abandon?.();
    [this.result, this.failure, this.inputs] = [undefined, undefined, []];
  }
}
