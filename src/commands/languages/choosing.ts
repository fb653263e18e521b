import type { Document } from '../../editor/document.ts';
import { text } from '../../editor/parameters.ts';
import { allLanguages, findLanguage, moduleProblems } from '../../languages/catalogue.ts';
import { BUILT_IN } from '../../languages/language.ts';
import { UserError } from '../../runtime/errors.ts';
import { type Command, type Context, command } from '../command.ts';
import { optionToggle } from '../window/display.ts';
import { chooseLanguage, detectedLanguage } from './detection.ts';

const AUTOMATIC = 'auto';

export const LANGUAGE_PARAMETERS = {
  language: text({
    label: 'Language',
    help: `The name of the text's language, or "${AUTOMATIC}" to detect it.`,
    hidden: true,
  }),
};

/** Does nothing without a name. */
export function adoptLanguage(document: Document, name: string): void {
  if (!name) return;
  const language = findLanguage(name);
  if (!language && name !== AUTOMATIC) throw new UserError(`There is no language called "${name}"`);
  chooseLanguage(document, language);
}

function pickLanguage({ editor, document }: Context): Promise<string> {
  const languages = allLanguages().map(({ name, aliases, suffixes, fileNames, source }) => ({
    value: name,
    title: name,
    detail: [...suffixes, ...fileNames].slice(0, 4).concat(aliases.slice(0, 2)).join(' '),
    note: source === BUILT_IN ? '' : 'yours',
  }));
  const automatic = { value: AUTOMATIC, title: 'Automatic', note: detectedLanguage(document).name };
  return editor.host.pick({
    title: 'Set Language',
    items: [automatic, ...languages],
    initial: document.chosenLanguage ?? AUTOMATIC,
  });
}

export const choosingCommands: Command[] = [
  command({
    title: 'Set Language',
    summary: "Choose this document's language, or leave that to detection.",
    menu: 'view.language',
    asks: true,
    parameters: LANGUAGE_PARAMETERS,
    async run(context, values) {
      if (!values.language) {
        return context.commands.run('set-language', { language: await pickLanguage(context) });
      }
      adoptLanguage(context.document, values.language);
    },
  }),
  command({
    title: 'List Languages',
    summary: 'List every language, with where it is defined.',
    menu: 'view.language',
    batch: {
      examples: [''],
      needsNoInput: true,
      report({ editor }) {
        for (const problem of moduleProblems()) editor.notify(problem, 'warning');
        return `${JSON.stringify(allLanguages().map(({ name, source }) => ({ name, source })))}\n`;
      },
    },
    run({ editor }) {
      const rows = allLanguages().map(({ name, source, suffixes, fileNames }) => {
        const origin = source === BUILT_IN ? [] : [`(${source})`];
        return `${name.padEnd(26)} ${[...suffixes, ...fileNames, ...origin].join(' ')}`;
      });
      return editor.host.show('Languages', [...moduleProblems(), ...rows].join('\n'));
    },
  }),
  optionToggle('Syntax Colouring', 'syntaxColouring'),
  optionToggle('Balance While Typing', 'balanceWhileTyping'),
];
