import { type Command, command } from '../commands/command.ts';
import { folderPrefix } from '../commands/files/paths.ts';
import { text } from '../editor/parameters.ts';
import { absolutePath, expandHome } from '../io/local/paths.ts';
import { unixCommands } from './unix/commands.ts';

/** Those that need no screen. */
export const SCRIPTING_COMMANDS: readonly Command[] = [
  ...unixCommands,
  command({
    id: 'script',
    title: 'Apply Script',
    summary: 'Run a JavaScript file that works on the document through the scripting API.',
    menu: 'script.filter',
    verb: 'Apply',
    parameters: { path: text({ label: 'Script', role: 'path', required: true }) },
    batch: { positional: 'path', examples: ['tidy.mjs notes.txt', 'tidy.mjs --in-place *.md'] },
    suggest: ({ document }) => ({ path: folderPrefix(document) }),
    run: async ({ commands }, { path }) =>
      (await import('./scripts.ts')).runScript(commands, absolutePath(expandHome(path))),
  }),
];
