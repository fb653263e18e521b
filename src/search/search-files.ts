import { availableParallelism } from 'node:os';
import type { Text } from '../buffer/text.ts';
import { locate } from '../io/locate.ts';
import { Cancelled } from '../runtime/errors.ts';
import { type Job, breathe, quietJob } from '../runtime/job.ts';
import { Channel } from './channel.ts';
import type { Finding, Searcher } from './searcher.ts';
import { type FoundFile, isLocal } from './walk.ts';
import type { WorkerPool } from './worker-pool.ts';

export interface Searching {
  /** Texts to search in place of the files with these ids. */
  readonly texts?: ReadonlyMap<string, Text>;
  /** This thread has nothing else to do. It searches too, and a short search starts no worker. */
  readonly isThreadFree?: boolean;
}

/** A worker takes about as long to start as this many files take to search. */
const FILES_WORTH_A_WORKER = 400;
/** For about this long, V8's compiler keeps a second processor busy. */
const WARMING_MILLISECONDS = 500;

function isWorthAWorker(fileCount: number, began: number): boolean {
  if (fileCount <= FILES_WORTH_A_WORKER) return false;
  return availableParallelism() > (Date.now() - began < WARMING_MILLISECONDS ? 2 : 1);
}

/** Cuts a list wherever `test` changes its answer. */
function runsOf<Item>(items: readonly Item[], test: (item: Item) => boolean): Item[][] {
  const runs: Item[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && test(run[0]!) === test(item)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

/** What a searcher finds in files, in the files' order, however the work was shared out. */
export async function* searchFiles(
  batches: AsyncIterable<readonly FoundFile[]>,
  searcher: Searcher,
  job: Job,
  { texts, isThreadFree }: Searching = {},
): AsyncGenerator<Finding> {
  const ending = new AbortController();
  const inner = quietJob(ending);
  const outcomes = new Channel<Channel<Finding>>();
  const isOnDisk = (file: FoundFile): boolean =>
    isLocal(file) && !file.problem && !texts?.has(file.id);
  let pool: WorkerPool | undefined;
  let fileCount = 0;
  const began = Date.now();

  async function* elsewhere(files: readonly FoundFile[]): AsyncGenerator<Finding> {
    for (const file of files) {
      if (file.problem) yield { ...file, hits: [] };
      else yield* searcher.inFile(file, texts?.get(file.id) ?? locate(file.id), inner);
    }
  }

  async function searchHere(search: AsyncIterable<Finding>): Promise<void> {
    const findings = new Channel<Finding>();
    outcomes.push(findings);
    try {
      for await (const finding of search) findings.push(finding);
    } finally {
      findings.end();
    }
  }

  async function searchOnDisk(files: readonly FoundFile[]): Promise<void> {
    fileCount += files.length;
    if (!pool && (!isThreadFree || isWorthAWorker(fileCount, began))) {
      const { WorkerPool } = await import('./worker-pool.ts');
      ending.signal.throwIfAborted();
      pool = new WorkerPool(searcher.request);
    }
    const findings = isThreadFree ? pool?.offer(files) : await pool!.give(files);
    if (findings) return outcomes.push(findings);
    await searchHere(searcher.inLocalFiles(files, inner));
    // Lets the workers say that they have room.
    if (pool) await new Promise(setImmediate);
  }

  async function shareOut(): Promise<void> {
    for await (const batch of batches) {
      for (const run of runsOf(batch, isOnDisk)) {
        await breathe(inner);
        await (isOnDisk(run[0]!) ? searchOnDisk(run) : searchHere(elsewhere(run)));
      }
    }
  }

  const stop = (): void => {
    const reason = new Cancelled();
    ending.abort(reason);
    pool?.close(reason);
    outcomes.end(reason);
  };
  job.signal.addEventListener('abort', stop);
  shareOut().then(
    () => outcomes.end(),
    (error) => outcomes.end(error),
  );
  try {
    for await (const findings of outcomes) yield* findings;
  } finally {
    job.signal.removeEventListener('abort', stop);
    stop();
  }
}
