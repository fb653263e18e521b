/** The Run commands. */
import { spawn } from 'node:child_process';
import { closeSync, openSync, writeSync } from 'node:fs';
import { basename, delimiter, dirname } from 'node:path';
import type { Context } from '../../commands/command.ts';
import { showResults } from '../../commands/search/results.ts';
import { locate } from '../../io/locate.ts';
import { UserError } from '../../runtime/errors.ts';
import { printable } from '../../text/width.ts';
import { type Source, folderOf, sourceOf, withFile } from './document-source.ts';
import { documentVariables } from './environment.ts';
import { ErrorOutput } from './error-output.ts';
import { OutputDocument, type RunOutput } from './output-document.ts';
import { type Origin, resultsIn } from './problems.ts';
import {
  type CommandLine,
  type Ending,
  type Launch,
  describeEnding,
  launchFailure,
  runProcess,
} from './process.ts';
import { withScriptFile } from './script-file.ts';

export interface RunOptions {
  readonly selectionOnly?: boolean;
  readonly saveFirst?: boolean;
  readonly arguments?: string;
  readonly output?: RunOutput;
}

/** Words with blanks between. Quotation marks keep blanks in, and nothing else is special. */
function wordsOf(typed = ''): string[] {
  const words = typed.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

async function runWithOutput(
  { editor, view }: Context,
  name: string,
  launch: Launch,
  origin: Origin,
  options: RunOptions,
): Promise<void> {
  const output = new OutputDocument(editor, name, options.output ?? 'shared');
  const errors = new ErrorOutput();
  const streams = {
    output: output.append,
    errorOutput: (bytes: Buffer) => (errors.append(bytes), output.append(bytes)),
  };
  const args = [...launch.args, ...wordsOf(options.arguments)];
  // Python holds its output back unless that goes to a terminal.
  const variables = { ...documentVariables(view), PYTHONUNBUFFERED: '1', ...launch.variables };
  const ending = await editor.tasks
    .runInBackground(`Running ${name}`, (job) =>
      runProcess({ ...launch, args, variables }, streams, job),
    )
    .finally(() => output.finish());
  if (ending === 0) return editor.notify(`${name} finished`);
  const results = resultsIn(errors.text, { ...origin, folder: launch.folder });
  if (results.length > 0) await showResults(editor, `Errors from ${name}`, results);
  throw new UserError(`${name} ${describeEnding(ending)}`);
}

/** Runs a script or a program in its own folder. `path` must be absolute. */
export function runFile(context: Context, path: string, options: RunOptions = {}): Promise<void> {
  return withScriptFile(path, (runnable) => {
    const launch = { ...runnable, folder: dirname(path) };
    const origin = { path: runnable.path, source: locate(path) };
    return runWithOutput(context, basename(path), launch, origin, options);
  });
}

function interpreterCommand({ shebang, interpreter, document }: Source): CommandLine {
  if (shebang) return shebang;
  if (interpreter) return { program: interpreter.program, args: [] };
  throw new UserError(`Start ${document.name} with a #! line that says what runs it`);
}

/** Gives `work` what runs the document, in the document's folder. */
async function withLaunch(
  context: Context,
  { selectionOnly, saveFirst = context.editor.settings.get('saveBeforeRunning') }: RunOptions,
  switchesFor: (source: Source) => readonly string[],
  work: (launch: Launch, origin: Origin) => Promise<void>,
): Promise<void> {
  const { view, document, commands } = context;
  if (saveFirst && document.isModified) await commands.run('save', {}, { view });
  const source = sourceOf(view, selectionOnly);
  const { program, args } = interpreterCommand(source);
  const switches = switchesFor(source);
  const folder = folderOf(document);
  // A copy should find the modules that the original would.
  const modulePath = [folder, process.env.PYTHONPATH].filter(Boolean).join(delimiter);
  const isPython = source.interpreter?.mode === 'python';
  await withFile(source, (path) => {
    const variables = isPython && dirname(path) !== folder ? { PYTHONPATH: modulePath } : {};
    const launch = { program, args: [...args, ...switches, path], folder, variables };
    return work(launch, { path, source: document });
  });
}

export function runDocument(context: Context, options: RunOptions = {}): Promise<void> {
  return withLaunch(
    context,
    options,
    () => [],
    (launch, origin) => runWithOutput(context, context.document.name, launch, origin, options),
  );
}

function runOnTerminal(launch: Launch, terminal: number): Promise<Ending> {
  return new Promise((resolve, reject) => {
    const env = { ...process.env, ...launch.variables };
    const stdio = [terminal, terminal, terminal];
    spawn(launch.program, launch.args, { cwd: launch.folder, env, stdio })
      .on('error', (error) => reject(launchFailure(launch.program, error)))
      .on('exit', (status, signal) => resolve(status ?? signal!));
  });
}

function debuggerSwitches({ interpreter, document }: Source): readonly string[] {
  if (interpreter?.debug) return interpreter.debug;
  throw new UserError(`No debugger is known for ${document.name}`);
}

export async function runInTerminal(context: Context, how: 'plainly' | 'debugging'): Promise<void> {
  const { editor, view, document } = context;
  if (!editor.host.isInteractive) throw new UserError('There is no terminal to run in');
  const switchesFor = how === 'debugging' ? debuggerSwitches : () => [];
  await withLaunch(context, {}, switchesFor, (launch) =>
    editor.host.lendTerminal(async () => {
      const variables = { ...documentVariables(view), ...launch.variables };
      const terminal = openSync('/dev/tty', 'r+');
      try {
        const ending = await runOnTerminal({ ...launch, variables }, terminal);
        const outcome = ending === 0 ? 'finished' : describeEnding(ending);
        writeSync(terminal, `\n[${printable(document.name)} ${outcome}. Press Return.] `);
        await runOnTerminal({ program: '/bin/sh', args: ['-c', 'read line'] }, terminal);
      } finally {
        closeSync(terminal);
      }
    }),
  );
}
