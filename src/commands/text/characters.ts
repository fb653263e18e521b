/** The commands that change characters where they stand. */
import { withLineEnding } from '../../buffer/lines.ts';
import { choice, flag, integer, text } from '../../editor/parameters.ts';
import { lazy } from '../../runtime/loading.ts';
import { loadAsciiConverter } from '../../text/transforms/ascii.ts';
import { zapGremlins } from '../../text/transforms/gremlins.ts';
import { educateQuotes, straightenQuotes } from '../../text/transforms/smart-quotes.ts';
import { detab, entab } from '../../text/transforms/tabs.ts';
import { stripTrailingSpace } from '../../text/transforms/white-space.ts';
import type { Command } from '../command.ts';
import { textCommand } from './text-command.ts';
import { transformWhole } from './whole-text.ts';

const asciiConverter = lazy(loadAsciiConverter);

function tabCommand(title: string, summary: string, respace: typeof entab): Command {
  return textCommand({
    title,
    summary,
    menu: 'text.clean',
    verb: title,
    parameters: { width: integer({ label: 'Spaces per tab', min: 1, max: 1000, initial: 4 }) },
    suggest: ({ document }) => ({ width: document.option('tabWidth') }),
    examples: ['--width 8 table.txt', '--in-place src/*.c'],
    isLineWise: true,
    transform: (text, { width }, around) =>
      respace(text, { width, startColumn: around.startColumn() }),
  });
}

export const characterCommands: Command[] = [
  textCommand({
    title: 'Change Case',
    summary: 'Put text in upper or lower case, or capitalise its words, sentences or lines.',
    menu: 'text.change',
    verb: 'Change',
    parameters: {
      to: choice({
        label: 'Case',
        choices: {
          upper: 'ALL UPPER CASE',
          lower: 'all lower case',
          words: 'Capitalise Words',
          sentences: 'Capitalise sentences',
          lines: 'Capitalise lines',
        },
        initial: 'upper',
      }),
    },
    examples: ['--to lower SHOUTING.txt', '--to words --in-place titles.txt'],
    isLineWise: ({ to }) => to !== 'sentences',
    transform: (text, values, around) => transformWhole('changeCase', text, values, around),
  }),
  textCommand({
    title: 'Educate Quotes',
    summary: "Turn straight quotes into typographers' curly ones.",
    menu: 'text.quotes',
    isLineWise: true,
    transform: educateQuotes,
  }),
  textCommand({
    title: 'Straighten Quotes',
    summary: 'Turn curly quotes into straight ones.',
    menu: 'text.quotes',
    isLineWise: true,
    transform: straightenQuotes,
  }),
  textCommand({
    title: 'Convert to ASCII',
    summary:
      'Replace accented letters, curly quotes and all else beyond ASCII with the nearest in it.',
    menu: 'text.clean',
    isLineWise: true,
    transform: async (text, _values, { lineBreak }) =>
      (await asciiConverter())(text, { lineBreak }),
  }),
  textCommand({
    title: 'Zap Gremlins',
    summary: 'Delete or replace control characters and those that are not ASCII.',
    menu: 'text.clean',
    verb: 'Zap',
    parameters: {
      nonAscii: flag({ label: 'Non-ASCII characters', initial: true }),
      control: flag({ label: 'Control characters', initial: true }),
      nul: flag({ label: 'Null characters', initial: true }),
      action: choice({
        label: 'Action',
        choices: {
          delete: 'Delete',
          code: 'Replace with code',
          entity: 'Replace with HTML entity',
          replace: 'Replace with text',
        },
        initial: 'delete',
      }),
      replacement: text({
        label: 'Replacement',
        initial: '?',
        when: ({ action }) => action === 'replace',
      }),
    },
    examples: ['--no-non-ascii capture.log', '--action replace --replacement _ names.txt'],
    isLineWise: true,
    transform: zapGremlins,
  }),
  tabCommand('Entab', 'Replace runs of spaces with tabs, keeping columns aligned.', entab),
  tabCommand('Detab', 'Replace tabs with spaces, keeping columns aligned.', detab),
  textCommand({
    title: 'Strip Trailing White Space',
    summary: 'Remove the spaces and tabs that end lines.',
    menu: 'text.clean',
    examples: ['--in-place *.md'],
    takesWholeLines: true,
    isLineWise: true,
    transform: stripTrailingSpace,
  }),
  textCommand({
    title: 'Normalize Line Endings',
    summary: 'Give every line break the form that most of them have.',
    menu: 'text.clean',
    examples: ['--in-place mixed.txt'],
    isLineWise: true,
    transform: (text, _values, { lineEnding }) => withLineEnding(text, lineEnding),
  }),
];
