import { SEARCH_PARAMETERS, type Search } from '../../editor/find/query.ts';
import type { SavedPattern } from '../../editor/find/saved-patterns.ts';
import { findState } from '../../editor/find/state.ts';
import type { PickItem } from '../../editor/host.ts';
import { text } from '../../editor/parameters.ts';
import { workOn } from '../../editor/files/waiting.ts';
import { locate } from '../../io/locate.ts';
import { UserError } from '../../runtime/errors.ts';
import { counted } from '../../runtime/wording.ts';
import { type Command, type Context, command } from '../command.ts';

const store = () => import('../../editor/find/saved-patterns.ts');

const PICKED_NAME = {
  name: text({ label: 'Name', help: 'Without it, a list asks.', hidden: true }),
};

function spelledOut({ find, replace }: Search): string {
  return replace === '' ? find : `${find}  →  ${replace}`;
}

function optionsOf({ grep, caseSensitive, entireWord }: Search): string {
  return [grep && 'grep', caseSensitive && 'case', entireWord && 'word'].filter(Boolean).join(' ');
}

async function ownPatterns({ editor }: Context): Promise<SavedPattern[]> {
  const { patterns, problems } = (await store()).readSavedPatterns();
  for (const problem of problems) editor.notify(problem, 'warning');
  return patterns;
}

function itemsFor(patterns: readonly SavedPattern[], note = ''): PickItem<SavedPattern>[] {
  return patterns.map((value) => ({ value, title: value.name, note, summary: spelledOut(value) }));
}

async function choosePattern(
  { editor }: Context,
  title: string,
  items: readonly PickItem<SavedPattern>[],
  name: string,
): Promise<SavedPattern> {
  if (name === '') return editor.host.pick({ title, items });
  const named = items.find((item) => item.title === name);
  if (!named) throw new UserError(`There is no saved pattern "${name}"`);
  return named.value;
}

/** One of the user's or of the starter set. It asks, unless given a name. */
export async function chooseSavedPattern(context: Context, name = ''): Promise<SavedPattern> {
  const { STARTER_PATTERNS } = await import('../../editor/find/starter-patterns.ts');
  const items = [...itemsFor(await ownPatterns(context)), ...itemsFor(STARTER_PATTERNS, 'starter')];
  return choosePattern(context, 'Saved Patterns', items, name);
}

async function importPatterns(context: Context, path: string): Promise<void> {
  const { editor } = context;
  const { gather } = await import('../../io/chunks.ts');
  const { newPatterns, parseGrepPatterns } = await import('../../editor/find/import-patterns.ts');
  const location = locate(path);
  const source = await workOn(editor, location, 'Reading patterns', async (job) => {
    const entry = await location.stat(job);
    if (entry?.kind !== 'file') throw new UserError(`There is no file ${location.id}`);
    return gather(location.read(job));
  });
  const incoming = parseGrepPatterns(source, location.name);
  const added = newPatterns(incoming, await ownPatterns(context));
  await (await store()).storePatterns(added.map((pattern) => [pattern.name, pattern]));
  const known = incoming.length - added.length;
  editor.notify(
    `Imported ${counted(added.length, 'pattern')}${known > 0 ? ` (${known} already saved)` : ''}`,
  );
}

export const PATTERN_COMMANDS: readonly Command[] = [
  command({
    title: 'Search History',
    summary: 'Choose an earlier search, with its replacement and options.',
    menu: 'search.patterns',
    asks: true,
    async run({ editor }) {
      const state = findState(editor);
      const items = state.history
        .read()
        .map((value) => ({ value, title: spelledOut(value), note: optionsOf(value) }));
      if (items.length === 0) throw new UserError('Nothing has been searched for yet');
      state.set(await editor.host.pick({ title: 'Search History', items }));
    },
  }),
  command({
    title: 'Clear Search History',
    summary: 'Forget the earlier searches.',
    menu: 'search.patterns',
    run({ editor }) {
      findState(editor).history.clear();
      editor.notify('The search history is empty');
    },
  }),
  command({
    title: 'Use Saved Pattern',
    summary: 'Make one of your patterns, or of the starter set, the current search.',
    menu: 'search.patterns',
    asks: true,
    parameters: PICKED_NAME,
    async run(context, { name }) {
      findState(context.editor).set(await chooseSavedPattern(context, name));
    },
  }),
  command({
    title: 'Save Pattern',
    summary: 'Keep a search and its replacement under a name.',
    menu: 'search.patterns',
    verb: 'Save',
    parameters: { name: text({ label: 'Name', required: true }), ...SEARCH_PARAMETERS },
    suggest: ({ editor }) => ({ name: '', ...findState(editor).search }),
    async run(context, { name, ...search }) {
      const { editor } = context;
      (await import('../../editor/find/compile.ts')).compileSearch(search);
      const isTaken = (await ownPatterns(context)).some((pattern) => pattern.name === name);
      if (isTaken && editor.host.isInteractive) {
        const message = `There is already a pattern "${name}".`;
        await editor.host.choose({ title: 'Save Pattern', message, answers: ['Replace'] });
      }
      await (await store()).storePatterns([[name, search]]);
      editor.notify(`Saved the pattern "${name}"`);
    },
  }),
  command({
    title: 'Delete Saved Pattern',
    summary: 'Remove one of your patterns.',
    menu: 'search.patterns',
    asks: true,
    parameters: PICKED_NAME,
    async run(context, given) {
      const items = itemsFor(await ownPatterns(context));
      if (items.length === 0) throw new UserError('You have saved no patterns');
      const pattern = await choosePattern(context, 'Delete Saved Pattern', items, given.name);
      await (await store()).storePatterns([[pattern.name, undefined]]);
      // A slip in the list must not lose the pattern for good.
      findState(context.editor).history.add(pattern);
      context.editor.notify(`Deleted the pattern "${pattern.name}". It is in the search history`);
    },
  }),
  command({
    title: 'Import Grep Patterns',
    summary: 'Add the patterns in a Grep Patterns.xml from TextWrangler or BBEdit to your own.',
    menu: 'search.patterns',
    verb: 'Import',
    parameters: { path: text({ label: 'File', role: 'path', required: true }) },
    run: (context, { path }) => importPatterns(context, path),
  }),
];
