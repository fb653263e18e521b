import { forgetScope } from '../../editor/find/scope.ts';
import { findState } from '../../editor/find/state.ts';
import type { Command } from '../command.ts';
import { REPLACING, SCOPE, STEPPING, searchCommand } from './current.ts';

const actions = () => import('./actions.ts');

export const REPLACING_COMMANDS: readonly Command[] = [
  searchCommand({
    title: 'Replace',
    summary: 'Replace the selected match. If no match is selected, select the next.',
    menu: 'search.replace',
    parameters: { ...REPLACING, ...STEPPING },
    run: async (context, request) => (await actions()).replace(context, request),
  }),
  searchCommand({
    title: 'Replace & Find Next',
    summary: 'Replace the selected match, and select the next.',
    menu: 'search.replace',
    parameters: { ...REPLACING, ...STEPPING },
    run: async (context, request) => (await actions()).replaceAndFindNext(context, request),
  }),
  searchCommand({
    title: 'Replace to End',
    summary: 'Replace every match from the selection onwards.',
    menu: 'search.replace',
    parameters: { ...REPLACING, ...SCOPE },
    run: async (context, request) => (await actions()).replaceToEnd(context, request),
  }),
  searchCommand({
    title: 'Replace All',
    summary: 'Replace every match.',
    menu: 'search.replace',
    parameters: REPLACING,
    batch: {
      examples: [
        '--find colour --replace color --entire-word --in-place notes.txt',
        "--grep --find '^(\\w+), (\\w+)$' --replace '\\2 \\U\\1' names.txt",
      ],
      stream: ({ document }, search) =>
        async function* (runs, job) {
          const { replaceInRuns } = await import('../../editor/find/replace-stream.ts');
          yield* replaceInRuns(runs, search, document.lineEnding, job);
        },
    },
    run: async (context, request) => (await actions()).replaceAll(context, request),
  }),
  searchCommand({
    title: 'Replace All in Selection',
    summary: 'Replace every match in the selected text.',
    menu: 'search.replace',
    parameters: REPLACING,
    suggest: ({ editor }) => findState(editor).search,
    async run(context, request) {
      if (!findState(context.editor).selectionOnly) forgetScope(context.document);
      await (await actions()).replaceAll(context, { ...request, selectionOnly: true });
    },
  }),
];
