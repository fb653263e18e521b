import { isatty } from 'node:tty';
import { Editor } from '../editor/editor.ts';
import { resumeWork } from '../editor/files/resume.ts';
import { withoutPassword } from '../editor/files/targets.ts';
import { parseEncoding } from '../io/encodings/names.ts';
import { findLanguage } from '../languages/catalogue.ts';
import { UserError } from '../runtime/errors.ts';
import { extensionsOf } from '../scripting/extensions.ts';
import { runFirstCommand } from '../ui/preferences/first-command.ts';
import type { Shell } from '../ui/shell.ts';
import { launch } from './launch.ts';
import { runProgram } from './program.ts';
import { type Request, openAll, requestsFrom } from './tw-open.ts';
import type { TwOptions } from './tw-options.ts';

async function parse(words: string[]): Promise<{ options: TwOptions; names: string[] }> {
  // Most runs have no switch, and need not load the parser.
  if (!words.some((word) => /^-./.test(word))) return { options: {}, names: words };
  const { twParser } = await import('./tw-options.ts');
  const parser = twParser().parse(words, { from: 'user' });
  return { options: parser.opts(), names: parser.args };
}

async function begin(shell: Shell, requests: Request[], options: TwOptions): Promise<void> {
  const { editor } = shell;
  const { language } = options;
  // Plug-ins may add languages.
  await extensionsOf(editor).loaded;
  if (language && !findLanguage(language))
    throw new UserError(`Unknown language "${language}" (twtext list-languages names them)`);
  await openAll(shell, requests, options);
  const isBare = requests.length === 0 && !editor.output && !options.launch;
  await resumeWork(editor, { isBare }).catch((error) => editor.report(error));
  await extensionsOf(editor).runItems('startup', { isBare });
  if (isBare) runFirstCommand(shell);
}

runProgram('tw', async (words) => {
  const { options, names } = await parse(words);
  if (options.encoding) parseEncoding(options.encoding);
  // Other users of the machine can list a program's arguments.
  if (names.some((name) => withoutPassword(name) !== name)) process.title = 'tw';
  if (options.print) return (await import('./tw-print.ts')).printFiles(names, options);
  const requests = options.launch ? [] : requestsFrom(names);
  const editor = new Editor();
  if (options.keymap) editor.settings.override('keymap', options.keymap);
  extensionsOf(editor).isSafe = options.safe === true;
  // At the head of a pipeline, what is written in the first document goes down it.
  if (requests.length === 0 && !isatty(1)) editor.output = editor.newDocument();
  launch('tw', (shell) => begin(shell, requests, options), editor);
});
