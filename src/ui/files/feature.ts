import { startKeeping } from '../../editor/files/keeping.ts';
import { watchFiles } from '../../editor/files/watching.ts';
import type { Feature } from '../surfaces.ts';
import { ConflictBanner } from './conflict-banner.ts';

export const filesFeature: Feature = {
  start(shell) {
    const { editor } = shell;
    startKeeping(editor);
    shell.refocused.on(watchFiles(editor));
    const banner = new ConflictBanner(shell);
    for (const event of [editor.changed, editor.tasks.changed]) event.on(() => banner.update());
  },
};
