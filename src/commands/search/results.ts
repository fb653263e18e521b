import type { Editor } from '../../editor/editor.ts';
import { attached } from '../../runtime/attached.ts';
import { UserError } from '../../runtime/errors.ts';
import { type Command, type Context, command } from '../command.ts';
import type { Result, ResultList } from './result-list.ts';

const LISTS_KEPT = 8;

export interface Manner {
  /** The user is at something else by now, so the list leaves the keyboard and the pane alone. */
  readonly isLate?: boolean;
}

interface Results {
  /** The one shown last comes first. */
  readonly lists: ResultList[];
  /** Puts a list on the screen, if there is one. */
  present?: (list: ResultList, manner: Manner) => Promise<void>;
}

export const resultsOf = attached<Editor, Results>(() => ({ lists: [] }));

/**
 * Opens a results browser, which previews the first result. For results that come over time, give
 * none, `add` them to the list, and keep its `activity` set meanwhile.
 */
export async function showResults(
  editor: Editor,
  title: string,
  results: Iterable<Result> = [],
  manner: Manner = {},
): Promise<ResultList> {
  const { ResultList } = await import('./result-list.ts');
  const list = new ResultList(editor, title);
  list.add(results);
  await bringForward(editor, list, manner);
  return list;
}

async function bringForward(editor: Editor, list: ResultList, manner: Manner = {}): Promise<void> {
  const { lists, present } = resultsOf(editor);
  if (lists.includes(list)) lists.splice(lists.indexOf(list), 1);
  lists.unshift(list);
  for (const old of lists.splice(LISTS_KEPT)) old.discard();
  await present?.(list, manner);
}

const needsResults = ({ editor }: Context): string | false =>
  resultsOf(editor).lists.length === 0 && 'There are no results';

function stepping(direction: 'Next' | 'Previous', noun: 'Result' | 'Error'): Command {
  const what = noun === 'Error' ? 'error or warning' : 'result';
  return command({
    title: `${direction} ${noun}`,
    summary: `Go to the ${direction.toLowerCase()} ${what} in the latest list of results.`,
    menu: 'search.results',
    whyNot: needsResults,
    async run({ editor }) {
      const list = resultsOf(editor).lists[0]!;
      // In a list of nothing but matches, the errors' keys step through those, as Emacs's do.
      const skipsMatches = noun === 'Error' && list.tally.error + list.tally.warning > 0;
      const cursor = list.neighbour(
        direction === 'Next' ? 1 : -1,
        ({ kind = 'match' }) => !skipsMatches || kind !== 'match',
      );
      if (!cursor) throw new UserError(`There is no ${direction.toLowerCase()} ${what}`);
      await list.visit(cursor);
      const { message, kind = 'match' } = cursor.group.results[cursor.index]!;
      if (message && kind !== 'match') editor.notify(message, kind);
    },
  });
}

export const resultCommands: Command[] = [
  stepping('Next', 'Result'),
  stepping('Previous', 'Result'),
  stepping('Next', 'Error'),
  stepping('Previous', 'Error'),
  command({
    title: 'Earlier Results',
    summary: 'Bring back the results of an earlier search or check.',
    menu: 'search.results',
    asks: true,
    whyNot: needsResults,
    async run({ editor }) {
      const items = resultsOf(editor).lists.map((list) => ({ value: list, title: list.title }));
      await bringForward(editor, await editor.host.pick({ title: 'Earlier Results', items }));
    },
  }),
];
