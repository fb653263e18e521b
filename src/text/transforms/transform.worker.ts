import { parentPort, workerData } from 'node:worker_threads';
import { type TransformRequest, runTransform } from './whole-text.ts';

parentPort!.postMessage(runTransform(workerData as TransformRequest));
