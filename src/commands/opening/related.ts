import { type Command, command } from '../command.ts';
import { needsFile } from './open.ts';

export const relatedFileCommands: Command[] = [
  command({
    title: 'Open Selection',
    summary: 'Open the file or URL that is selected or at the cursor, at any :line:column.',
    menu: 'file.open-special',
    run: async (context) => (await import('./open-selection.ts')).openSelection(context),
  }),
  command({
    title: 'Open Counterpart',
    summary: 'Switch between a source file and its header.',
    menu: 'file.open-special',
    whyNot: needsFile,
    run: async (context) => (await import('./counterpart.ts')).openCounterpart(context),
  }),
];
