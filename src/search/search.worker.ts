/** Takes batches of local files. Sends each finding, and `null` once ready and after each batch. */
import { parentPort, workerData } from 'node:worker_threads';
import { quietJob } from '../runtime/job.ts';
import { type SearchRequest, Searcher } from './searcher.ts';
import type { FoundFile } from './walk.ts';

const port = parentPort!;
const searcher = new Searcher(workerData as SearchRequest);
const job = quietJob(new AbortController());
let latest = Promise.resolve();

port.on('message', (files: FoundFile[]) => {
  latest = latest.then(async () => {
    for await (const finding of searcher.inLocalFiles(files, job)) port.postMessage(finding);
    port.postMessage(null);
  });
});
port.postMessage(null);
