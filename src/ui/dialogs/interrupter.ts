import type { Host } from '../../editor/host.ts';
import { untilCancelled } from '../../io/until-cancelled.ts';
import type { Shell } from '../shell.ts';

/** A user who has pressed no key for this long will see a question before pressing the next. */
const PAUSE_MILLISECONDS = 1000;

/**
 * Questions that come out of the background. A stray letter could trust a host key, or go to a
 * server as a password. So each waits for a pause in typing, and keys that were typed ahead are
 * kept for afterwards.
 */
export function interrupter({ editor: { tasks }, input }: Shell): Host['interrupt'] {
  let openQuestions = 0;
  let pauseBegins = 0;
  input.typed.on(() => {
    if (openQuestions === 0 && tasks.running.length > 0)
      pauseBegins = Date.now() + PAUSE_MILLISECONDS;
  });
  return async (ask) => {
    if (Date.now() < pauseBegins) {
      await tasks.runInBackground('A question is waiting until you stop typing', async (job) => {
        const { setTimeout: sleep } = await import('node:timers/promises');
        while (Date.now() < pauseBegins) await untilCancelled(sleep(pauseBegins - Date.now()), job);
      });
    }
    openQuestions++;
    return input.withoutEarlierInput(ask).finally(() => openQuestions--);
  };
}
