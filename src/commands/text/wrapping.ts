/** The commands that break and join lines, and those for quoted messages. */
import { Text } from '../../buffer/text.ts';
import { type Values, choice, flag, integer } from '../../editor/parameters.ts';
import { indentationTo } from '../../text/columns.ts';
import { Layout } from '../../text/layout.ts';
import { StringBuilder } from '../../text/transforms/lines.ts';
import {
  decreaseQuoteLevel,
  increaseQuoteLevel,
  stripQuotes,
} from '../../text/transforms/quoting.ts';
import { withoutTrailingSpace } from '../../text/transforms/white-space.ts';
import type { WrapOptions } from '../../text/transforms/wrap.ts';
import type { Command } from '../command.ts';
import { type Surroundings, textCommand } from './text-command.ts';
import { transformWhole } from './whole-text.ts';

const WRAP_PARAMETERS = {
  limit: choice({
    label: 'Limit',
    choices: { width: 'Width', 'page-guide': 'Page guide', window: 'Window edge' },
    initial: 'width',
  }),
  width: integer({ label: 'Width', min: 1, initial: 72, when: ({ limit }) => limit === 'width' }),
  fill: flag({
    label: 'Paragraph fill',
    initial: true,
    help: "Join each paragraph's lines before breaking them.",
  }),
  indentation: choice({
    label: 'Indentation',
    choices: {
      none: 'None',
      'first-line': 'First line',
      'all-lines': 'All lines',
      hanging: 'Hanging',
      'same-as-first-line': 'Same as the first line',
    },
    initial: 'none',
  }),
  relative: flag({
    label: 'Relative to the first line',
    initial: true,
    help: 'Indent from where the paragraph starts, not from the margin.',
  }),
};

function wrapOptions(
  values: Values<typeof WRAP_PARAMETERS>,
  { document, view, lineBreak }: Surroundings,
): WrapOptions {
  const tabWidth = document.option('tabWidth');
  const widths = {
    width: values.width,
    'page-guide': document.option('pageGuideColumn'),
    window: Math.max(1, view.viewport.width - 1),
  };
  const indent = indentationTo(tabWidth, tabWidth, !document.option('autoExpandTabs'));
  return { ...values, width: widths[values.limit], indent, tabWidth, lineBreak };
}

/** The text as soft wrapping shows it, with each row a line. */
function addLineBreaks(content: string, width: number, around: Surroundings): string {
  const { editor, document, view, lineBreak } = around;
  const shown = view.viewport.layout.options;
  const usual = editor.host.isInteractive ? shown.width : document.option('softWrapColumn');
  const text = Text.of(content);
  const layout = new Layout(text, { ...shown, wraps: true, width: width || usual });
  const useTabs = content.includes('\t') && !document.option('autoExpandTabs');
  const result = new StringBuilder();
  for (let row = layout.rows(0, 1).at(0); row; row = layout.rowAfter(row)) {
    const line =
      indentationTo(row.indent, shown.tabWidth, useTabs) + text.string(row.from, row.next);
    result.append(row.endsLine ? line : withoutTrailingSpace(line) + lineBreak);
  }
  return result.finish();
}

function quoteCommand(title: string, summary: string, change: (text: string) => string): Command {
  return textCommand({
    title,
    summary,
    menu: 'text.quoted-text',
    examples: ['reply.txt'],
    takesWholeLines: true,
    isLineWise: true,
    defaultsToLine: true,
    transform: change,
  });
}

export const wrappingCommands: Command[] = [
  textCommand({
    title: 'Hard Wrap',
    summary: 'Break lines between words so that none is wider than a limit.',
    menu: 'text.wrap',
    verb: 'Wrap',
    parameters: WRAP_PARAMETERS,
    fixed: () => ({ limit: 'width' as const }),
    examples: ['--width 60 letter.txt', '--no-fill --indentation hanging references.txt'],
    takesWholeLines: true,
    isLineWise: ({ fill }) => !fill,
    transform: (text, values, around) =>
      transformWhole('hardWrap', text, wrapOptions(values, around), around),
  }),
  textCommand({
    title: 'Add Line Breaks',
    summary: 'Put a line break wherever soft wrapping starts a row.',
    menu: 'text.wrap',
    verb: 'Add',
    parameters: {
      width: integer({
        label: 'Width',
        initial: 0,
        help: '0 means the width that soft wrapping uses.',
      }),
    },
    examples: ['--width 40 notes.txt'],
    takesWholeLines: true,
    isLineWise: true,
    transform: (text, { width }, around) => addLineBreaks(text, width, around),
  }),
  textCommand({
    title: 'Remove Line Breaks',
    summary: 'Make each paragraph one line.',
    menu: 'text.wrap',
    takesWholeLines: true,
    transform: (text, _values, around) =>
      transformWhole('removeLineBreaks', text, undefined, around),
  }),
  textCommand({
    title: 'Rewrap Quoted Text',
    summary: 'Wrap the text of a message again, keeping the > marks of each level.',
    menu: 'text.quoted-text',
    verb: 'Rewrap',
    parameters: {
      ...WRAP_PARAMETERS,
      compactMarks: flag({ label: 'Remove spaces among the quote marks' }),
      spaceAfterMarks: flag({ label: 'Leave a space after the quote marks' }),
    },
    fixed: () => ({ limit: 'width' as const }),
    examples: ['--width 66 reply.txt'],
    takesWholeLines: true,
    isLineWise: ({ fill }) => !fill,
    transform(text, values, around) {
      const options = { ...values, ...wrapOptions(values, around) };
      return transformWhole('rewrapQuotedText', text, options, around);
    },
  }),
  quoteCommand('Increase Quote Level', 'Put a > mark before each line.', increaseQuoteLevel),
  quoteCommand('Decrease Quote Level', 'Take one > mark from each line.', decreaseQuoteLevel),
  quoteCommand('Strip Quotes', 'Take all > marks from the start of each line.', stripQuotes),
];
