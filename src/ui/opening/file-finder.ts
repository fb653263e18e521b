import { basename, dirname } from 'node:path';
import type { Context } from '../../commands/command.ts';
import { placesFor } from '../../commands/opening/file-index.ts';
import { type NameMatch, NameSearch } from '../../commands/opening/name-search.ts';
import { openTarget } from '../../commands/opening/open.ts';
import { isUrl } from '../../commands/opening/references.ts';
import { type Target, parseTarget } from '../../editor/files/targets.ts';
import { parsePosition } from '../../editor/go-to.ts';
import { Task } from '../../editor/tasks.ts';
import type { View } from '../../editor/view.ts';
import { locate } from '../../io/locate.ts';
import { UserError } from '../../runtime/errors.ts';
import { clamp } from '../../runtime/numbers.ts';
import { dialogHints } from '../dialogs/hints.ts';
import { type Answering, interact } from '../dialogs/interact.ts';
import type { Shell } from '../shell.ts';
import type { KeyHint, Keystroke, Overlay } from '../surfaces.ts';
import type { Canvas } from '../terminal/canvas.ts';
import type { Placement } from '../terminal/display.ts';
import type { Size } from '../terminal/terminal.ts';
import { drawFrame, drawRule, padded } from '../widgets/frame.ts';
import { List } from '../widgets/list.ts';
import { TextField } from '../widgets/text-field.ts';
import { shortened } from '../widgets/text-fitting.ts';

const TITLE = 'Open File by Name';

/** Splits `name:line:column`. */
function parseQuery(typed: string): Pick<Target, 'position'> & { name: string } {
  const [, name, place = ''] = /^(.*?)(?::(\d+(?::\d+)?)?:?)?$/s.exec(typed.trim())!;
  return { name: name!, position: parsePosition(place) };
}

function targetOf({ path }: NameMatch, typed: string): Target {
  return { location: locate(path), position: parseQuery(typed).position };
}

/** A list of files that narrows as the user types, and fills while the folders are walked. */
class FileFinder implements Overlay {
  readonly isFleeting = true;
  private readonly query: TextField;
  private readonly list = new List(() => this.matches.length);
  private matches: NameMatch[] = [];
  private searching: { task: Task; done: Promise<void> } | undefined;
  /** Whether the list is of an earlier query, or has yet to be chosen from. */
  private isUnchosen = true;

  constructor(
    private readonly shell: Shell,
    private readonly search: NameSearch,
    query: string,
    private readonly answering: Answering<Target>,
  ) {
    this.query = new TextField(shell.editor.settings, query);
    this.query.changed.on(() => this.restart());
    this.restart();
  }

  get field(): View {
    return this.query.view;
  }

  dismiss(): void {
    this.searching?.task.cancel();
    this.answering.cancel();
  }

  handleKey(stroke: Keystroke): boolean {
    if (stroke.command === 'insert-line-break') this.shell.perform(() => this.accept());
    else if (this.list.handleKey(stroke, true)) this.isUnchosen = false;
    else return false;
    return true;
  }

  hints(): KeyHint[] {
    return dialogHints(this.shell, { enter: 'Open', down: 'Next', up: 'Previous' });
  }

  place({ width, height }: Size): Placement {
    const top = height > 12 ? 2 : 0;
    const rows = Math.min(Math.max(18, height >> 1), height - 2 * top);
    return { left: 'center', top, width: clamp(width - 6, 20, 84), height: rows };
  }

  draw(canvas: Canvas): void {
    const { theme } = canvas;
    const inside = drawFrame(canvas, TITLE);
    const placeholder = 'Part of a name, wildcards or a path, and any :line';
    this.query.draw(padded(inside).row(0), { hasFocus: true, placeholder });
    drawRule(canvas, 2);
    if (this.searching) canvas.writeEndingAt(canvas.width - 2, 2, ' Searching… ', theme.popupDim);
    else if (this.matches.length === 0) {
      const note = isUrl(this.query.value) ? 'Return opens this URL' : 'No file matches';
      inside.write(1, 2, note, theme.popupDim);
    }
    this.list.draw(inside.region(0, 2), {
      drawItem: (row, index, isSelected) => {
        const { title } = this.matches[index]!;
        const [plain, dim] = isSelected
          ? [theme.chosen, theme.chosen]
          : [theme.popup, theme.popupDim];
        const x = row.fill(plain).write(1, 0, shortened(basename(title), row.width - 2), plain) + 2;
        if (title.includes('/'))
          row.write(x, 0, shortened(dirname(title), row.width - x - 1, 'start'), dim);
      },
      clicked: () => {
        this.isUnchosen = false;
        this.shell.perform(() => this.accept());
      },
    });
    this.list.drawThumb(canvas.region(canvas.width - 1, 3, 1, inside.height - 2));
  }

  private restart(): void {
    this.searching?.task.cancel();
    this.isUnchosen = true;
    const task = new Task(TITLE, true);
    const done = this.fill(task)
      .catch((error) => this.shell.editor.report(error))
      .finally(() => {
        if (this.searching?.task === task) this.searching = undefined;
        this.shell.redraw();
      });
    this.searching = { task, done };
  }

  private async fill(task: Task): Promise<void> {
    for await (const matches of this.search.matches(parseQuery(this.query.value).name, task)) {
      if (task.signal.aborted) return;
      const chosen = this.isUnchosen ? undefined : this.matches[this.list.index]?.path;
      this.matches = matches;
      this.list.select(matches.findIndex(({ path }) => path === chosen));
      this.shell.redraw();
    }
  }

  /** Return may come before the list has caught up with the typing, and then means its best. */
  private async accept(): Promise<void> {
    const { searching, query } = this;
    if (isUrl(query.value)) return this.answering.answer(parseTarget(query.value.trim()));
    if (searching && this.isUnchosen) {
      await this.shell.editor.tasks.run('Searching', ({ signal }) => {
        signal.addEventListener('abort', () => searching.task.cancel());
        return searching.done;
      });
      if (searching.task.signal.aborted) return;
    }
    const chosen = this.matches[this.list.index];
    if (chosen) this.answering.answer(targetOf(chosen, query.value));
  }
}

/** Opens the best match for `name`. If that is empty, the user chooses, starting from `query`. */
export async function openFileByName(
  context: Context & { readonly shell: Shell },
  { name, query }: { name: string; query: string },
): Promise<void> {
  const { editor, shell } = context;
  const walking = new Task(TITLE, true);
  const search = new NameSearch(placesFor(context), walking);
  const finding = name
    ? editor.tasks.run(`Looking for ${name}`, async (job) => {
        let best: NameMatch | undefined;
        for await (const matches of search.matches(parseQuery(name).name, job)) [best] = matches;
        if (!best) throw new UserError(`No file matches ${name}`);
        return targetOf(best, name);
      })
    : interact<Target>(shell, (answering) => new FileFinder(shell, search, query, answering));
  await openTarget(context, await finding.finally(() => walking.cancel()));
}
