import { SYMBOL_PARAMETERS, symbolFor } from '../../commands/languages/definitions.ts';
import { followLanguages } from '../../commands/languages/detection.ts';
import { screenCommand } from '../shell.ts';
import type { Feature } from '../surfaces.ts';
import { pairMarks, tellOfPartner } from './brackets.ts';
import { colouring } from './colouring.ts';
import { complete } from './completing.ts';
import { counterpartButton } from './counterpart-button.ts';
import { currentFunction } from './current-function.ts';

const findInReference = screenCommand({
  title: 'Find in Reference',
  summary: "Look up the symbol at the cursor in the language's manual.",
  menu: 'search.reference',
  parameters: SYMBOL_PARAMETERS,
  async run(context, values) {
    const symbol = await symbolFor(context, 'Find in Reference', values.symbol);
    await (await import('./reference.ts')).showReference(context, symbol);
  },
});

export const languagesFeature: Feature = {
  commands: [complete, findInReference],
  start(shell) {
    followLanguages(shell.editor);
    shell.decorators.push(colouring(shell), pairMarks(shell));
    shell.navigationItems.push(currentFunction(shell), counterpartButton);
    shell.commands.finished.on(tellOfPartner);
  },
};
