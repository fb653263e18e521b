import { existsSync, statSync } from 'node:fs';
import { BUILT_IN_COMMANDS } from '../commands/built-in.ts';
import { followLanguages } from '../commands/languages/detection.ts';
import { Registry } from '../commands/registry.ts';
import { Editor } from '../editor/editor.ts';
import { parseEncoding } from '../io/encodings/names.ts';
import { installRemoteQuestions } from '../io/remote/questions.ts';
import { TTY_QUESTIONS } from '../io/remote/tty-questions.ts';
import { UserError, describeError, errorCode, isCancellation } from '../runtime/errors.ts';
import { loadExtensions } from '../scripting/extensions.ts';
import { FACTORY_COMMANDS } from '../scripting/factories/commands.ts';
import { FAILURE, complain, runProgram } from './program.ts';
import { showProgress } from './progress.ts';
import { type Request, twtextParser } from './twtext-options.ts';
import { Run } from './twtext-run.ts';

const STANDARD_INPUT = '-';

function parse(commands: Registry, words: string[]): Request {
  let request: Request | undefined;
  if (words.some((word) => word !== '--safe')) {
    twtextParser(commands.all, (parsed) => (request = parsed)).parse(words, { from: 'user' });
  }
  if (!request) throw new UserError('Name a command (twtext --help lists them)');
  const files = request.files.length > 0 ? request.files : [STANDARD_INPUT];
  if (request.inPlace && files.includes(STANDARD_INPUT)) {
    throw new UserError('--in-place needs files to save, and standard input is none');
  }
  if (request.encoding !== undefined) parseEncoding(request.encoding);
  return { ...request, files };
}

function isLocalFolder(name: string): boolean {
  return name !== STANDARD_INPUT && existsSync(name) && statSync(name).isDirectory();
}

/** A message that names the file once, and never the password in its URL. */
function about(file: string, error: unknown): string {
  const message = describeError(error);
  const name = file.replace(/^(\w+:\/\/[^/:]*):[^/]*@/, '$1@');
  return file === STANDARD_INPUT || message.includes(name) ? message : `${name}: ${message}`;
}

runProgram('twtext', async (words) => {
  const editor = new Editor();
  const eraseProgress = showProgress(editor.tasks);
  const warn = (message: string): void => (eraseProgress(), complain('twtext', message));
  editor.notified.on((message, severity) => severity !== 'info' && warn(message));
  editor.settings.load().forEach(warn);
  installRemoteQuestions(TTY_QUESTIONS);
  const commands = new Registry(editor).add(BUILT_IN_COMMANDS).add(FACTORY_COMMANDS);
  await loadExtensions(commands, { safe: words.includes('--safe') });
  followLanguages(editor);

  const request = parse(commands, words);
  const run = new Run(commands, request, eraseProgress);
  const { batch } = request.command;
  await batch?.check?.(commands.context(), request.values);
  const folders = batch?.report ? [] : request.files.filter(isLocalFolder);
  let status = 0;
  if (folders.length > 0) {
    const { runOnFolders } = await import('./twtext-folder.ts');
    for (const problem of await runOnFolders(commands, request, folders)) {
      warn(problem);
      status = FAILURE;
    }
  }
  for (const file of request.files.filter((name) => !folders.includes(name))) {
    try {
      if (batch?.needsNoInput) await run.printResult();
      else await (file === STANDARD_INPUT ? run.onStandardInput() : run.onFile(file));
    } catch (error) {
      if (errorCode(error) === 'EPIPE') break;
      if (isCancellation(error) || process.env.TW_DEBUG) throw error;
      warn(about(file, error));
      status = FAILURE;
    }
  }
  eraseProgress();
  editor.quit(status);
});
