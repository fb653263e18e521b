import { choice, flag, text } from '../../parameters.ts';
import { structured } from '../structures.ts';

const IN_BROWSERS = 'In the disk browser, here or on a server, if there is room.';

export const openingSettings = {
  atStartup: choice({
    label: 'At startup',
    choices: {
      'new-document': 'New document',
      open: 'Open dialog',
      'disk-browser': 'Disk browser',
      server: 'Open from a server',
    },
    initial: 'new-document',
    help: 'When tw is started with nothing to open, to reopen or to show from startup/.',
  }),
  reopenDocuments: flag({
    label: 'Reopen the last documents',
    help: 'When tw is started with nothing to open.',
  }),
  confirmQuit: flag({
    label: 'Ask before quitting with several documents',
    help: 'Quit always asks about unsaved changes.',
  }),
  showHiddenFiles: flag({
    label: 'Show hidden files',
    help: 'Whether file dialogs and disk browsers start by listing names that begin with a dot.',
  }),
  showFileSizes: flag({ label: 'Show sizes of files', initial: true, help: IN_BROWSERS }),
  showFileTimes: flag({ label: 'Show when files were modified', initial: true, help: IN_BROWSERS }),
  searchPaths: structured<readonly string[]>(
    {
      label: 'Search paths',
      help: 'Folders in which Open Selection and Open File by Name also look.',
      initial: ['/usr/local/include', '/usr/include'],
      shape: 'a list of folders',
    },
    { items: text({ label: 'Folder' }) },
  ),
};
