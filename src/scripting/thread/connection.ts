/** The worker's end of the thread. */
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { isCancellation } from '../../runtime/errors.ts';
import { describeFailure, urlOf } from './failures.ts';
import type { Errand, FromWorker, Outcome, Request, ToWorker, WorkerData } from './protocol.ts';

interface Running {
  readonly id: number;
  readonly path: string;
  /** Its latest request. They take turns, so that a forgotten `await` keeps commands in order. */
  latest: Promise<unknown>;
}

/** `error` was made where the script made its call, so that its stack names that line. */
function valueOf(outcome: Outcome, error: () => Error): unknown {
  if ('value' in outcome) return outcome.value;
  const isFailure = 'failure' in outcome;
  const details = isFailure
    ? { message: outcome.failure }
    : { name: 'AbortError', message: 'Cancelled' };
  throw Object.assign(error(), details);
}

export class Connection {
  /** The innermost comes last: a plug-in may run a command of a plug-in. */
  private running: Running[] = [];
  private readonly awaited = new Map<number, (outcome: Outcome) => void>();
  private readonly knownUrls = new Set<string>();
  private latestId = 0;

  constructor(
    private readonly port: MessagePort,
    private readonly shared: WorkerData,
    private readonly perform: (errand: Errand) => Promise<unknown>,
  ) {
    port.on('message', (message: ToWorker) => {
      if ('errand' in message) void this.start(message.id, message.errand);
      else {
        this.awaited.get(message.id)!(message.outcome);
        this.awaited.delete(message.id);
      }
      this.updateLiveness();
    });
    process.on('uncaughtException', (error) => this.fail(this.culpritOf(error), error));
    process.on('beforeExit', () =>
      this.fail(this.running.at(-1), 'it waits for what cannot happen'),
    );
  }

  /** Blocks until the editor has answered. */
  call(request: Request): unknown {
    const { answers, answered } = this.shared;
    Atomics.store(answered, 0, 0);
    this.send({ request });
    // The wake-up for the answer before can come late.
    while (Atomics.load(answered, 0) === 0) Atomics.wait(answered, 0, 0);
    return valueOf(receiveMessageOnPort(answers)!.message, () => new Error());
  }

  request(request: Request): Promise<unknown> {
    const error = new Error();
    const exchange = (): Promise<Outcome> =>
      new Promise((resolve) => {
        const id = ++this.latestId;
        this.send({ id, request });
        this.awaited.set(id, resolve);
        this.updateLiveness();
      });
    const running = this.running.at(-1);
    const outcome = running ? running.latest.then(exchange) : exchange();
    if (running) running.latest = outcome.catch(() => {});
    return outcome.then((settled) => valueOf(settled, () => error));
  }

  private async start(id: number, errand: Errand): Promise<void> {
    const running: Running = { id, path: errand.path, latest: Promise.resolve() };
    this.running.push(running);
    this.knownUrls.add(urlOf(errand.path));
    try {
      const value = await this.perform(errand);
      for (let latest; latest !== running.latest;) {
        await (latest = running.latest);
        // A request that failed with nobody waiting is reported at the end of this turn.
        await new Promise((resolve) => setImmediate(resolve));
      }
      this.finish(running, { value });
    } catch (error) {
      this.fail(running, error);
    }
  }

  /** The errand that a stray exception ends: none, if it came from another module's timer. */
  private culpritOf(error: unknown): Running | undefined {
    const running = this.running.at(-1);
    const named = [...this.knownUrls].filter((url) => (error as Error)?.stack?.includes(`${url}:`));
    return running && (named.length === 0 || named.includes(urlOf(running.path)))
      ? running
      : undefined;
  }

  private fail(running: Running | undefined, error: unknown): void {
    const outcome: Outcome = isCancellation(error)
      ? { isCancelled: true }
      : { failure: describeFailure(error, running?.path) };
    this.finish(running, outcome);
  }

  private finish(running: Running | undefined, outcome: Outcome): void {
    this.send({ id: running?.id, outcome });
    this.running = this.running.filter((other) => other !== running);
    this.updateLiveness();
  }

  /** While an errand is not waiting for the editor, an empty event loop means that it is stuck. */
  private updateLiveness(): void {
    if (this.awaited.size >= this.running.length) this.port.ref();
    else this.port.unref();
  }

  private send(message: FromWorker): void {
    this.port.postMessage(message);
  }
}
