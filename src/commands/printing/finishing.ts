import { once } from 'node:events';
import type { Editor } from '../../editor/editor.ts';
import { attached } from '../../runtime/attached.ts';
import { beforeQuitting } from '../files/closing.ts';

const unfinished = attached((editor: Editor) => {
  const jobs = new Set<Promise<unknown>>();
  beforeQuitting(editor).unshift(async () => {
    await editor.tasks.run('Printing before quitting', ({ signal }) =>
      Promise.race([Promise.allSettled(jobs), once(signal, 'abort')]),
    );
  });
  return jobs;
});

/** Makes Quit wait for printing that has gone to the background, unless Esc is pressed. */
export function finishBeforeQuitting<Result>(
  editor: Editor,
  job: Promise<Result>,
): Promise<Result> {
  unfinished(editor).add(job);
  return job.finally(() => unfinished(editor).delete(job));
}
