import {
  type AnyValues,
  type DataParameter,
  type Parameters,
  choice,
  data,
  flag,
  text,
} from '../../parameters.ts';
import { structured } from '../structures.ts';
import { colourSettings } from './colours.ts';

export const languageOptions = {
  syntaxColouring: flag({ label: 'Syntax colouring', initial: true }),
  balanceWhileTyping: flag({
    label: 'Balance while typing',
    initial: true,
    help: 'Marks the partner of the bracket beside the cursor.',
  }),
};

export const functionListOptions = {
  functionOrder: choice({
    label: 'Order of functions',
    choices: { file: 'As in the file', name: 'By name' },
    initial: 'file',
    help: 'How the function menu, Go to Function, is sorted.',
  }),
  listPrototypes: flag({ label: 'Prototypes in the function menu', initial: true }),
  listMarks: flag({
    label: 'Marks in the function menu',
    initial: true,
    help: 'Such as "#pragma mark" and "MARK:" comments.',
  }),
};

/** What a language has besides the options of its documents. */
export const languageExtras = {
  lineComment: text({ label: 'Line comment', help: 'If empty, Un/Comment uses block comments.' }),
  blockComment: data({
    label: 'Block comment',
    initial: ['/*', '*/'],
    shape: 'like ["/*", "*/"]',
    accepts: (value) =>
      Array.isArray(value) &&
      value.length === 2 &&
      value.every((marker) => typeof marker === 'string' && marker !== ''),
    structure: {
      schema: { type: 'array', items: { type: 'string', minLength: 1 }, minItems: 2, maxItems: 2 },
    },
  }),
  referenceUrl: text({
    label: 'Reference URL',
    help: 'For Find in Reference. __SYMBOLNAME__ stands for the symbol.',
  }),
  syntaxColours: colourSettings.syntaxColours,
};

// Whether a language exists is checked later, once plug-ins have added theirs.
export const languageSettings = {
  doubleClickToBalance: flag({
    label: 'Double-click to balance',
    initial: true,
    help: 'A double click on a bracket selects what it encloses.',
  }),
  defaultLanguage: text({
    label: 'Default language',
    help: 'For new documents, and files whose language cannot be told.',
  }),
  suffixMappings: structured<Readonly<Record<string, string>>>(
    {
      label: 'Suffix mappings',
      help: 'The language for a suffix, or for a name with wildcards.',
      initial: {},
      shape: 'like { ".inc": "PHP" }',
    },
    { members: {}, others: text({ label: 'Language' }) },
  ),
};

export function optionsByLanguage(
  documentOptions: Parameters,
): DataParameter<Readonly<Record<string, AnyValues>>> {
  return structured(
    {
      label: 'Options by language',
      help: 'Text options, colours, comment markers and a reference URL for each language.',
      initial: {},
      shape: 'like { "Python": { "autoExpandTabs": true } }',
    },
    {
      members: {},
      others: structured(
        { label: 'Options of a language', initial: {}, shape: 'like { "tabWidth": 2 }' },
        { members: { ...documentOptions, ...languageExtras }, others: 'an option of a language' },
      ),
    },
  );
}
