import { locate } from '../../io/locate.ts';
import type { Entry } from '../../io/location.ts';
import { UNWATCHED } from '../../runtime/job.ts';
import type { Shell } from '../shell.ts';
import type { Keystroke } from '../surfaces.ts';
import type { Canvas } from '../terminal/canvas.ts';
import { List, stepOf } from '../widgets/list.ts';
import type { TextField } from '../widgets/text-field.ts';
import { shortened } from '../widgets/text-fitting.ts';

/** As in Emacs, typing `/etc` or `~/` after the suggested folder starts the path afresh. */
export function withoutShadowedPart(path: string): string {
  return /^[^/]*:/.test(path) ? path : path.replace(/^.*\/(?=\/|~\/|(?:s?ftps?):\/\/)/s, '');
}

function commonPrefix(names: readonly string[]): string {
  return names.reduce((prefix, name) => {
    const letters = [...prefix];
    while (!name.startsWith(letters.join(''))) letters.pop();
    return letters.join('');
  });
}

const nameOf = ({ name, kind }: Entry): string => (kind === 'folder' ? `${name}/` : name);

/** The names in the folder of a half-typed path. Tab completes, and the arrows choose. */
export class PathCompletion {
  private readonly list = new List(() => this.candidates.length);
  private listing: { folder: string; names: string[]; ready: Promise<void> } | undefined;
  /** Whether the user has moved into the list. Until then, Return takes the path as typed. */
  private isChoosing = false;
  /** The folder that Tab last waited for, so that an empty one does not trap the focus. */
  private awaited: string | undefined;

  constructor(
    private readonly shell: Shell,
    private readonly input: TextField,
  ) {
    input.changed.on(() => {
      this.isChoosing = false;
      this.list.select(0);
    });
  }

  private get parts(): { folder: string; start: string } {
    const path = withoutShadowedPart(this.input.value);
    const folder = /^(?:.*\/|[^/]*:)?/s.exec(path)![0];
    return { folder, start: path.slice(folder.length) };
  }

  private get candidates(): string[] {
    const { folder, start } = this.parts;
    if (this.listing?.folder !== folder) return [];
    const shown = this.listing.names.filter(
      (name) => start.startsWith('.') || !name.startsWith('.'),
    );
    const exact = shown.filter((name) => name.startsWith(start));
    return exact.length > 0
      ? exact
      : shown.filter((name) => name.toLowerCase().startsWith(start.toLowerCase()));
  }

  handleKey(stroke: Keystroke): boolean {
    if (stroke.name === 'tab') return this.complete();
    if (this.candidates.length === 0) return false;
    if (stroke.command === 'insert-line-break') return this.isChoosing && this.take().endsWith('/');
    const step = stepOf(stroke, 'vertical');
    if (this.isChoosing ? step < 0 && this.list.index === 0 : step > 0)
      this.isChoosing = !this.isChoosing;
    else return this.isChoosing && this.list.handleKey(stroke, true);
    return true;
  }

  draw(canvas: Canvas, focus: () => void): void {
    const { theme } = canvas;
    // A server is asked only on Tab: a half-typed host name may well be another's.
    if (!this.parts.folder.includes(':')) void this.read();
    const { candidates } = this;
    this.list.draw(canvas, {
      drawItem: (row, index, isSelected) => {
        const style = isSelected && this.isChoosing ? theme.chosen : theme.popupDim;
        row.fill(style).write(0, 0, shortened(candidates[index]!, row.width - 1), style);
      },
      clicked: (_index, { clicks }) => {
        focus();
        this.isChoosing = true;
        if (clicks === 2) this.shell.input.inject([{ type: 'key', key: { name: 'enter' } }]);
      },
    });
    this.list.drawThumb(canvas.region(canvas.width - 1, 0), theme.popupDim);
  }

  /** False if there is nothing to add, and Tab may move on. */
  private complete(): boolean {
    const { folder, start } = this.parts;
    if (this.isChoosing) return Boolean(this.take());
    const extend = (): boolean => {
      const { candidates } = this;
      const prefix = candidates.length > 0 ? commonPrefix(candidates) : '';
      if (prefix.length > start.length) this.input.value = folder + prefix;
      return prefix.length > start.length || (start !== '' && candidates.length > 1);
    };
    if (this.listing?.folder === folder && this.listing.names.length > 0) return extend();
    if (this.awaited === folder) return false;
    this.awaited = folder;
    this.shell.perform(() => this.read().then(extend));
    return true;
  }

  private take(): string {
    return (this.input.value = this.parts.folder + this.candidates[this.list.index]!);
  }

  private read(): Promise<void> {
    const { folder } = this.parts;
    if (this.listing?.folder === folder) return this.listing.ready;
    const names: string[] = [];
    const fill = async (): Promise<void> => {
      const entries = await locate(folder || '.').list(UNWATCHED);
      for (const name of entries.map(nameOf).sort((a, b) => a.localeCompare(b))) names.push(name);
      this.shell.redraw();
    };
    // A folder that is not there, or not ours to read, has nothing to offer.
    this.listing = { folder, names, ready: fill().catch(() => {}) };
    return this.listing.ready;
  }
}
