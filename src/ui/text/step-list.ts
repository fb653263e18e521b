import { wrapAround } from '../../runtime/numbers.ts';
import { dialogHints } from '../dialogs/hints.ts';
import type { Answering } from '../dialogs/interact.ts';
import type { Shell } from '../shell.ts';
import type { KeyHint, Keystroke, Overlay } from '../surfaces.ts';
import type { Canvas } from '../terminal/canvas.ts';
import type { Placement } from '../terminal/display.ts';
import type { Size } from '../terminal/terminal.ts';
import { type Button, drawButtons } from '../widgets/buttons.ts';
import { drawFrame, drawRule, padded } from '../widgets/frame.ts';
import { type List, stepOf } from '../widgets/list.ts';
import { shortened, wrapped } from '../widgets/text-fitting.ts';

/** Each button's label, and the index of the letter that presses it. */
const STEP_ACTIONS = { Add: 0, Edit: 0, Up: 0, Down: 0, 'On/Off': 0, Remove: 0 };
const FACTORY_ACTIONS = { Try: 0, Save: 0, 'Save As': 2, Close: 0 };

export type Action = keyof typeof STEP_ACTIONS | keyof typeof FACTORY_ACTIONS;

const KEYS: Readonly<Record<string, Action>> = {
  space: 'On/Off',
  delete: 'Remove',
  'alt+up': 'Up',
  'alt+down': 'Down',
};

export interface StepRow {
  readonly title: string;
  readonly detail: string;
  readonly isDisabled: boolean;
  /** Why it could not run. */
  readonly problem: string | undefined;
}

export interface StepListing {
  readonly title: string;
  readonly rows: readonly StepRow[];
  readonly list: List;
  /** How the last action went. */
  readonly note: { readonly text: string; readonly isError: boolean } | undefined;
}

/** A factory's steps and the buttons that change them. It answers with the one that is pressed. */
export class StepList implements Overlay {
  private readonly rows: Button[][];
  /** An index into all of the buttons. */
  private focus: number;

  constructor(
    private readonly shell: Shell,
    private readonly listing: StepListing,
    private readonly answering: Answering<Action>,
  ) {
    this.rows = [STEP_ACTIONS, FACTORY_ACTIONS].map((actions) =>
      Object.entries(actions).map(([label, letter]) => ({
        label,
        letter,
        press: () => answering.answer(label as Action),
      })),
    );
    this.focus = listing.rows.length > 0 ? 1 : 0;
  }

  dismiss(): void {
    this.answering.answer('Close');
  }

  handleKey(stroke: Keystroke): boolean {
    const buttons = this.rows.flat();
    const action = stroke.command === 'save' ? 'Save' : KEYS[stroke.name];
    const step = stepOf(stroke, 'horizontal') || { tab: 1, 'shift+tab': -1 }[stroke.name];
    const typed = stroke.text?.toLowerCase();
    const lettered = buttons.find(({ label, letter }) => label[letter!]!.toLowerCase() === typed);
    if (action) this.answering.answer(action);
    else if (step) this.focus = wrapAround(this.focus + step, buttons.length);
    else if (stroke.command === 'insert-line-break') buttons[this.focus]!.press();
    else if (lettered) lettered.press();
    else return this.listing.list.handleKey(stroke);
    return true;
  }

  hints(): KeyHint[] {
    return dialogHints(
      this.shell,
      { enter: this.rows.flat()[this.focus]!.label, tab: 'Next' },
      'Close',
    );
  }

  place(screen: Size): Placement {
    const height = Math.min(Math.max(6, this.listing.rows.length) + 8, screen.height - 2);
    return { left: 'center', top: 'center', width: Math.min(76, screen.width), height };
  }

  draw(canvas: Canvas): void {
    const { theme } = canvas;
    const { title, rows, list, note } = this.listing;
    const inside = drawFrame(canvas, title);
    const listed = inside.region(0, 0, inside.width, Math.max(1, inside.height - 6));
    if (rows.length === 0) listed.write(1, 0, 'No steps yet. Add the first.', theme.popupDim);
    list.draw(listed, {
      drawItem: (row, index, isSelected) => drawStep(row, rows[index]!, index, isSelected),
      clicked: (_index, { x, clicks }) => {
        if (x >= 1 && x <= 3) this.answering.answer('On/Off');
        else if (clicks > 1) this.answering.answer('Edit');
      },
    });
    list.drawThumb(canvas.region(canvas.width - 1, 1, 1, listed.height));
    drawRule(canvas, listed.height + 1);
    const below = padded(inside).region(0, listed.height + 1);
    const { problem, detail = '' } = rows[list.index] ?? {};
    const style = (note ? note.isError : problem) ? theme.popupError : theme.popupDim;
    wrapped(note?.text ?? problem ?? detail, below.width, 2).forEach((line, y) =>
      below.write(0, y, line, style),
    );
    drawButtons(below.row(2), this.rows[0]!, this.focus);
    drawButtons(below.row(4), this.rows[1]!, this.focus - this.rows[0]!.length);
  }
}

function drawStep(row: Canvas, step: StepRow, index: number, isSelected: boolean): void {
  const { theme } = row;
  const own = step.isDisabled ? theme.popupDim : step.problem ? theme.popupError : theme.popup;
  const [plain, dim] = isSelected ? [theme.chosen, theme.chosen] : [own, theme.popupDim];
  const label = `[${step.isDisabled ? ' ' : 'x'}] ${String(index + 1).padStart(2)} ${step.title}`;
  const start = Math.max(34, row.fill(plain).write(1, 0, label, plain) + 2);
  row.write(start, 0, shortened(step.problem ?? step.detail, row.width - start - 1), dim);
}
