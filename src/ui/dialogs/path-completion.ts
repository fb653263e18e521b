import { workOn } from '../../editor/files/waiting.ts';
import type { Task } from '../../editor/tasks.ts';
import { locate } from '../../io/locate.ts';
import type { Entry } from '../../io/location.ts';
import { knowledgeOf } from '../../io/remote/accounts.ts';
import { parseAddress } from '../../io/remote/address.ts';
import { type Bookmark, serverBookmarks } from '../../io/remote/bookmarks.ts';
import { attached } from '../../runtime/attached.ts';
import { type Job, UNWATCHED } from '../../runtime/job.ts';
import { lazy } from '../../runtime/loading.ts';
import { HIDDEN_FILES_KEY, showsHiddenFiles, toggleHiddenFiles } from '../opening/hidden-files.ts';
import type { Shell } from '../shell.ts';
import type { Keystroke, Overlay } from '../surfaces.ts';
import type { Canvas } from '../terminal/canvas.ts';
import type { Input } from '../terminal/events.ts';
import { List, stepOf } from '../widgets/list.ts';
import type { TextField } from '../widgets/text-field.ts';
import { shortened } from '../widgets/text-fitting.ts';

/** As in Emacs, typing `/etc` or `~/` after the suggested folder starts the path afresh. */
export function withoutShadowedPart(path: string): string {
  const rest = path.replace(/^.*\/(?=s?ftps?:\/\/)/s, '');
  return /^[^/]*:/.test(rest) ? rest : rest.replace(/^.*\/(?=\/|~\/)/s, '');
}

function commonPrefix(names: readonly string[]): string {
  return names.reduce((prefix, name) => {
    const letters = [...prefix];
    while (!name.startsWith(letters.join(''))) letters.pop();
    return letters.join('');
  });
}

const nameOf = ({ name, kind }: Entry): string => (kind === 'folder' ? `${name}/` : name);

/** A server is first asked only on Tab: a half-typed host name may well be another's. */
function mayListUnasked(folder: string): boolean {
  try {
    const address = parseAddress(folder);
    return !address || knowledgeOf(address.account).home !== undefined;
  } catch {
    return false;
  }
}

const ROWS = 7;
const RETURN: Input = { type: 'key', key: { name: 'enter' } };

/** Of a dialog's path fields, the one that has the focus, or had it last, or else is first. */
const leaderOf = attached<Overlay, { completion?: PathCompletion }>(() => ({}));

interface Candidate {
  readonly label: string;
  /** What the field holds once it is chosen. */
  readonly path: string;
}

interface Listing {
  readonly folder: string;
  /** `undefined` until they have come. */
  names?: string[];
  hasFailed?: boolean;
}

/** A Tab that is waiting for its folder. */
interface Request {
  readonly task: Task;
  /** Return was pressed meanwhile, and is meant for the completed path. */
  isAccepted: boolean;
}

/**
 * The names in the folder of a half-typed path, or the bookmarks while a URL has no path yet.
 * Tab completes, and the arrows choose.
 */
export class PathCompletion {
  private readonly list = new List(() => this.candidates.length);
  private readonly bookmarks = lazy(serverBookmarks);
  private listing: Listing | undefined;
  private request: Request | undefined;
  private dialog: Overlay | undefined;
  /** Whether the user has moved into the list. Until then, Return takes the path as typed. */
  private isChoosing = false;

  constructor(
    private readonly shell: Shell,
    private readonly input: TextField,
  ) {
    input.changed.on(() => this.startAfresh());
  }

  /** The rows that it wants. A dialog has room for only one list. */
  get height(): number {
    const { overlay } = this.shell;
    const leader = leaderOf((this.dialog ??= overlay!));
    if (!leader.completion || overlay?.field === this.input.view) leader.completion = this;
    return leader.completion === this ? ROWS : 0;
  }

  private get parts(): { folder: string; start: string; isAtHost: boolean } {
    const path = withoutShadowedPart(this.input.value);
    const folder = /^(?:.*\/|[^/]*:)?/s.exec(path)![0];
    return { folder, start: path.slice(folder.length), isAtHost: /^\w+:\/\/$/.test(folder) };
  }

  private get candidates(): Candidate[] {
    const { folder, start, isAtHost } = this.parts;
    const lowered = start.toLowerCase();
    if (isAtHost) {
      const fits = ({ name, url }: Bookmark): boolean =>
        `${name} ${url}`.toLowerCase().includes(lowered);
      return this.bookmarks()
        .filter(fits)
        .map(({ name, url }) => ({ label: `${name}  ${url}`, path: url }));
    }
    const names = (this.listing?.folder === folder && this.listing.names) || [];
    const showsHidden = start.startsWith('.') || showsHiddenFiles(this.shell.editor);
    const shown = names.filter((name) => showsHidden || !name.startsWith('.'));
    const exact = shown.filter((name) => name.startsWith(start));
    const fitting =
      exact.length > 0 ? exact : shown.filter((name) => name.toLowerCase().startsWith(lowered));
    // In a URL, a per cent sign would start an escape.
    const isUrl = /^\w+:\/\//.test(folder);
    return fitting.map((label) => ({
      label,
      path: folder + (isUrl ? label.replace(/%(?=[\da-f]{2})/gi, '%25') : label),
    }));
  }

