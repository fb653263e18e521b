import { documentAt, openDocument, reloadDocument } from '../../editor/files/open.ts';
import { fillFrom } from '../../editor/files/piped.ts';
import { type Target, parseTarget } from '../../editor/files/targets.ts';
import { arrivalNotice, watchUser } from '../../editor/files/waiting.ts';
import { goTo } from '../../editor/go-to.ts';
import { type ChoiceParameter, text } from '../../editor/parameters.ts';
import { allEncodings } from '../../io/encodings/catalogue.ts';
import { locate } from '../../io/locate.ts';
import type { Location } from '../../io/location.ts';
import type { ReadOptions } from '../../io/read-text.ts';
import { UserError } from '../../runtime/errors.ts';
import { type Job, UNWATCHED } from '../../runtime/job.ts';
import { type Command, type Context, command } from '../command.ts';
import { folderPrefix } from '../files/paths.ts';

const DETECTED = 'auto';

export interface OpenOptions extends ReadOptions {
  /** Keys wait even for a server, since they are meant for the file that is coming. */
  readonly holdsKeys?: boolean;
  /** From `watchUser`, if the wait began before this call. */
  readonly hasMovedOn?: () => boolean;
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

/**
 * Opens and shows whatever a user has named. A folder gets a disk browser, and a FIFO or a device
 * is read like a pipe.
 */
export async function openTarget(
  { editor, commands }: Context,
  { location, position }: Target,
  { holdsKeys, hasMovedOn = watchUser(editor), ...options }: OpenOptions = {},
): Promise<void> {
  const isRemote = location.localPath === undefined;
  const typesOn = !holdsKeys && (isRemote || hasMovedOn());
  const wait = <Result>(work: (job: Job) => Promise<Result>): Promise<Result> =>
    editor.tasks[typesOn ? 'runInBackground' : 'run'](`Opening ${location.name}`, work);
  const known = documentAt(editor, location);
  const entry = known ? undefined : await wait((job) => location.stat(job));
  if (entry?.kind === 'folder' && commands.find('new-disk-browser')) {
    if (typesOn && hasMovedOn())
      return editor.notify(`${location.name} can be browsed now: open it again`);
    return commands.run('new-disk-browser', { path: location.id });
  }
  if (entry?.kind === 'other' && !isRemote) {
    void fillFrom(editor, editor.newDocument(location.id), location.read(UNWATCHED), options);
    return;
  }
  if (known && options.encoding && options.encoding !== known.form.encoding) {
    if (known.isModified) throw new UserError(`${known.name} is open, and has unsaved changes`);
    await reloadDocument(editor, known, location, options);
  }
  const document = await wait(() => openDocument(editor, location, options));
  if (typesOn && hasMovedOn()) return editor.notify(arrivalNotice(document.name));
  const view = editor.show(document);
  if (position) await goTo(editor, view, position);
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
