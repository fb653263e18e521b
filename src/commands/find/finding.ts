import type { Search } from '../../editor/find/query.ts';
import { findState } from '../../editor/find/state.ts';
import { Selection } from '../../editor/selection.ts';
import type { View } from '../../editor/view.ts';
import { UserError } from '../../runtime/errors.ts';
import { byteSize } from '../../runtime/wording.ts';
import { wordAt } from '../../text/motions.ts';
import { type Command, type Context, command } from '../command.ts';
import { FINDING, REPLACING, SCOPE, STEPPING, searchCommand } from './current.ts';

const actions = () => import('./actions.ts');

const LONGEST_SELECTION = 100_000;

/** With nothing selected, it selects the word at the cursor. */
function selectedText(view: View): string {
  const { main } = view.selection;
  const { from, to } = main.isEmpty ? wordAt(view.text, main.head) : main;
  if (from === to) throw new UserError('Nothing is selected');
  if (to - from > LONGEST_SELECTION) {
    throw new UserError(`A search cannot use over ${byteSize(LONGEST_SELECTION)} of selected text`);
  }
  if (main.isEmpty) view.select(Selection.single(from, to));
  return view.text.string(from, to);
}

/** The field comes to mean exactly the selected text, whether grep is on or off. */
async function useSelection(
  { editor, view }: Context,
  field: 'find' | 'replace',
  turnsGrepOn: boolean,
): Promise<Search> {
  const { escapeLiteral, escapePattern } = await import('../../grep/pattern.ts');
  const { escapeReplacement } = await import('../../grep/replacement.ts');
  const state = findState(editor);
  const grep = turnsGrepOn || (field === 'replace' && state.search.grep);
  const escape = !grep ? escapeLiteral : field === 'find' ? escapePattern : escapeReplacement;
  const { find, replace, grep: wasGrep } = state.search;
  const { readLiteral } = await import('../../grep/literal.ts');
  // Turning grep on must not change what the other field means.
  const other = grep &&
    !wasGrep && {
      find: escapePattern(readLiteral(find)),
      replace: escapeReplacement(readLiteral(replace)),
    };
  state.set({ ...other, grep, [field]: escape(selectedText(view)) });
  if (field === 'find') state.selectionOnly = false;
  return state.search;
}

function useSelectionCommand(field: 'find' | 'replace', grep: boolean): Command {
  const name = field === 'find' ? 'Find' : 'Replace';
  const role = field === 'find' ? 'what is searched for' : 'the replacement';
  return command({
    title: `Use Selection for ${name}${grep ? ' (grep)' : ''}`,
    summary: `Make the selected text ${role}${grep ? ', escaped for grep' : ''}.`,
    menu: 'search.selection',
    async run(context) {
      const search = await useSelection(context, field, grep);
      context.editor.notify(`${name}: ${search[field]}`);
    },
  });
}

function findSelectedCommand(title: string, direction: 'next' | 'previous'): Command {
  return command({
    title,
    summary: `Select the ${direction} occurrence of the selected text, or of the word at the cursor.`,
    menu: 'search.selection',
    async run(context) {
      await useSelection(context, 'find', false);
      await context.commands.run(`find-${direction}`, {}, { view: context.view });
    },
  });
}

export const FINDING_COMMANDS: readonly Command[] = [
  searchCommand({
    title: 'Find Next',
    summary: 'Select the next match.',
    menu: 'search.next',
    parameters: { ...FINDING, ...STEPPING },
    run: async (context, request) => (await actions()).findNext(context, request),
  }),
  searchCommand({
    title: 'Find Previous',
    summary: 'Select the previous match.',
    menu: 'search.next',
    parameters: { ...FINDING, ...STEPPING },
    run: async (context, request) => (await actions()).findPrevious(context, request),
  }),
  searchCommand({
    title: 'Find All',
    summary: 'List every match in a results browser.',
    menu: 'search.next',
    parameters: { ...FINDING, ...SCOPE },
    run: async (context, request) => (await actions()).findAll(context, request),
  }),
  searchCommand({
    title: 'Select All Matches',
    summary: 'Select every match, with a cursor at each.',
    menu: 'search.next',
    parameters: { ...FINDING, ...SCOPE },
    run: async (context, request) => (await actions()).selectAllMatches(context, request),
  }),
  searchCommand({
    title: 'Extract',
    summary: 'List the matches in a new document, or with grep what they would be replaced with.',
    menu: 'search.next',
    parameters: { ...REPLACING, ...SCOPE },
    run: async (context, request) => (await actions()).extract(context, request),
  }),
  findSelectedCommand('Find Selected Text', 'next'),
  findSelectedCommand('Find Previous Selected Text', 'previous'),
  useSelectionCommand('find', false),
  useSelectionCommand('find', true),
  useSelectionCommand('replace', false),
  useSelectionCommand('replace', true),
];
