import { basename } from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import type { Registry } from '../../commands/registry.ts';
import { Cancelled, UserError, describeError, isCancellation } from '../../runtime/errors.ts';
import { type Job, UNWATCHED } from '../../runtime/job.ts';
import { workerPath } from '../../runtime/loading.ts';
import { EditorServices } from '../api/editor-services.ts';
import { ifProgramEnds } from '../unix/clean-up.ts';
import { endPrograms, programsStartedBy } from './children.ts';
import type { Errand, FromWorker, Outcome, Request, ToWorker, WorkerData } from './protocol.ts';

interface Running {
  readonly name: string;
  readonly services: EditorServices;
  settle(outcome: Outcome): void;
}

type Methods = Record<string, (...args: unknown[]) => unknown>;

/** The editor's end of a thread for users' JavaScript. Once stopped, it starts afresh when needed. */
export class ScriptThread {
  private worker: Worker | undefined;
  private threadId: Int32Array = new Int32Array(1);
  private readonly running = new Map<number, Running>();
  private latestId = 0;

  /** `home` is what timers work on, between errands. */
  constructor(private readonly home: Registry) {}

  /** Cancelling the job stops the thread, with whatever else is on it or was started by it. */
  perform(errand: Errand, commands: Registry, job: Job): Promise<unknown> {
    const { signal } = job;
    if (signal.aborted) return Promise.reject(new Cancelled());
    const worker = (this.worker ??= this.start());
    const id = ++this.latestId;
    const name = basename(errand.path);
    const stop = (): void => this.interrupt();
    return new Promise((resolve, reject) => {
      const settle = (outcome: Outcome): void => {
        forget();
        signal.removeEventListener('abort', stop);
        this.running.delete(id);
        if (this.running.size === 0) worker.unref();
        if ('value' in outcome) resolve(outcome.value);
        else reject('failure' in outcome ? new UserError(outcome.failure) : new Cancelled());
      };
      worker.postMessage({ id, errand } satisfies ToWorker);
      const forget = ifProgramEnds(stop);
      worker.ref();
      signal.addEventListener('abort', stop);
      this.running.set(id, { name, services: new EditorServices(commands, name, job), settle });
    });
  }

  stop(outcomeFor = (_name: string): Outcome => ({ isCancelled: true })): void {
    void this.worker?.terminate();
    this.worker = undefined;
    for (const { name, settle } of [...this.running.values()]) settle(outcomeFor(name));
  }

  /** A thread that waits in `execSync` cannot stop until its program has. */
  private interrupt(): void {
    const programs = programsStartedBy(Atomics.load(this.threadId, 0));
    this.stop();
    endPrograms(programs);
  }

  private start(): Worker {
    const { port1: answers, port2 } = new MessageChannel();
    const answered = new Int32Array(new SharedArrayBuffer(4));
    const threadId = (this.threadId = new Int32Array(new SharedArrayBuffer(4)));
    const workerData: WorkerData = { answers: port2, answered, threadId };
    const worker = new Worker(workerPath('script'), { workerData, transferList: [port2] });
    const answer = (id: number | undefined, outcome: Outcome): void => {
      if (id !== undefined) return worker.postMessage({ id, outcome } satisfies ToWorker);
      answers.postMessage(outcome);
      Atomics.store(answered, 0, 1);
      Atomics.notify(answered, 0);
    };
    const end = (outcomeFor: (name: string) => Outcome): void => {
      if (this.worker === worker) this.stop(outcomeFor);
    };
    return worker
      .on('message', (message: FromWorker) => {
        if (this.worker !== worker) return;
        const { id } = message;
        if ('request' in message) void this.serve(message.request).then((it) => answer(id, it));
        else if (id !== undefined) this.running.get(id)?.settle(message.outcome);
        else if ('failure' in message.outcome) {
          this.home.editor.notify(message.outcome.failure, 'error');
        }
      })
      .on('error', (error) => end((name) => ({ failure: `${name}: ${describeError(error)}` })))
      .on('exit', (status) =>
        end((name) =>
          status === 0 ? { value: undefined } : { failure: `${name} ended with status ${status}` },
        ),
      );
  }

  private async serve({ document, method, args }: Request): Promise<Outcome> {
    const services =
      [...this.running.values()].at(-1)?.services ??
      new EditorServices(this.home, 'Plug-In', UNWATCHED);
    try {
      const target = document === undefined ? services : services.forDocument(document);
      return { value: await (target as unknown as Methods)[method]!(...args) };
    } catch (error) {
      return isCancellation(error) ? { isCancelled: true } : { failure: describeError(error) };
    } finally {
      this.home.editor.changed.emit();
    }
  }
}
