/** `tw -p`, which needs no terminal. */
import { isatty } from 'node:tty';
import { BUILT_IN_COMMANDS } from '../commands/built-in.ts';
import { chooseLanguage } from '../commands/languages/detection.ts';
import { preferredPrinting } from '../commands/printing/parameters.ts';
import { printOnPaper } from '../commands/printing/printing.ts';
import { Registry } from '../commands/registry.ts';
import type { Document } from '../editor/document.ts';
import { Editor } from '../editor/editor.ts';
import { diskState } from '../editor/files/disk-state.ts';
import { openDocument } from '../editor/files/open.ts';
import { withSettings } from '../editor/files/reading.ts';
import { locate } from '../io/locate.ts';
import { readStream } from '../io/read-stream.ts';
import { installRemoteQuestions } from '../io/remote/questions.ts';
import { TTY_QUESTIONS } from '../io/remote/tty-questions.ts';
import { findLanguage } from '../languages/catalogue.ts';
import { UserError, describeError } from '../runtime/errors.ts';
import { loadExtensions } from '../scripting/extensions.ts';
import { FAILURE, complain } from './program.ts';
import { showProgress } from './progress.ts';
import type { TwOptions } from './tw-options.ts';

async function read(editor: Editor, name: string, options: TwOptions): Promise<Document> {
  const { encoding, pipeTitle = 'standard input' } = options;
  if (name !== '-') {
    const location = locate(name);
    const document = await openDocument(editor, location, { encoding, isAsLeft: true });
    if (!document.entry) throw new UserError(`${location.id}: no such file`);
    if (diskState(document).damage)
      throw new UserError(`${location.id}: only a part could be read`);
    return document;
  }
  if (isatty(0)) throw new UserError('Name the files to print, or pipe text in');
  const { text, form, damage } = await editor.tasks.run('Reading', (job) =>
    readStream(process.stdin, withSettings(editor.settings, { encoding }), job),
  );
  if (damage) throw new UserError(damage);
  return editor.newDocument(pipeTitle, text, form);
}

export async function printFiles(names: readonly string[], options: TwOptions): Promise<void> {
  const editor = new Editor();
  const eraseProgress = showProgress(editor.tasks);
  const warn = (message: string): void => (eraseProgress(), complain('tw', message));
  editor.notified.on((message, severity) => severity !== 'info' && warn(message));
  editor.settings.load().forEach(warn);
  installRemoteQuestions(TTY_QUESTIONS);
  // Plug-ins may add languages.
  const commands = new Registry(editor).add(BUILT_IN_COMMANDS);
  await loadExtensions(commands, { safe: options.safe === true });
  const language = options.language ? findLanguage(options.language) : undefined;
  if (options.language && !language) throw new UserError(`Unknown language "${options.language}"`);
  let status = 0;
  for (const name of names.length > 0 ? names : ['-']) {
    try {
      const document = await read(editor, name, options);
      if (language) chooseLanguage(document, language);
      await printOnPaper({ editor, document }, preferredPrinting(document));
      editor.close(document);
    } catch (error) {
      warn(describeError(error));
      status = FAILURE;
    }
  }
  eraseProgress();
  editor.quit(status);
}
