import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { workerPath } from '../runtime/loading.ts';
import { Channel } from './channel.ts';
import type { Finding, SearchRequest } from './searcher.ts';
import type { FoundFile } from './walk.ts';

const MOST_WORKERS = 4;
/** Enough that a worker has its next batch while this thread is busy with one. */
const BATCHES_AHEAD = 3;

interface Member {
  readonly worker: Worker;
  /** The findings of each batch that it has been given. `undefined` until it has started. */
  batches: Channel<Finding>[] | undefined;
}

/** Threads that search local files. Ending them stops any pattern at once. */
export class WorkerPool {
  private readonly members: Member[];
  private failure: unknown;
  private wake: (() => void) | undefined;

  /** One processor is left for the caller. */
  constructor(request: SearchRequest) {
    const size = Math.max(1, Math.min(MOST_WORKERS, availableParallelism() - 1));
    this.members = Array.from({ length: size }, () => this.start(request));
  }

  /** Hands a batch over, unless no worker has room for it. */
  offer(files: readonly FoundFile[]): Channel<Finding> | undefined {
    if (this.failure) throw this.failure;
    const load = ({ batches }: Member): number => batches?.length ?? Infinity;
    const member = this.members.reduce((one, other) => (load(other) < load(one) ? other : one));
    if (load(member) >= BATCHES_AHEAD) return undefined;
    const findings = new Channel<Finding>();
    member.batches!.push(findings);
    member.worker.postMessage(files);
    return findings;
  }

  /** Hands a batch over as soon as there is room. */
  async give(files: readonly FoundFile[]): Promise<Channel<Finding>> {
    let findings;
    while (!(findings = this.offer(files))) await new Promise<void>((wake) => (this.wake = wake));
    return findings;
  }

  /** Unfinished batches end with `reason`. */
  close(reason: unknown): void {
    this.failure ??= reason;
    for (const { worker, batches } of this.members) {
      for (const findings of batches ?? []) findings.end(reason);
      void worker.terminate();
    }
    this.wake?.();
  }

  private start(workerData: SearchRequest): Member {
    const worker = new Worker(workerPath('search'), { workerData, execArgv: [] });
    const member: Member = { worker, batches: undefined };
    worker.on('error', (error) => this.close(error));
    worker.on('message', (finding: Finding | null) => {
      if (finding) return member.batches![0]!.push(finding);
      (member.batches ??= []).shift()?.end();
      this.wake?.();
    });
    return member;
  }
}
