import { parentPort, workerData } from 'node:worker_threads';
import { systemThreadId } from './children.ts';
import { Connection } from './connection.ts';
import { perform } from './errands.ts';
import type { WorkerData } from './protocol.ts';

Atomics.store((workerData as WorkerData).threadId, 0, systemThreadId());

const connection: Connection = new Connection(parentPort!, workerData, (errand) =>
  perform(errand, connection),
);

// Waiting for the editor keeps printing in order, and a loop that prints from flooding it.
for (const stream of [process.stdout, process.stderr]) {
  stream.write = (printed: string | Uint8Array, ...rest: unknown[]): boolean => {
    const text = typeof printed === 'string' ? printed : Buffer.from(printed).toString();
    connection.call({ method: 'print', args: [text] });
    const done = rest.at(-1);
    if (typeof done === 'function') process.nextTick(done);
    return true;
  };
}

// Node's advice on package.json is no use to somebody whose script is a lone .js file.
process.removeAllListeners('warning');
