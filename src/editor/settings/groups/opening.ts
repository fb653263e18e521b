import { data, flag } from '../../parameters.ts';

export const openingSettings = {
  showHiddenFiles: flag({
    label: 'Show hidden files',
    help: 'Whether file dialogs and disk browsers start by listing names that begin with a dot.',
  }),
  searchPaths: data<readonly string[]>({
    label: 'Search paths',
    help: 'Folders in which Open Selection and Open File by Name also look.',
    initial: ['/usr/local/include', '/usr/include'],
    shape: 'a list of folders',
    accepts: (value) => Array.isArray(value) && value.every((path) => typeof path === 'string'),
  }),
};
