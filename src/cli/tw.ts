import { existsSync, fstatSync } from 'node:fs';
import { isatty } from 'node:tty';
import { lineCount } from '../buffer/lines.ts';
import { chooseLanguage } from '../commands/languages/detection.ts';
import { openTarget } from '../commands/opening/open.ts';
import type { Document } from '../editor/document.ts';
import { Editor } from '../editor/editor.ts';
import { withEditorConfigLast } from '../editor/files/editor-config.ts';
import { fillFrom } from '../editor/files/piped.ts';
import { resumeWork } from '../editor/files/resume.ts';
import { saveDocument } from '../editor/files/save.ts';
import { parseTarget, withoutPassword } from '../editor/files/targets.ts';
import { type Position, offsetOf, parsePosition } from '../editor/go-to.ts';
import type { View } from '../editor/view.ts';
import { parseEncoding } from '../io/encodings/names.ts';
import { findLanguage } from '../languages/catalogue.ts';
import { UserError } from '../runtime/errors.ts';
import { extensionsOf } from '../scripting/extensions.ts';
import type { Shell } from '../ui/shell.ts';
import { launch } from './launch.ts';
import { runProgram } from './program.ts';
import type { TwOptions } from './tw-options.ts';

const STANDARD_INPUT = '-';

/** A file to open, and the `+LINE` that goes with it. */
interface Request {
  readonly name: string;
  position: Position | undefined;
}

async function parse(words: string[]): Promise<{ options: TwOptions; names: string[] }> {
  // Most runs have no switch, and need not load the parser.
  if (!words.some((word) => /^-./.test(word))) return { options: {}, names: words };
  const { twParser } = await import('./tw-options.ts');
  const parser = twParser().parse(words, { from: 'user' });
  return { options: parser.opts(), names: parser.args };
}

function hasPipedInput(): boolean {
  const stats = fstatSync(0);
  return stats.isFIFO() || stats.isFile() || stats.isSocket();
}

/** `+LINE` goes with the next file, or at the end, with the last. */
function requestsFrom(names: string[]): Request[] {
  const requests: Request[] = [];
  let position: Position | undefined;
  for (const name of names) {
    const asPosition = name.startsWith('+') && !existsSync(name) && parsePosition(name.slice(1));
    if (!asPosition) requests.push({ name, position });
    position = asPosition || undefined;
  }
  if (requests.length === 0 && hasPipedInput()) requests.push({ name: STANDARD_INPUT, position });
  if (position && requests.length > 0) requests.at(-1)!.position = position;
  return requests;
}

function openStandardInput(editor: Editor, { position }: Request, options: TwOptions): void {
  if (isatty(0)) throw new UserError('Nothing is piped to standard input');
  const document = editor.newDocument(options.pipeTitle);
  const { view } = editor;
  if (!options.clean) document.markUnsaved();
  if (!isatty(1)) editor.output = document;
  const filling = fillFrom(editor, document, process.stdin, { encoding: options.encoding });
  if (position) goToOnArrival(view, position, filling);
}

/** Goes to a place in piped text once it has come, unless the user has moved by then. */
function goToOnArrival(view: View, position: Position, filling: Promise<void>): void {
  let isWaiting = true;
  const settle = (isAllThere: boolean): void => {
    if (!isWaiting) return;
    const { text } = view;
    const isUnmoved = view.cursor === 0;
    // A column needs the whole of its line.
    const lastNeeded = position.line + (position.character ? 1 : 0);
    if (isUnmoved && !isAllThere && lineCount(text) < lastNeeded) return;
    isWaiting = false;
    stopWatching();
    if (isUnmoved) view.jumpTo(offsetOf(text, position));
  };
  // Later, so that every view has followed the edit first.
  const stopWatching = view.document.edited.on(() => queueMicrotask(() => settle(false)));
  void filling.then(() => settle(true));
}

/** `undefined` for a folder, which has a browser and no document of its own. */
async function open(
  shell: Shell,
  request: Request,
  options: TwOptions,
): Promise<Document | undefined> {
  const { editor, commands, focusedPanel } = shell;
  if (request.name === STANDARD_INPUT) openStandardInput(editor, request, options);
  else {
    const { location, position = request.position } = parseTarget(request.name);
    await openTarget(
      commands.context(),
      { location, position },
      { encoding: options.encoding, holdsKeys: true },
    );
  }
  const { document } = editor;
  if (shell.focusedPanel !== focusedPanel) {
    if (options.readOnly) {
      const lock = (browsed: Document): void => void (browsed.isReadOnly ||= !!browsed.location);
      lock(document);
      editor.opened.on(lock);
    }
    return undefined;
  }
  if (options.createUnix) document.options.defaultLineEnding = 'lf';
  if ((options.create || options.createUnix) && document.location && !document.entry) {
    await saveDocument(editor, document, document.location);
  }
  if (options.readOnly) document.isReadOnly = true;
  if (options.language) chooseLanguage(document, findLanguage(options.language));
  return document;
}

/** One file that cannot be opened is a message. If none can, that is the program's failure. */
async function openAll(shell: Shell, requests: Request[], options: TwOptions): Promise<void> {
  const { editor } = shell;
  const { panes } = editor;
  const opened: Document[] = [];
  const failures: unknown[] = [];
  for (const request of requests) {
    await open(shell, request, options).then(
      (document) => document && opened.push(document),
      (error) => failures.push(error),
    );
  }
  if (failures.length > 0 && failures.length === requests.length) throw failures[0];
  for (const failure of failures) editor.report(failure);
  if (opened.length < 2) return;
  for (const document of opened.toReversed()) editor.show(document);
  if (!options.separateWindows) return;
  for (const document of opened.slice(1).reverse()) panes.show(document, panes.split('right'));
  panes.arrangeEvenly();
}

async function begin(shell: Shell, requests: Request[], options: TwOptions): Promise<void> {
  const { editor } = shell;
  const { language } = options;
  // Plug-ins may add languages.
  await extensionsOf(editor).loaded;
  if (language && !findLanguage(language))
    throw new UserError(`Unknown language "${language}" (twtext list-languages names them)`);
  await withEditorConfigLast(
    editor,
    () => openAll(shell, requests, options),
    () => shell.drawPendingFrame(),
  );
  const isBare = requests.length === 0 && !editor.output && !options.launch;
  await resumeWork(editor, { isBare }).catch((error) => editor.report(error));
  await extensionsOf(editor).runItems('startup');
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
