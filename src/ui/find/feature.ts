import { markFarMoves } from '../../commands/find/jumping.ts';
import { keepsakes } from '../../editor/files/keepsakes.ts';
import { MARKERS_KEEPSAKE } from '../../editor/find/markers.ts';
import { type Shell, screenCommand } from '../shell.ts';
import type { Feature } from '../surfaces.ts';
import type { FindBar } from './find-bar.ts';
import { showMarkers } from './marker-signs.ts';

/** They choose a search, which the user will want to see. */
const CHOOSING = ['search-history', 'use-saved-pattern'];

async function barOf(shell: Shell): Promise<FindBar> {
  return (await import('./find-bar.ts')).findBarOf(shell);
}

export const findFeature: Feature = {
  commands: [
    screenCommand({
      title: 'Find',
      summary: 'Open the Find bar.',
      menu: 'search.find',
      asks: true,
      run: async ({ shell }) => (await barOf(shell)).open('find'),
    }),
    screenCommand({
      title: 'Grep Cheat Sheet',
      summary: 'Look up grep’s syntax, and insert a piece of it in the Find bar.',
      menu: 'search.patterns',
      asks: true,
      run: async ({ shell }) => (await barOf(shell)).cheatSheet(),
    }),
  ],
  start(shell) {
    keepsakes(shell.editor).set('markers', MARKERS_KEEPSAKE);
    showMarkers(shell);
    shell.commands.interceptors.push(markFarMoves, async ({ command, values }, proceed) => {
      await proceed();
      const wasPicked = CHOOSING.includes(command.id) && !values.name;
      if (wasPicked && !shell.focused) (await barOf(shell)).open('find');
    });
  },
};
