import type { Task } from '../../editor/tasks.ts';
import { byteSize } from '../../runtime/wording.ts';
import type { Shell } from '../shell.ts';
import { type Canvas, widthOf } from '../terminal/canvas.ts';
import { PLAIN, type Style } from '../terminal/style.ts';
import { wrapped } from '../widgets/text-fitting.ts';

type DrawRow = (row: Canvas) => void;

/** In order of importance: those that do not fit are left out. */
const HINTS = [
  ['menu-bar', 'Menus'],
  ['save', 'Save'],
  ['quit', 'Quit'],
  ['command-palette', 'Commands'],
  ['keys-help', 'Keys'],
  ['find', 'Find'],
  ['open', 'Open'],
  ['undo', 'Undo'],
] as const;

function drawHints(shell: Shell, row: Canvas): void {
  let x = row.write(0, 0, ' ', PLAIN);
  for (const [id, label] of HINTS) {
    const keys = shell.keymap.hintFor(id);
    if (!keys || x + widthOf(keys) + label.length + 1 > row.width) continue;
    const start = x;
    x = row.write(row.write(x, 0, keys, row.theme.hintKey), 0, ` ${label}  `, row.theme.hint);
    row.region(start, 0, x - start - 2).onClick(() => shell.choose(id));
  }
  row.span(x, 0, row.width, PLAIN);
}

function describeTask(shell: Shell, { title, done, total }: Task): string {
  const progress = total
    ? ` ${Math.floor((100 * done) / total)}%`
    : done
      ? ` ${byteSize(done)}`
      : '';
  return `${title}…${progress}  (${shell.keymap.hintFor('cancel')} cancels)`;
}

/** The rows at the bottom of the window: what is being asked, done or said, or else the hints. */
export function messageRows(shell: Shell, { width, theme }: Canvas, hasHints: boolean): DrawRow[] {
  const { editor, messages, keyboard } = shell;
  const rows: DrawRow[] = [];
  const add = (text: string, style: Style): void => {
    for (const line of wrapped(text, width - 2, 4))
      rows.push((row) => row.fill(style).write(1, 0, line, style));
  };
  for (const { text, severity } of messages.current) add(text, theme[severity]);
  const task = editor.tasks.running.findLast(({ isLong }) => isLong);
  if (task) add(describeTask(shell, task), theme.info);
  const asked = messages.prompt ?? (keyboard.pending && `${keyboard.pending} …`);
  if (asked) add(asked, theme.hintKey);
  return rows.length > 0 || !hasHints ? rows : [(row) => drawHints(shell, row)];
}

export function drawMessageRows(canvas: Canvas, rows: readonly DrawRow[]): void {
  rows.forEach((draw, y) => draw(canvas.row(y)));
}
