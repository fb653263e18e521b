import { Cancelled } from '../../runtime/errors.ts';
import type { Shell } from '../shell.ts';
import type { Overlay } from '../surfaces.ts';

/** The two ways for an overlay to end. Either closes it. */
export interface Answering<Answer> {
  answer(answer: Answer): void;
  cancel(): void;
}

/** Shows an overlay until it answers. Throws `Cancelled` if it is dismissed. */
export function interact<Answer>(
  shell: Shell,
  make: (answering: Answering<Answer>) => Overlay,
): Promise<Answer> {
  return shell.editor.tasks.waitForUser<Answer>((resolve, reject) => {
    const overlay = make({
      answer: (answer) => (shell.closeOverlay(overlay), resolve(answer)),
      cancel: () => (shell.closeOverlay(overlay), reject(new Cancelled())),
    });
    shell.openOverlay(overlay);
  });
}
