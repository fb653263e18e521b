import { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { documentAt, openDocument, reloadDocument } from '../../editor/files/open.ts';
import { fillFrom } from '../../editor/files/piped.ts';
import type { StandIn } from '../../editor/files/stand-in.ts';
import { type Target, parseTarget } from '../../editor/files/targets.ts';
import { arrivalNotice, watchUser } from '../../editor/files/waiting.ts';
import { goTo } from '../../editor/go-to.ts';
import { type ChoiceParameter, text } from '../../editor/parameters.ts';
import { allEncodings } from '../../io/encodings/catalogue.ts';
import { locate } from '../../io/locate.ts';
import { type Entry, type Location, isRemote } from '../../io/location.ts';
import type { ReadOptions } from '../../io/read-text.ts';
import { UserError } from '../../runtime/errors.ts';
import { type Job, UNWATCHED } from '../../runtime/job.ts';
import { type Command, type Context, command } from '../command.ts';
import { folderPrefix } from '../files/paths.ts';

const DETECTED = 'auto';

export interface TargetOptions extends ReadOptions {
  /** Holds the place of what is coming, where there is no other text to type in meanwhile. */
  readonly standIn?: StandIn | undefined;
  /** From `watchUser`, if the wait began before this call. */
  readonly hasMovedOn?: () => boolean;
  /** Runs when the document is in place, before any key that was typed ahead of it. */
  readonly setUp?: (document: Document) => Promise<void>;
}

export const needsFile = ({ document }: Context): string | false =>
  !(document.location && document.entry) && `${document.name} has not been saved yet`;

/** The document's folder, or else the working folder. */
export const folderOf = ({ document }: Pick<Context, 'document'>): Location =>
  document.location?.parent() ?? locate('.');

export const readAs: ChoiceParameter = {
  kind: 'choice',
  label: 'Read as',
  initial: DETECTED,
  get choices() {
    const named = allEncodings().map(({ name, title }) => [name, title]);
    return { [DETECTED]: 'Auto-detect', ...Object.fromEntries(named) };
  },
};

export const readOptionsFor = (encoding: string): ReadOptions =>
  encoding === DETECTED ? {} : { encoding };

/** The document for a file, or else the entry of what is no file. */
async function fetch(
  editor: Editor,
  location: Location,
  options: ReadOptions,
  job: Job,
): Promise<Document | Entry> {
  const entry = documentAt(editor, location) ? undefined : await location.stat(job);
  const isFile = entry?.kind === 'other' ? isRemote(location) : entry?.kind !== 'folder';
  return entry && !isFile ? entry : openDocument(editor, location, { ...options, job });
}

async function readAfresh(editor: Editor, location: Location, options: ReadOptions): Promise<void> {
  const known = documentAt(editor, location);
  if (!known || !options.encoding || options.encoding === known.form.encoding) return;
  if (known.isModified) throw new UserError(`${known.name} is open, and has unsaved changes`);
  await reloadDocument(editor, known, location, options);
}

/**
 * Opens and shows whatever a user has named, and returns its document. A folder gets a disk browser
 * instead, and a FIFO or a device is read like a pipe.
 */
export async function openTarget(
  { editor, commands }: Context,
  { location, position }: Target,
  { standIn, setUp, hasMovedOn = watchUser(editor), ...options }: TargetOptions = {},
): Promise<Document | undefined> {
  const title = `Opening ${location.name}`;
  const typesOn = isRemote(location) || hasMovedOn();
  const isLate = (): boolean => (standIn ? !standIn.isInFront : typesOn && hasMovedOn());
  const wait = <Result>(work: (job: Job) => Promise<Result>): Promise<Result> =>
    standIn?.waitFor(title, work) ?? editor.tasks[typesOn ? 'runInBackground' : 'run'](title, work);
  await readAfresh(editor, location, options);
  const found = await wait((job) => fetch(editor, location, options, job));
  if (found instanceof Document) {
    // Keys may be flowing for the sake of another file that is still on its way.
    await editor.tasks.hold(async () => {
      const pane = standIn?.pane ?? editor.panes.active;
      if (standIn) standIn.giveWay(found);
      else if (isLate()) editor.notify(arrivalNotice(found.name));
      else editor.show(found);
      if (position) await goTo(editor, pane.viewOf(found), position);
      await setUp?.(found);
    });
    return found;
  }
  if (found.kind === 'other') {
    const document = editor.newDocument(location.id);
    void fillFrom(editor, document, location.read(UNWATCHED), options);
    await setUp?.(document);
    return document;
  }
  if (!commands.find('new-disk-browser')) throw new UserError(`${location.id} is a folder`);
  const browse = (): Promise<void> => commands.run('new-disk-browser', { path: location.id });
  if (isLate()) editor.notify(`${location.name} can be browsed now: open it again`);
  else await (standIn ? wait(browse) : browse());
  await editor.tasks.hold(() => standIn?.giveWay());
  return undefined;
}

export const openCommands: Command[] = [
  command({
    title: 'Open',
    summary: 'Open a file or a folder, or start a file that does not exist yet.',
    menu: 'file.open',
    verb: 'Open',
    parameters: { path: text({ label: 'File', role: 'path', required: true }), encoding: readAs },
    suggest: ({ document }) => ({ path: folderPrefix(document), encoding: DETECTED }),
    run: (context, { path, encoding }) =>
      openTarget(context, parseTarget(path), readOptionsFor(encoding)),
  }),
];
