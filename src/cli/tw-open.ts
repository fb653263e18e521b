/** Opening what is named on tw's command line. */
import { existsSync, fstatSync } from 'node:fs';
import { isatty } from 'node:tty';
import { lineCount } from '../buffer/lines.ts';
import { chooseLanguage } from '../commands/languages/detection.ts';
import { openTarget } from '../commands/opening/open.ts';
import type { Document } from '../editor/document.ts';
import type { Editor } from '../editor/editor.ts';
import { withEditorConfigLast } from '../editor/files/editor-config.ts';
import { fillFrom } from '../editor/files/piped.ts';
import { saveDocument } from '../editor/files/save.ts';
import { StandIn } from '../editor/files/stand-in.ts';
import { type Target, parseTarget } from '../editor/files/targets.ts';
import { type Position, offsetOf, parsePosition } from '../editor/go-to.ts';
import type { View } from '../editor/view.ts';
import { isRemote } from '../io/location.ts';
import { accountUrl, parseAddress } from '../io/remote/address.ts';
import { findLanguage } from '../languages/catalogue.ts';
import { UserError } from '../runtime/errors.ts';
import type { Shell } from '../ui/shell.ts';
import type { TwOptions } from './tw-options.ts';

const STANDARD_INPUT = '-';

/** A file to open, and the `+LINE` that goes with it. */
export interface Request {
  readonly name: string;
  position: Position | undefined;
}

interface Awaited {
  readonly target: Target;
  readonly standIn: StandIn;
}

function hasPipedInput(): boolean {
  const stats = fstatSync(0);
  return stats.isFIFO() || stats.isFile() || stats.isSocket();
}

/** `+LINE` goes with the next file, or at the end, with the last. */
export function requestsFrom(names: string[]): Request[] {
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

function openStandardInput(editor: Editor, { position }: Request, options: TwOptions): Document {
  if (isatty(0)) throw new UserError('Nothing is piped to standard input');
  const document = editor.newDocument(options.pipeTitle);
  const { view } = editor;
  if (!options.clean) document.markUnsaved();
  if (!isatty(1)) editor.output = document;
  const filling = fillFrom(editor, document, process.stdin, { encoding: options.encoding });
  if (position) goToOnArrival(view, position, filling);
  return document;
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

function lockBrowsedFiles(editor: Editor): void {
  const lock = (browsed: Document): void => void (browsed.isReadOnly ||= !!browsed.location);
  lock(editor.document);
  editor.opened.on(lock);
}

async function applyOptions(editor: Editor, document: Document, options: TwOptions): Promise<void> {
  if (options.readOnly) document.isReadOnly = true;
  if (options.language) chooseLanguage(document, findLanguage(options.language));
  if (options.createUnix) document.options.defaultLineEnding = 'lf';
  if ((options.create || options.createUnix) && document.location && !document.entry) {
    await saveDocument(editor, document, document.location);
  }
}

/** The first document comes to the front. */
function arrange(editor: Editor, documents: readonly Document[], options: TwOptions): void {
  const { panes } = editor;
  if (documents.length < 2) return;
  for (const document of documents.toReversed()) editor.show(document);
  if (!options.separateWindows) return;
  for (const document of documents.slice(1).reverse()) panes.show(document, panes.split('right'));
  panes.arrangeEvenly();
}

function isUnused({ editor, focused }: Shell): boolean {
  return !focused && editor.documents.every(({ location, isModified }) => !location && !isModified);
}

/**
 * Files on servers have stand-ins and are read last, so that the others can be used meanwhile. One
 * file that cannot be opened is a message. If none can, that is the program's failure.
 */
export async function openAll(
  shell: Shell,
  requests: readonly Request[],
  options: TwOptions,
): Promise<void> {
  const { editor, commands } = shell;
  const shown: Document[] = [];
  const awaitedByServer = new Map<string, Awaited[]>();
  const failures: unknown[] = [];
  const fail = (error: unknown): void => (failures.push(error), editor.report(error));
  const open = async (target: Target, standIn?: StandIn): Promise<Document | undefined> => {
    const { encoding } = options;
    const setUp = (document: Document): Promise<void> => applyOptions(editor, document, options);
    const document = await openTarget(commands.context(), target, { encoding, standIn, setUp });
    // A folder has a browser instead.
    if (!document && options.readOnly) lockBrowsedFiles(editor);
    return document;
  };
  const begin = async (request: Request): Promise<Document | undefined> => {
    if (request.name === STANDARD_INPUT) {
      const document = openStandardInput(editor, request, options);
      await applyOptions(editor, document, options);
      return document;
    }
    const { location, position = request.position } = parseTarget(request.name);
    if (!isRemote(location)) return open({ location, position });
    const standIn = new StandIn(editor, location.name);
    const server = accountUrl(parseAddress(location.id)!.account);
    if (!awaitedByServer.has(server)) awaitedByServer.set(server, []);
    awaitedByServer.get(server)!.push({ target: { location, position }, standIn });
    return standIn.document;
  };
  const beginAll = async (): Promise<void> => {
    for (const request of requests) {
      await begin(request).then((document) => document && shown.push(document), fail);
    }
    arrange(editor, shown, options);
  };
  await withEditorConfigLast(editor, beginAll, () => shell.drawPendingFrame());
  const openEach = async (awaited: Awaited[]): Promise<void> => {
    for (const { target, standIn } of awaited) await open(target, standIn).catch(fail);
  };
  // No server waits for another. The first begins last, so its task is shown, and Esc means it.
  await Promise.all([...awaitedByServer.values()].reverse().map(openEach));
  if (failures.length > 0 && failures.length === requests.length && isUnused(shell))
    throw failures[0];
}
