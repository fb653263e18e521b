/** The commands that add to, order and choose among whole lines. */
import type { Content } from '../../buffer/text-builder.ts';
import { patternFor } from '../../editor/find/compile.ts';
import { QUERY_PARAMETERS } from '../../editor/find/query.ts';
import { flag, integer, text } from '../../editor/parameters.ts';
import { UserError } from '../../runtime/errors.ts';
import { counted } from '../../runtime/wording.ts';
import { addAffixes, removeAffixes } from '../../text/transforms/affixes.ts';
import { removeLineNumbers } from '../../text/transforms/line-numbers.ts';
import { partitionLines } from '../../text/transforms/lines-containing.ts';
import type { Command } from '../command.ts';
import {
  COMPARISON_PARAMETERS,
  comparisonFor,
  matchLines,
  validateComparison,
} from './line-comparison.ts';
import { textCommand } from './text-command.ts';
import { transformWhole } from './whole-text.ts';

const onlyIf = (isWanted: boolean, content: Content): Content | undefined =>
  isWanted ? content : undefined;

export const lineCommands: Command[] = [
  textCommand({
    title: 'Add Line Numbers',
    summary: 'Put a number at the start of each line.',
    menu: 'text.lines',
    verb: 'Add',
    parameters: {
      start: integer({ label: 'First number', initial: 1 }),
      increment: integer({ label: 'Increment', initial: 1 }),
      spaceAfter: flag({ label: 'Space after the number', initial: true }),
      rightJustify: flag({ label: 'Right-justify the numbers', initial: true }),
    },
    examples: ['listing.c', '--start 10 --increment 10 program.bas'],
    takesWholeLines: true,
    transform: (text, values, around) => transformWhole('addLineNumbers', text, values, around),
  }),
  textCommand({
    title: 'Remove Line Numbers',
    summary: 'Take the number from the start of each line.',
    menu: 'text.lines',
    verb: 'Remove',
    parameters: { spaceAfter: flag({ label: 'Also the space after the number', initial: true }) },
    examples: ['listing.txt'],
    takesWholeLines: true,
    isLineWise: true,
    transform: removeLineNumbers,
  }),
  textCommand({
    title: 'Prefix/Suffix Lines',
    summary: 'Add text to the start and the end of each line, or remove it.',
    menu: 'text.lines',
    verb: 'Apply',
    parameters: {
      prefix: text({ label: 'Prefix' }),
      suffix: text({ label: 'Suffix' }),
      remove: flag({ label: 'Remove them from the lines that have them' }),
    },
    examples: ["--prefix '<li>' --suffix '</li>' items.txt", "--remove --prefix '# ' notes.txt"],
    takesWholeLines: true,
    isLineWise: true,
    transform: (text, values) => (values.remove ? removeAffixes : addAffixes)(text, values),
  }),
  textCommand({
    title: 'Sort Lines',
    summary: 'Put lines in order. Equal ones keep the order that they had.',
    menu: 'text.lines',
    verb: 'Sort',
    parameters: {
      descending: flag({ label: 'Sort in descending order' }),
      ...COMPARISON_PARAMETERS,
      replace: flag({ label: 'Sorted lines replace the selection', initial: true }),
      toClipboard: flag({ label: 'Sorted lines to the clipboard' }),
      toNewDocument: flag({ label: 'Sorted lines to a new document' }),
    },
    validate(values) {
      validateComparison(values);
      if (!values.replace && !values.toClipboard && !values.toNewDocument) {
        throw new UserError('Choose somewhere for the sorted lines to go');
      }
    },
    fixed: () => ({ replace: true, toClipboard: false, toNewDocument: false }),
    examples: [
      '--numeric --descending versions.txt',
      "--pattern '^(\\w+) (\\w+)' --key '\\2 \\1' names.txt",
    ],
    takesWholeLines: true,
    async transform(text, values, around) {
      const options = { ...values, ...(await comparisonFor(text, values, around.job)) };
      const sorted = await transformWhole('sortLines', text, options, around);
      return {
        text: onlyIf(values.replace, sorted),
        clipboards: [onlyIf(values.toClipboard, sorted)],
        documents: [onlyIf(values.toNewDocument, sorted)],
      };
    },
  }),
  textCommand({
    title: 'Process Duplicate Lines',
    summary: 'Delete or copy the lines that repeat an earlier one, however far apart they are.',
    menu: 'text.lines',
    verb: 'Process',
    parameters: {
      matchAll: flag({
        label: 'Match all',
        help: 'The first of a set of equal lines counts as a duplicate too.',
      }),
      ...COMPARISON_PARAMETERS,
      delete: flag({ label: 'Delete duplicate lines', initial: true }),
      duplicatesToClipboard: flag({ label: 'Duplicates to the clipboard' }),
      duplicatesToNewDocument: flag({ label: 'Duplicates to a new document' }),
      uniqueToClipboard: flag({ label: 'Unique lines to the clipboard' }),
      uniqueToNewDocument: flag({ label: 'Unique lines to a new document' }),
    },
    validate: (values) => validateComparison(values),
    fixed: () => ({
      delete: true,
      duplicatesToClipboard: false,
      duplicatesToNewDocument: false,
      uniqueToClipboard: false,
      uniqueToNewDocument: false,
    }),
    examples: ['--case-sensitive addresses.txt', "--match-all --pattern '^[^,]*' orders.csv"],
    takesWholeLines: true,
    async transform(text, values, around) {
      const options = { ...values, ...(await comparisonFor(text, values, around.job)) };
      const found = await transformWhole('findDuplicateLines', text, options, around);
      const { unique, duplicates, count } = found;
      return {
        text: onlyIf(values.delete, unique),
        clipboards: [
          onlyIf(values.duplicatesToClipboard, duplicates),
          onlyIf(values.uniqueToClipboard, unique),
        ],
        documents: [
          onlyIf(values.duplicatesToNewDocument, duplicates),
          onlyIf(values.uniqueToNewDocument, unique),
        ],
        count,
      };
    },
    tally: (count, values) =>
      `${values.delete ? 'Deleted' : 'Found'} ${counted(count, 'duplicate line')}`,
  }),
  textCommand({
    title: 'Process Lines Containing',
    summary: 'Pick out or delete the lines that contain some text or match a pattern.',
    menu: 'text.lines',
    verb: 'Process',
    parameters: {
      ...QUERY_PARAMETERS,
      delete: flag({ label: 'Delete the matching lines' }),
      deleteOthers: flag({ label: 'Delete all other lines', when: (values) => !values.delete }),
      toClipboard: flag({ label: 'Matching lines to the clipboard', initial: true }),
      toNewDocument: flag({ label: 'Matching lines to a new document' }),
    },
    validate: (values) => void patternFor(values),
    fixed: (values) => ({ deleteOthers: !values.delete, toClipboard: false, toNewDocument: false }),
    examples: ['--find error server.log', "--grep --find '^\\s*#' --delete settings.conf"],
    takesWholeLines: true,
    isLineWise: true,
    async transform(text, values, { job }) {
      const found = await matchLines(text, patternFor(values), () => true, job);
      const { matching, rest, count } = partitionLines(text, (_line, at) => found[at] === true);
      return {
        text: values.delete ? rest : onlyIf(values.deleteOthers, matching),
        clipboards: [onlyIf(values.toClipboard, matching)],
        documents: [onlyIf(values.toNewDocument, matching)],
        count,
      };
    },
    tally(count, values) {
      const verb = values.delete ? 'Deleted' : values.toClipboard && count > 0 ? 'Copied' : 'Found';
      return `${verb} ${counted(count, 'matching line')}`;
    },
  }),
];
