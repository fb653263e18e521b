import { COMPARE_WITH_DISK } from '../../commands/files/saving.ts';
import { diskState } from '../../editor/files/disk-state.ts';
import type { Shell } from '../shell.ts';
import type { Panel } from '../surfaces.ts';
import type { Canvas } from '../terminal/canvas.ts';
import { type Button, buttonsWidth, drawButtons } from '../widgets/buttons.ts';
import { shortened } from '../widgets/text-fitting.ts';

/**
 * Asks about a change on disk to the active document. It comes unbidden, so unlike a dialog it
 * never has the keyboard: a word being typed cannot answer it.
 */
export class ConflictBanner implements Panel {
  readonly edge = 'top';

  constructor(private readonly shell: Shell) {}

  /** Shows or hides itself, to suit the active document. */
  update(): void {
    const { shell } = this;
    const isWanted = diskState(shell.editor.document).conflict?.isDismissed === false;
    if (isWanted === shell.panels.includes(this)) return;
    if (isWanted) shell.panels.unshift(this);
    else shell.closePanel(this);
  }

  height(): number {
    return 1;
  }

  handleKey(): boolean {
    return false;
  }

  dismiss(): void {
    const { conflict } = diskState(this.shell.editor.document);
    if (conflict) conflict.isDismissed = true;
    this.update();
  }

  draw(canvas: Canvas): void {
    const { shell } = this;
    const buttons: Button[] = [
      { label: 'Revert', press: () => shell.choose('revert') },
      ...(shell.commands.find(COMPARE_WITH_DISK)
        ? [{ label: 'Compare', press: () => shell.choose(COMPARE_WITH_DISK) }]
        : []),
      { label: `Keep Mine (${shell.keymap.hintFor('cancel')})`, press: () => this.dismiss() },
    ];
    const { warning } = canvas.theme;
    const room = canvas.width - buttonsWidth(buttons) - 3;
    canvas.fill(warning).onClick(() => {});
    canvas.write(1, 0, shortened('Changed on disk', room > 0 ? room : canvas.width), warning);
    if (room > 0) drawButtons(canvas.region(0, 0, canvas.width - 1), buttons, -1);
  }
}
