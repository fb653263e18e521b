import { parentPort, workerData } from 'node:worker_threads';
import { type ScanRequest, runScanner } from './request.ts';

const { request, shared } = workerData as { request: ScanRequest; shared: SharedArrayBuffer };
parentPort!.postMessage(runScanner(request, Buffer.from(shared)));
