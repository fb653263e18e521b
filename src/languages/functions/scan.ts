/** Runs scanners without holding up keys: here if that takes only a moment, else in a worker. */
import { Worker } from 'node:worker_threads';
import type { Text } from '../../buffer/text.ts';
import { TIMED_OUT, withTimeLimit } from '../../grep/time-limit.ts';
import { Cancelled, UserError, describeError } from '../../runtime/errors.ts';
import { type Job, breathe } from '../../runtime/job.ts';
import { workerPath } from '../../runtime/loading.ts';
import { byteSize } from '../../runtime/wording.ts';
import type { FunctionEntry } from '../language.ts';
import { type ScanRequest, runScanner } from './request.ts';

const LARGEST_HERE = 64 * 1024;
/** Less than a frame, since a key may come meanwhile. */
const MILLISECONDS_HERE = 10;
const LARGEST = 128_000_000;

/** `culprit` starts the message if the scan fails or runs away. */
export async function scanFunctions(
  request: ScanRequest,
  culprit: string,
  text: Text,
  job: Job,
): Promise<FunctionEntry[]> {
  if (text.length > LARGEST) {
    throw new UserError(`Functions are listed only in documents of up to ${byteSize(LARGEST)}`);
  }
  await breathe(job);
  if (text.length <= LARGEST_HERE) {
    const bytes = text.bytes();
    const entries = withTimeLimit(MILLISECONDS_HERE, () => runScanner(request, bytes));
    if (entries !== TIMED_OUT) return entries;
  }
  const shared = new SharedArrayBuffer(text.length);
  let copied = 0;
  for (const chunk of text.chunks()) {
    copied += chunk.copy(new Uint8Array(shared), copied);
    await breathe(job);
  }
  return scanInWorker(request, culprit, shared, job.signal);
}

async function scanInWorker(
  request: ScanRequest,
  culprit: string,
  shared: SharedArrayBuffer,
  signal: AbortSignal,
): Promise<FunctionEntry[]> {
  const worker = new Worker(workerPath('functions'), { workerData: { request, shared } });
  const allowedMilliseconds = 3000 + shared.byteLength / 200;
  let timer: NodeJS.Timeout | undefined;
  let cancel = (): void => {};
  try {
    return await new Promise((resolve, reject) => {
      const fail = (cause: string): void => reject(new UserError(`${culprit}: ${cause}`));
      cancel = () => reject(new Cancelled());
      signal.addEventListener('abort', cancel);
      timer = setTimeout(fail, allowedMilliseconds, 'the search for functions took too long');
      worker
        .once('message', resolve)
        .once('error', (error) => reject(new UserError(describeError(error))));
    });
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', cancel);
    void worker.terminate();
  }
}
