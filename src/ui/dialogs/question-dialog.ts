import type { Question } from '../../editor/host.ts';
import { clamp, wrapAround } from '../../runtime/numbers.ts';
import type { Shell } from '../shell.ts';
import type { KeyHint, Keystroke, Overlay } from '../surfaces.ts';
import { type Canvas, widthOf } from '../terminal/canvas.ts';
import type { Placement } from '../terminal/display.ts';
import type { Size } from '../terminal/terminal.ts';
import { type Button, buttonsWidth, drawButtons } from '../widgets/buttons.ts';
import { drawFrame, padded } from '../widgets/frame.ts';
import { stepOf } from '../widgets/list.ts';
import { wrapped } from '../widgets/text-fitting.ts';
import { dialogHints } from './hints.ts';
import type { Answering } from './interact.ts';

/** A message and a row of buttons. */
export class QuestionDialog<Answer extends string> implements Overlay {
  private readonly buttons: Button[];
  private focus: number;

  constructor(
    private readonly shell: Shell,
    private readonly question: Question<Answer>,
    private readonly answering: Answering<Answer>,
  ) {
    const taken = new Set(['c']);
    this.buttons = question.answers.map((label) => {
      const letter = [...label.toLowerCase()].findIndex(
        (one) => /[a-z]/.test(one) && !taken.has(one),
      );
      taken.add(label[letter]?.toLowerCase() ?? '');
      return { label, press: () => answering.answer(label), ...(letter < 0 ? {} : { letter }) };
    });
    this.buttons.push({ label: 'Cancel', press: () => this.dismiss(), letter: 0 });
    this.focus = question.isRisky ? this.buttons.length - 1 : 0;
  }

  dismiss(): void {
    this.answering.cancel();
  }

  handleKey(stroke: Keystroke): boolean {
    const { buttons } = this;
    const step = stepOf(stroke, 'horizontal') || { tab: 1, 'shift+tab': -1 }[stroke.name];
    const typed = stroke.text?.toLowerCase();
    const lettered = buttons.find(
      ({ label, letter = -1 }) => typed && label[letter]?.toLowerCase() === typed,
    );
    // Those used to answering y or n can.
    const yesOrNo = typed === 'y' ? buttons[0] : typed === 'n' ? this.refusal : undefined;
    if (step) this.focus = wrapAround(this.focus + step, buttons.length);
    else if (stroke.command === 'insert-line-break' || typed === ' ') buttons[this.focus]!.press();
    else if (lettered ?? yesOrNo) (lettered ?? yesOrNo)!.press();
    else return false;
    return true;
  }

  hints(): KeyHint[] {
    return dialogHints(this.shell, { enter: this.buttons[this.focus]!.label, tab: 'Next' });
  }

  place(screen: Size): Placement {
    const { message, title } = this.question;
    const widest = Math.max(...[title, ...message.split('\n')].map(widthOf));
    const inner = Math.min(
      Math.max(clamp(widest, 30, 66), buttonsWidth(this.buttons)),
      screen.width - 4,
    );
    return {
      left: 'center',
      top: 'center',
      width: inner + 4,
      height: wrapped(message, inner).length + 5,
    };
  }

  draw(canvas: Canvas): void {
    const inside = padded(drawFrame(canvas, this.question.title));
    const top = inside.height > 3 ? 1 : 0;
    wrapped(this.question.message, inside.width, inside.height - 1 - top).forEach((line, y) =>
      inside.write(0, top + y, line, canvas.theme.popup),
    );
    drawButtons(inside.row(inside.height - 1), this.buttons, this.focus);
  }

  private get refusal(): Button {
    return this.buttons.find(({ label }) => /^(Don't|No)\b/.test(label)) ?? this.buttons.at(-1)!;
  }
}
