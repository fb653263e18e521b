import { type Command, command } from '../../commands/command.ts';
import { needsSelection } from '../../commands/editing/clipboard.ts';
import { folderPrefix } from '../../commands/files/paths.ts';
import { choice, flag, text } from '../../editor/parameters.ts';
import { scriptingSettings } from '../../editor/settings/groups/scripting.ts';
import { absolutePath, expandHome } from '../../io/local/paths.ts';

const running = () => import('./running.ts');
const inspecting = () => import('./inspecting.ts');

const runParameters = {
  arguments: text({ label: 'Arguments', help: 'Quotation marks keep blanks in an argument.' }),
  output: choice({
    label: 'Output to',
    choices: { shared: 'Unix Script Output', 'new-document': 'A new document' },
    initial: 'shared',
  }),
};

export const unixCommands: Command[] = [
  command({
    title: 'Check Syntax',
    summary: 'List the errors in Perl, Python, Ruby, shell, JavaScript or PHP.',
    menu: 'script.run',
    run: async (context) => (await inspecting()).checkSyntax(context, false),
  }),
  command({
    title: 'Check Selection Syntax',
    summary: 'List the errors in the selected code.',
    menu: 'script.run',
    whyNot: needsSelection,
    run: async (context) => (await inspecting()).checkSyntax(context, true),
  }),
  command({
    title: 'Run',
    summary: 'Run the document as a script, and show its output below.',
    menu: 'script.run',
    run: async (context) => (await running()).runDocument(context),
  }),
  command({
    title: 'Run with Options',
    summary: 'Run the document or the selection, with arguments, or after saving.',
    menu: 'script.run',
    verb: 'Run',
    parameters: {
      ...runParameters,
      selectionOnly: flag({ label: 'Selection only' }),
      saveFirst: flag({ label: 'Save before running' }),
    },
    suggest: ({ editor, view }) => ({
      selectionOnly: !view.selection.main.isEmpty,
      ...(editor.settings.get('saveBeforeRunning') && { saveFirst: true }),
    }),
    run: async (context, values) => (await running()).runDocument(context, values),
  }),
  command({
    title: 'Run in Terminal',
    summary: 'Give the terminal to the script, so that it can ask questions.',
    menu: 'script.run',
    run: async (context) => (await running()).runInTerminal(context, 'plainly'),
  }),
  command({
    title: 'Run in Debugger',
    summary: "Run the script in the terminal, under its interpreter's debugger.",
    menu: 'script.run',
    run: async (context) => (await running()).runInTerminal(context, 'debugging'),
  }),
  command({
    title: 'Run File',
    summary: 'Run a script that is not open, and show its output below.',
    menu: 'script.run',
    verb: 'Run',
    parameters: { path: text({ label: 'File', role: 'path', required: true }), ...runParameters },
    suggest: ({ document }) => ({ path: folderPrefix(document) }),
    run: async (context, values) =>
      (await running()).runFile(context, absolutePath(expandHome(values.path)), values),
  }),
  command({
    title: 'Show Module Documentation',
    summary: "Show the document's POD, docstrings or commented functions, without running it.",
    menu: 'script.run',
    run: async (context) => (await inspecting()).showDocumentation(context),
  }),
  command({
    title: 'Filter Through Command',
    summary: 'Pass the selection, or the whole document, through a shell command.',
    menu: 'script.filter',
    verb: 'Filter',
    parameters: {
      command: text({ label: 'Command', required: true }),
      output: { ...scriptingSettings.filterOutput, label: 'Output' },
    },
    run: async (context, values) =>
      (await import('./filtering.ts')).filterThroughCommand(context, values.command, values.output),
  }),
];
