import { changingOf } from '../../commands/search/changing.ts';
import { multiFileDialog, multiFileSearch } from '../../commands/search/multi-file.ts';
import { resultsOf } from '../../commands/search/results.ts';
import { UserError } from '../../runtime/errors.ts';
import { screenCommand } from '../shell.ts';
import type { Feature } from '../surfaces.ts';

export const searchFeature: Feature = {
  commands: [
    multiFileSearch,
    screenCommand({
      title: 'Go to List',
      summary: 'Move between the text and the list of a browser, showing that again if need be.',
      menu: 'window.focus',
      async run({ shell }) {
        const browser = (await import('../browser/browser.ts')).latestBrowser(shell);
        if (!browser) throw new UserError('No browser has been opened');
        if (shell.focusedPanel === browser) shell.focusedPanel = undefined;
        else browser.show();
      },
    }),
  ],
  start(shell) {
    resultsOf(shell.editor).present = async (list, manner) =>
      (await import('../browser/results-browser.ts')).presentResults(shell, list, manner);
    changingOf(shell.editor).review = async (title, plan) =>
      (await import('./review.ts')).review(shell, title, plan);
    multiFileDialog(shell.editor).ask = async (id, paths) =>
      (await import('./search-dialog.ts')).askMultiFile(shell, id, paths);
  },
};
