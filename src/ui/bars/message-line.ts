import type { Keymap } from '../../editor/keys/keymap.ts';
import type { Task } from '../../editor/tasks.ts';
import { attached } from '../../runtime/attached.ts';
import { byteSize, counted } from '../../runtime/wording.ts';
import type { Shell } from '../shell.ts';
import type { KeyHint } from '../surfaces.ts';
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

/** They are drawn with every frame, and change only with the keymap. */
const standardHints = attached((shell: Shell) =>
  attached((keymap: Keymap): KeyHint[] =>
    HINTS.map(([id, label]) => ({
      keys: keymap.hintFor(id),
      label,
      press: () => shell.choose(id),
    })),
  ),
);

function hintsFor(shell: Shell): readonly KeyHint[] {
  const { focused, panels } = shell;
  const own = focused
    ? focused.hints?.()
    : panels.findLast((panel) => panel.hintsForText)?.hintsForText!();
  return own ?? standardHints(shell)(shell.keymap);
}

/** Draws the hints that fit. */
function drawHints(row: Canvas, hints: readonly KeyHint[]): void {
  let x = row.write(0, 0, ' ', PLAIN);
  for (const { keys, label, press } of hints) {
    if (!keys || x + widthOf(keys) + widthOf(label) + 1 > row.width) continue;
    const from = x;
    x = row.write(row.write(x, 0, keys, row.theme.hintKey), 0, ` ${label}  `, row.theme.hint);
    if (press) row.region(from, 0, x - from - 2).onClick(press);
  }
  row.span(x, 0, row.width, PLAIN);
}

function describeTask({ keymap, input }: Shell, { title, done, total }: Task): string {
  const progress = total
    ? ` ${Math.floor((100 * done) / total)}%`
    : done
      ? ` ${byteSize(done)}`
      : '';
  const [cancel, early] = [keymap.hintFor('cancel'), input.earlyCount];
  const note = early
    ? `${counted(early, 'key')} typed ahead; ${cancel} takes that back`
    : `${cancel} cancels`;
  return `${title}…${progress}  (${note})`;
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
  return rows.length > 0 || !hasHints ? rows : [(row) => drawHints(row, hintsFor(shell))];
}

export function drawMessageRows(canvas: Canvas, rows: readonly DrawRow[]): void {
  rows.forEach((draw, y) => draw(canvas.row(y)));
}
