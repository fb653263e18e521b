import type { Span, Text } from '../../buffer/text.ts';
import type { LineRange } from '../../diff/compare.ts';
import { type PairSide, SIDES } from '../../diff/pair.ts';
import type { SideBySide } from '../../editor/compare/side-by-side.ts';
import { clamp } from '../../runtime/numbers.ts';
import { counted, grouped } from '../../runtime/wording.ts';
import { excerptOf } from '../../search/excerpt.ts';
import { drawExcerpt, tintFor } from '../browser/rows.ts';
import type { Shell } from '../shell.ts';
import type { KeyHint, Keystroke, Panel } from '../surfaces.ts';
import { type Canvas, widthOf } from '../terminal/canvas.ts';
import { PLAIN, type Style } from '../terminal/style.ts';
import { List, stepOf } from '../widgets/list.ts';

/** With fewer rows than this to share with the text, the list shows only while it has the keyboard. */
const ROWS_FOR_LIST = 15;

const BUTTONS = [
  ['apply-to-old', '« To Old'],
  ['apply-to-new', 'To New »'],
  ['apply-part-to-old', '‹ Part'],
  ['apply-part-to-new', 'Part ›'],
  ['previous-difference', '↑'],
  ['next-difference', '↓'],
] as const;

const HINTS = [
  ['next-difference', 'Next'],
  ['apply-to-old', 'To Old'],
  ['apply-to-new', 'To New'],
  ['menu-bar', 'Menus'],
  ['quit', 'Quit'],
  ['save-all', 'Save All'],
  ['next-pane', 'Other Side'],
  ['differences-list', 'List'],
] as const;

function linesOf({ firstLine, lineCount }: LineRange): string {
  if (lineCount === 0) return firstLine > 1 ? `after ${firstLine - 1}` : 'start';
  return lineCount === 1 ? `${firstLine}` : `${firstLine}–${firstLine + lineCount - 1}`;
}

/** What is worth showing of a part is its first word, which may be some lines down. */
function withoutLeadingBlanks(text: Text, { from, to }: Span, range: Span): Span {
  const blanks = text.bytes(from, Math.min(to, from + 1000)).findIndex((byte) => byte > 0x20);
  if (blanks >= 0) return { from: from + blanks, to };
  return from < range.to ? { from, to } : { from: range.from, to: range.from };
}

/** Below the two panes: buttons, and a list of the differences that follows the cursor. */
export class DifferencesPanel implements Panel {
  readonly edge = 'bottom';
  private readonly list = new List(() => this.count);
  private followed = -1;

  /** `leave` is what Cancel does in the text. */
  constructor(
    private readonly shell: Shell,
    private readonly session: SideBySide,
    private readonly leave: () => void,
  ) {}

  /** Cancel has other work while something is selected, and Emacs's is pressed far too freely. */
  get dismiss(): (() => void) | undefined {
    const { editor, focusedPanel, keymap } = this.shell;
    const { selection } = editor.view;
    const isFree = selection.isEmpty && selection.ranges.length === 1 && !keymap.escapeIsMeta;
    return isFree && this.session.isInFront && focusedPanel !== this ? this.leave : undefined;
  }

  get hintsForText(): (() => KeyHint[]) | undefined {
    const { shell } = this;
    const hint = ([id, label]: (typeof HINTS)[number]): KeyHint => ({
      keys: shell.keymap.hintFor(id),
      label,
      press: () => shell.choose(id),
    });
    return this.session.isInFront ? () => HINTS.map(hint) : undefined;
  }

  private get count(): number {
    return this.session.comparison.differences.length;
  }

  hints(): KeyHint[] {
    const { keymap } = this.shell;
    const labels = { left: 'Apply to Old', right: 'Apply to New', enter: 'Edit' };
    return Object.entries(labels).map(([key, label]) => ({ keys: keymap.describe(key), label }));
  }

  height(available: number): number {
    if (!this.session.isInFront) return 0;
    const hasList = available >= ROWS_FOR_LIST || this.shell.focusedPanel === this;
    // It does not shrink with the list, so that the text stays put as differences come and go.
    return 1 + (hasList ? clamp(Math.floor(available / 5), 1, 8) : 0);
  }