  handleKey(stroke: Keystroke): boolean {
    const { request } = this;
    if (request && stroke.command === 'cancel') return (request.task.cancel(), true);
    if (request && stroke.command === 'insert-line-break') return (request.isAccepted = true);
    if (stroke.name === 'tab') return request !== undefined || this.complete();
    if (stroke.name === HIDDEN_FILES_KEY) return (this.toggleHidden(), true);
    if (this.candidates.length === 0) return false;
    if (stroke.command === 'insert-line-break') return this.isChoosing && this.take().endsWith('/');
    const step = stepOf(stroke, 'vertical');
    if (this.isChoosing ? step < 0 && this.list.index === 0 : step > 0)
      this.isChoosing = !this.isChoosing;
    else return this.isChoosing && this.list.handleKey(stroke, true);
    return true;
  }

  draw(canvas: Canvas, focus: () => void): void {
    if (this.height === 0) return;
    const { theme } = canvas;
    const { folder } = this.parts;
    // A folder that is not there, or not ours to read, has nothing to offer.
    if (this.listing?.folder !== folder && mayListUnasked(folder))
      this.read(folder, UNWATCHED).catch(() => {});
    const { candidates } = this;
    const listed = canvas.region(0, 0, canvas.width, Math.max(1, canvas.height - 1));
    this.list.draw(listed, {
      drawItem: (row, index, isSelected) => {
        const style = isSelected && this.isChoosing ? theme.chosen : theme.popupDim;
        row.fill(style).write(0, 0, shortened(candidates[index]!.label, row.width - 1), style);
      },
      clicked: (_index, { clicks }) => {
        focus();
        this.isChoosing = true;
        if (clicks === 2) this.shell.input.inject([RETURN]);
      },
    });
    this.list.drawThumb(listed.region(canvas.width - 1, 0), theme.popupDim);
    this.drawSwitch(canvas.row(listed.height));
  }

  private drawSwitch(row: Canvas): void {
    const { editor, keymap } = this.shell;
    const label = `[${showsHiddenFiles(editor) ? 'x' : ' '}] Show hidden files  `;
    const x = row.write(0, 0, label, row.theme.popup);
    row.write(x, 0, keymap.describe(HIDDEN_FILES_KEY), row.theme.popupDim);
    row.region(0, 0, x).onClick(() => this.toggleHidden());
  }

  private toggleHidden(): void {
    toggleHiddenFiles(this.shell.editor);
    this.startAfresh();
  }

  private startAfresh(): void {
    this.isChoosing = false;
    this.request?.task.cancel();
    this.request = undefined;
    this.list.select(0);
  }

  /** False if there is nothing to add, and Tab may move on. */
  private complete(): boolean {
    const { folder, start, isAtHost } = this.parts;
    if (this.isChoosing) return Boolean(this.take());
    if (isAtHost) return start !== '' && this.candidates.length === 1 && Boolean(this.take());
    const extend = (): boolean => {
      const paths = this.candidates.map(({ path }) => path);
      const prefix = paths.length > 0 ? commonPrefix(paths) : '';
      const isLonger = prefix.length > folder.length + start.length;
      if (isLonger) this.input.value = prefix;
      return isLonger || (start !== '' && paths.length > 1);
    };
    const known = this.listing?.folder === folder ? this.listing : undefined;
    if (known?.names) return extend();
    // A server may answer next time. A missing folder here must not trap the focus.
    if (known?.hasFailed && !folder.includes(':')) return false;
    this.shell.perform(() => this.extendOnceListed(folder, extend));
    return true;
  }

  /** Typing goes on while a server is slow, and then stands as it was typed. */
  private async extendOnceListed(folder: string, extend: () => void): Promise<void> {
    const { editor, input } = this.shell;
    const place = locate(folder || '.');
    const { isAccepted } = await workOn(editor, place, 'Listing the folder', async (task) => {
      const request = (this.request = { task, isAccepted: false });
      try {
        await this.read(folder, task);
        task.signal.throwIfAborted();
        return request;
      } finally {
        if (this.request === request) this.request = undefined;
      }
    });
    extend();
    if (isAccepted && this.shell.overlay?.field === this.input.view) input.inject([RETURN]);
  }

  private take(): string {
    return (this.input.value = this.candidates[this.list.index]!.path);
  }

  private async read(folder: string, job: Job): Promise<void> {
    const listing: Listing = (this.listing = { folder });
    try {
      const entries = await locate(folder || '.').list(job);
      listing.names = entries.map(nameOf).sort((a, b) => a.localeCompare(b));
    } finally {
      listing.hasFailed = !listing.names;
      this.shell.redraw();
    }
  }
}
