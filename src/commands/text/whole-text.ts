/** A transformation that cannot pause runs in a worker, so that the screen lives and Esc stops it. */
import { once } from 'node:events';
import type { Editor } from '../../editor/editor.ts';
import { Cancelled } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import { workerPath } from '../../runtime/loading.ts';
import type { OptionsOf, ResultOf, TransformName } from '../../text/transforms/whole-text.ts';

/** A shorter text is done about as soon as a worker could start. */
const SHORTEST_FOR_A_WORKER = 512 * 1024;

/** Editors that have no screen, but share a thread with one that has. */
export const behindScreen = new WeakSet<Editor>();

export async function transformWhole<Name extends TransformName>(
  name: Name,
  text: string,
  options: OptionsOf<Name>,
  { editor, job }: { readonly editor: Editor; readonly job: Job },
): Promise<ResultOf<Name>> {
  const request = { name, text, options };
  const isWatched = editor.host.isInteractive || behindScreen.has(editor);
  if (!isWatched || text.length < SHORTEST_FOR_A_WORKER) {
    return (await import('../../text/transforms/whole-text.ts')).runTransform(request);
  }
  const { Worker } = await import('node:worker_threads');
  const worker = new Worker(workerPath('transform'), { workerData: request });
  try {
    const [result] = await once(worker, 'message', { signal: job.signal });
    return result as ResultOf<Name>;
  } catch (error) {
    throw job.signal.aborted ? new Cancelled() : error;
  } finally {
    void worker.terminate();
  }
}
