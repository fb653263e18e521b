import type { Command } from '../../commands/command.ts';
import { screenCommand } from '../shell.ts';
import type { Feature } from '../surfaces.ts';
import { argumentCommands } from './arguments.ts';
import { repeatCommand, startCommandLoop } from './command-loop.ts';
import { indentRigidlyCommand } from './indenting.ts';
import { macroCommands } from './macros.ts';

function isearchCommand(title: string, isForward: boolean, isRegexp: boolean): Command {
  return screenCommand({
    title,
    summary: `Search ${isForward ? 'on' : 'back'} for ${isRegexp ? 'a grep pattern' : 'text'} as it is typed.`,
    menu: 'emacs.search',
    asks: true,
    async run({ shell, view, count }) {
      const { isearch } = await import('./isearch.ts');
      return isearch(shell, view, { isForward, isRegexp: isRegexp === (count === undefined) });
    },
  });
}

function replaceCommand(title: string, isRegexp: boolean, asks: boolean): Command {
  return screenCommand({
    title,
    summary: `Replace ${isRegexp ? 'a grep pattern' : 'text'} after point or in the region${asks ? ', asking at each match' : ''}.`,
    menu: 'emacs.search',
    asks: true,
    async run({ shell, view }) {
      const { queryReplace } = await import('./query-replace.ts');
      return queryReplace(shell, view, { query: '', isRegexp }, asks);
    },
  });
}

export const emacsFeature: Feature = {
  commands: [
    screenCommand({
      title: 'Quick Search',
      summary: 'Select the next occurrence of text as it is typed.',
      menu: 'search.find',
      asks: true,
      async run({ shell, view }) {
        const { quickSearch } = await import('./isearch.ts');
        // The keys after it are for the text, where the match is.
        shell.focusedPanel = undefined;
        return quickSearch(shell, view);
      },
    }),
    isearchCommand('Isearch Forward', true, false),
    isearchCommand('Isearch Backward', false, false),
    isearchCommand('Isearch Forward Regexp', true, true),
    isearchCommand('Isearch Backward Regexp', false, true),
    replaceCommand('Query Replace', false, true),
    replaceCommand('Query Replace Regexp', true, true),
    replaceCommand('Replace String', false, false),
    replaceCommand('Replace Regexp', true, false),
    indentRigidlyCommand,
    ...macroCommands,
    repeatCommand,
    ...argumentCommands,
  ],
  start: startCommandLoop,
};
