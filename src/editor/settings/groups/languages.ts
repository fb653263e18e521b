import { type AnyValues, data, flag, text } from '../../parameters.ts';

export function isTable(value: unknown): value is AnyValues {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export const languageOptions = {
  syntaxColouring: flag({ label: 'Syntax colouring', initial: true }),
  balanceWhileTyping: flag({
    label: 'Balance while typing',
    initial: true,
    help: 'Marks the partner of the bracket beside the cursor.',
  }),
};

// What is inside the tables is checked where it is used, so that one mistake does not void the rest.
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
  suffixMappings: data<AnyValues>({
    label: 'Suffix mappings',
    help: 'The language for a suffix, or for a name with wildcards.',
    initial: {},
    shape: 'like { ".inc": "PHP" }',
    accepts: isTable,
  }),
  languages: data<AnyValues>({
    label: 'Options by language',
    help: 'Text options, comment markers and a reference URL for each language.',
    initial: {},
    shape: 'like { "Python": { "autoExpandTabs": true } }',
    accepts: isTable,
  }),
  syntaxColours: data<AnyValues>({
    label: 'Syntax colours',
    help: 'Your own style for each kind of token, or under "dark" and "light" for one theme.',
    initial: {},
    shape: 'like { "comment": "green", "keyword": "#ff8700 bold" }',
    accepts: isTable,
  }),
};
