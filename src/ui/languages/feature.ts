import { SYMBOL_PARAMETERS, symbolFor } from '../../commands/languages/definitions.ts';
import { followLanguages } from '../../commands/languages/detection.ts';
import { problemsWithLanguageSettings } from '../../commands/languages/preferences.ts';
import type { Editor } from '../../editor/editor.ts';
import { moduleProblems } from '../../languages/catalogue.ts';
import { extensionsOf } from '../../scripting/extensions.ts';
import { screenCommand } from '../shell.ts';
import type { Feature } from '../surfaces.ts';
import { pairMarks, tellOfPartner } from './brackets.ts';
import { colouring } from './colouring.ts';
import { complete } from './completing.ts';
import { currentFunction } from './current-function.ts';
import { problemsWithColours } from './syntax-styles.ts';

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

/** Tells of each mistake once, for as long as it stays. */
function reportMistakes(editor: Editor): void {
  const { settings } = editor;
  let known: string[] = [];
  const check = async (): Promise<void> => {
    // Plug-ins may add the languages that the settings name.
    await extensionsOf(editor).loaded;
    const inSettings = [
      ...problemsWithLanguageSettings(settings),
      ...problemsWithColours(settings.get('syntaxColours')),
    ];
    const problems = [...moduleProblems(), ...inSettings.map((line) => `settings.json: ${line}`)];
    for (const problem of problems) if (!known.includes(problem)) editor.notify(problem, 'error');
    known = problems;
  };
  queueMicrotask(check);
  settings.changed.on(check);
}

export const languagesFeature: Feature = {
  commands: [complete, findInReference],
  start(shell) {
    followLanguages(shell.editor);
    reportMistakes(shell.editor);
    shell.decorators.push(colouring(shell), pairMarks(shell));
    shell.navigationItems.push(currentFunction(shell));
    shell.commands.finished.on(tellOfPartner);
  },
};
