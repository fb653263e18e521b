import { choice, flag } from '../../parameters.ts';

export const scriptingSettings = {
  saveBeforeRunning: flag({
    label: 'Save before running',
    help: 'Otherwise the Run commands run a temporary copy of a changed document.',
  }),
  filterOutput: choice({
    label: 'Output of Unix filters',
    choices: { replace: 'Replaces the text', 'new-document': 'Opens as a new document' },
    initial: 'replace',
  }),
};
