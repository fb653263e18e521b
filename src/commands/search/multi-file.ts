import type { Editor } from '../../editor/editor.ts';
import { QUERY_PARAMETERS, SEARCH_PARAMETERS, queryOf } from '../../editor/find/query.ts';
import { type AnyValues, flag } from '../../editor/parameters.ts';
import { attached } from '../../runtime/attached.ts';
import { UserError } from '../../runtime/errors.ts';
import { type Command, type Context, command } from '../command.ts';
import { SAVING_PARAMETER } from './changing.ts';
import { SOURCE_PARAMETERS } from './sources.ts';

export type MultiFileCommand = 'multi-file-search' | 'multi-file-replace';

export interface MultiFileChoice {
  readonly id: MultiFileCommand;
  readonly values: AnyValues;
}

interface Asking {
  /** The dialog that both commands share. `id` is its default button. */
  ask(id: MultiFileCommand, paths: readonly string[]): Promise<MultiFileChoice>;
}

export const multiFileDialog = attached<Editor, Asking>(() => ({
  ask: () => Promise.reject(new UserError('There is nothing to search for')),
}));

/** With nothing to find, the commands open their dialog. */
const find = { ...QUERY_PARAMETERS.find, required: false };

async function askAndRun(
  { editor, commands }: Context,
  id: MultiFileCommand,
  paths: readonly string[],
): Promise<void> {
  const chosen = await multiFileDialog(editor).ask(id, paths);
  await commands.run(chosen.id, chosen.values);
}

/** Its results need the screen, whose feature lists it. */
export const multiFileSearch = command({
  title: 'Multi-File Search',
  summary: 'Search folders, files, open documents and earlier results.',
  menu: 'search.find',
  asks: true,
  actsAtOnce: true,
  parameters: {
    ...QUERY_PARAMETERS,
    find,
    excludeMatches: flag({
      label: 'Exclude matches',
      help: 'List the files that have no match.',
    }),
    ...SOURCE_PARAMETERS,
  },
  async run(context, values) {
    if (values.find === '') return askAndRun(context, 'multi-file-search', values.paths);
    await (await import('./searching.ts')).searchMany(context.editor, values);
  },
});

export const multiFileCommands: Command[] = [
  command({
    title: 'Multi-File Replace',
    summary: 'Replace in many files, after a review of every change.',
    menu: 'search.files',
    asks: true,
    actsAtOnce: true,
    parameters: { ...SEARCH_PARAMETERS, find, ...SOURCE_PARAMETERS, saving: SAVING_PARAMETER },
    async run(context, values) {
      if (values.find === '') return askAndRun(context, 'multi-file-replace', values.paths);
      const { editor } = context;
      const { changeFiles } = await import('./change-files.ts');
      const { FileSet } = await import('./file-set.ts');
      const { replacementTitle, replacing } = await import('../../search/replacing.ts');
      const { Searcher } = await import('../../search/searcher.ts');
      const query = queryOf(values);
      const files = new FileSet(editor, values);
      await changeFiles(editor, {
        title: replacementTitle(query, values.replace),
        files,
        rewrite: replacing(query, values.replace, editor.settings.get('defaultLineEnding')),
        narrowing: new Searcher({ query, reading: files.reading, report: 'file' }),
        saving: values.saving,
      });
    },
  }),
  command({
    title: 'Undo Multi-File Replace',
    summary: 'Take back the last change to many files, even one from before a restart.',
    menu: 'search.files',
    asks: true,
    parameters: { confirm: flag({ label: 'Ask first', initial: true, hidden: true }) },
    async run({ editor }, { confirm }) {
      const { undoChanges } = await import('./undo-changes.ts');
      await undoChanges(editor, confirm && editor.host.isInteractive);
    },
  }),
  command({
    title: 'File Filters',
    summary:
      'Make, change or delete the filters that choose files by name, date, size or contents.',
    menu: 'search.files',
    asks: true,
    run: async ({ editor }) => (await import('./file-filters.ts')).manageFileFilters(editor),
  }),
];