  /** Left and Right apply towards the pane on that side. */
  handleKey(stroke: Keystroke): boolean {
    const { shell } = this;
    const sideways = stepOf(stroke, 'horizontal');
    if (sideways) shell.choose(sideways < 0 ? 'apply-to-old' : 'apply-to-new');
    else if (stroke.name === 'enter' || stroke.name === 'tab') shell.focusedPanel = undefined;
    else if (stroke.command === 'undo' || stroke.command === 'redo') shell.choose(stroke.command);
    else if (this.list.handleKey(stroke)) this.goTo(this.list.index);
    else return false;
    return true;
  }

  draw(canvas: Canvas, hasFocus: boolean): void {
    if (canvas.height === 0) return;
    const { theme, width } = canvas.fill(PLAIN);
    const { index: current } = this.session;
    if (current >= 0 && current !== this.followed) this.list.select(current);
    this.followed = current;
    this.drawHeader(canvas.row(0), hasFocus);
    const selected = hasFocus ? theme.chosen : theme.idleChosen;
    this.list.draw(canvas.region(0, 1, width - 1), {
      drawItem: (row, index) => this.drawRow(row, index, index === current ? selected : PLAIN),
      clicked: (index) => this.goTo(index),
    });
    if (canvas.height > 1) this.list.drawThumb(canvas.region(width - 1, 1), theme.scrollThumb);
    if (hasFocus) canvas.hideCursor();
  }

  private goTo(index: number): void {
    const { shell } = this;
    if (index >= 0)
      shell.perform(() => shell.commands.run('go-to-difference', { difference: index + 1 }));
  }

  private get tally(): string {
    const { count } = this;
    const { index } = this.session;
    if (count === 0) return 'No differences';
    return index < 0
      ? counted(count, 'difference')
      : `Difference ${grouped(index + 1)} of ${grouped(count)}`;
  }

  private drawHeader(row: Canvas, hasFocus: boolean): void {
    const { shell } = this;
    const { theme, width } = row;
    row.fill(theme.navigation);
    const end = row.write(1, 0, this.tally, hasFocus ? theme.activeNavigation : theme.navigation);
    row.write(width - 2, 0, '×', theme.navigation);
    row.region(width - 3, 0).onClick(() => shell.choose('close-comparison'));
    if (this.count === 0) return;
    const faces = BUTTONS.map(([id, label]) => ({
      id,
      face: theme.appearance.colours ? ` ${label} ` : `[${label}]`,
    }));
    const needed = (): number => faces.reduce((sum, { face }) => sum + widthOf(face) + 1, 3);
    while (faces.length > 0 && needed() >= width - end) faces.splice(-2);
    let x = width - needed();
    for (const { id, face } of faces) {
      const button = row.region(x, 0, widthOf(face)).onClick(() => shell.choose(id));
      x += button.write(0, 0, face, theme.button) + 1;
    }
  }

  private drawRow(row: Canvas, index: number, base: Style): void {
    const half = row.fill(base).width >> 1;
    for (const side of SIDES) {
      this.drawSide(
        side === 'old' ? row.region(0, 0, half) : row.region(half + 1, 0),
        index,
        side,
        base,
      );
    }
  }

  private drawSide(cell: Canvas, index: number, side: PairSide, base: Style): void {
    const { comparison } = this.session;
    const { differences, texts } = comparison;
    const difference = differences[index]!;
    const range = difference[side];
    const tint = tintFor(cell, base, base !== PLAIN);
    const digits = String(differences.at(-1)![side].firstLine).length;
    const column = Math.max(digits + 6, 2 * digits + 1);
    const x = cell.write(1, 0, `${linesOf(range).padStart(column)}  `, tint('dim'));
    if (range.lineCount === 0) return;
    const part = comparison.knownParts(difference)?.[0]?.[side] ?? range;
    const excerpt = excerptOf(texts[side], withoutLeadingBlanks(texts[side], part, range));
    const emphasis = tint(base === PLAIN ? (side === 'old' ? 'removed' : 'added') : 'matched');
    drawExcerpt(cell.region(x, 0), excerpt, base, emphasis);
  }
}
