import { SOURCE_PARAMETERS } from '../../commands/search/sources.ts';
import { FOLDER_PARAMETERS, IGNORE_PARAMETERS, flagsIn } from '../../editor/compare/parameters.ts';
import { flag, text } from '../../editor/parameters.ts';
import { screenCommand } from '../shell.ts';
import type { Feature } from '../surfaces.ts';
import { differenceCommands } from './difference-commands.ts';
import { compareState, nameOf } from './state.ts';

const starting = () => import('./find-differences.ts');

const operand = (label: string) =>
  text({
    label,
    role: 'path',
    required: true,
    help: 'A file, a folder, a URL or the name of an untitled document.',
  });

export const compareFeature: Feature = {
  commands: [
    screenCommand({
      title: 'Find Differences',
      summary: 'Compare two files, documents or folders, side by side.',
      menu: 'search.compare',
      verb: 'Compare',
      parameters: {
        old: operand('Old'),
        new: operand('New'),
        ...IGNORE_PARAMETERS,
        ...FOLDER_PARAMETERS,
        filter: SOURCE_PARAMETERS.filter,
        askForFilter: flag({ label: 'Folders: choose a file filter next' }),
      },
      suggest({ editor }) {
        const { names, options } = compareState(editor);
        if (names) return { ...options, ...names };
        const [front, behind] = editor.recentDocuments.filter(
          (each) => each.location || each.text.length > 0,
        );
        return {
          ...options,
          ...(front && { new: nameOf(front) }),
          ...(behind && { old: nameOf(behind) }),
        };
      },
      async run({ editor, shell }, values) {
        compareState(editor).options = flagsIn(IGNORE_PARAMETERS, values);
        await (await starting()).findDifferences(shell, values, values);
      },
    }),
    screenCommand({
      title: 'Compare Two Front Documents',
      summary: 'Compare this document with the one beside it, or else the one used before it.',
      menu: 'search.compare',
      whyNot: ({ editor }) => editor.documents.length < 2 && 'Only one document is open',
      run: async ({ shell }) => (await starting()).compareFrontDocuments(shell),
    }),
    screenCommand({
      title: 'Compare Against Disk File',
      summary: 'Compare this document with its file as it is now.',
      menu: 'search.compare',
      whyNot: ({ document }) => !document.location && `${document.name} has no file`,
      run: async ({ shell, document }) => (await starting()).compareAgainstDisk(shell, document),
    }),
    screenCommand({
      title: 'Compare Again',
      summary: 'Make the last comparison afresh.',
      menu: 'search.compare',
      whyNot: ({ editor }) => !compareState(editor).again && 'Nothing has been compared yet',
      run: ({ editor }) => compareState(editor).again!(),
    }),
    screenCommand({
      title: 'Compare Options',
      summary: 'Choose what comparisons ignore.',
      menu: 'search.compare',
      parameters: IGNORE_PARAMETERS,
      suggest: ({ editor }) => compareState(editor).options,
      async run({ editor }, values) {
        const state = compareState(editor);
        state.options = values;
        if (state.shown) await state.again?.();
      },
    }),
    ...differenceCommands,
  ],
};
