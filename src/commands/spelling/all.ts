import { flag, text } from '../../editor/parameters.ts';
import { type Command, command } from '../command.ts';
import { optionToggle } from '../window/display.ts';

const actions = () => import('./actions.ts');

const menu = 'text.spelling';
const WORD = {
  word: text({ label: 'Word', help: 'By default, the one at the cursor.', hidden: true }),
};

export const SPELLING_COMMANDS: readonly Command[] = [
  optionToggle('Check Spelling as You Type', 'checkSpelling', menu),
  command({
    title: 'Find Next Misspelled Word',
    summary: 'Select the next misspelled word. In code, only comments and strings are checked.',
    menu,
    run: async (context) => (await actions()).findNext(context),
  }),
  command({
    title: 'Find All Misspelled Words',
    summary: "List this document's misspelled words.",
    menu,
    run: async (context) => (await actions()).findAll(context),
  }),
  command({
    title: 'Correct Spelling',
    summary: 'Replace the word at the cursor with one of the suggestions.',
    menu,
    asks: true,
    parameters: {
      to: text({ label: 'Change to', hidden: true }),
      all: flag({ label: 'Wherever it is misspelled', hidden: true }),
    },
    run: async (context, { to, all }) => (await actions()).correct(context, to, all),
  }),
  command({
    title: 'Learn Spelling',
    summary: 'Add the word at the cursor to your dictionary.',
    menu,
    parameters: WORD,
    run: async (context, { word }) => (await actions()).learn(context, word),
  }),
  command({
    title: 'Unlearn Spelling',
    summary: 'Take the word at the cursor out of your dictionary.',
    menu,
    parameters: WORD,
    run: async (context, { word }) => (await actions()).unlearn(context, word),
  }),
  command({
    title: 'Ignore Spelling',
    summary: 'Accept the word at the cursor in this document, until it is closed.',
    menu,
    parameters: WORD,
    run: async (context, { word }) => (await actions()).ignore(context, word),
  }),
  command({
    title: 'Choose Dictionary',
    summary: 'Choose among the installed Hunspell dictionaries for this document.',
    menu,
    asks: true,
    parameters: { name: text({ label: 'Dictionary', hidden: true }) },
    run: async (context, { name }) => (await actions()).chooseDictionary(context, name),
  }),
];
