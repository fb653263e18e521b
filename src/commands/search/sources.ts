/** How a command is told which files to work on. */
import { type Values, data, flag } from '../../editor/parameters.ts';
import { type FileFilter, isFileFilter } from '../../search/filters/filter.ts';

const listOf =
  (type: 'string' | 'number') =>
  (value: unknown): boolean =>
    Array.isArray(value) && value.every((item) => typeof item === type);

export const SOURCE_PARAMETERS = {
  paths: data<readonly string[]>({
    label: 'Folders and files',
    shape: 'a list of paths or URLs',
    initial: [],
    accepts: listOf('string'),
  }),
  openDocuments: flag({ label: 'Open documents' }),
  results: data<readonly number[]>({
    label: 'Earlier results',
    help: 'The files of these lists of results, where 1 is the latest.',
    shape: 'a list of numbers',
    initial: [],
    accepts: listOf('number'),
  }),
  nestedFolders: flag({ label: 'Nested folders', initial: true }),
  invisibleFolders: flag({ label: 'Invisible folders' }),
  skipShieldedFolders: flag({ label: 'Skip (…) folders' }),
  textFilesOnly: flag({ label: 'Text files only', initial: true }),
  skipCompressed: flag({ label: 'Skip compressed files' }),
  gitignore: flag({ label: 'Honour .gitignore', initial: true }),
  filter: data<string | FileFilter>({
    label: 'File filter',
    shape: 'the name of a file filter, or a filter',
    initial: '',
    accepts: (value) => typeof value === 'string' || isFileFilter(value),
  }),
};

export type Sources = Values<typeof SOURCE_PARAMETERS>;

export function hasSources({ paths, openDocuments, results }: Sources): boolean {
  return paths.length + results.length > 0 || openDocuments;
}
