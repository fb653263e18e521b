import { clamp } from '../../runtime/numbers.ts';
import type { Shell } from '../shell.ts';
import type { KeyHint, Keystroke, Overlay } from '../surfaces.ts';
import { type Canvas, widthOf } from '../terminal/canvas.ts';
import type { Placement } from '../terminal/display.ts';
import type { Size } from '../terminal/terminal.ts';
import { drawFrame, padded } from '../widgets/frame.ts';
import { drawThumb, stepOf, wheelRows } from '../widgets/list.ts';
import { wrapped } from '../widgets/text-fitting.ts';
import { dialogHints } from './hints.ts';

/** Text to read and scroll. A line that starts with `# ` is a heading. */
export class Reader implements Overlay {
  readonly isFleeting = true;
  private readonly widest: number;
  private wrapping = { width: 0, lines: [''] };
  private top = 0;
  private page = 1;

  constructor(
    private readonly shell: Shell,
    private readonly title: string,
    private readonly content: string,
    readonly dismiss: () => void,
  ) {
    const lines = [`${title}    `, ...content.split('\n', 5000)];
    this.widest = clamp(Math.max(...lines.map(widthOf)), 24, 110);
  }

  handleKey(stroke: Keystroke): boolean {
    const { page } = this;
    const steps: Record<string, number | undefined> = {
      space: page,
      'page-down': page,
      'page-up': -page,
      pagedown: page,
      pageup: -page,
      home: -Infinity,
      end: Infinity,
    };
    const step = stepOf(stroke, 'vertical') || (steps[stroke.name] ?? steps[stroke.command ?? '']);
    if (step) this.top = clamp(this.top + step, 0, this.wrapping.lines.length - page);
    else if (stroke.name === 'enter' || stroke.name === 'q') this.dismiss();
    else return false;
    return true;
  }

  hints(): KeyHint[] {
    return dialogHints(this.shell, { down: 'Scroll', space: 'Next Page' }, 'Close');
  }

  place(screen: Size): Placement {
    const width = Math.max(1, Math.min(this.widest, screen.width - 4));
    if (width !== this.wrapping.width)
      this.wrapping = { width, lines: wrapped(this.content, width) };
    const height = Math.min(this.wrapping.lines.length + 2, Math.max(3, screen.height - 2));
    return { left: 'center', top: 'center', width: width + 4, height };
  }

  draw(canvas: Canvas): void {
    const { theme } = canvas;
    const { lines } = this.wrapping;
    const inside = padded(drawFrame(canvas, this.title));
    const { height } = inside;
    this.page = Math.max(1, height);
    this.top = clamp(this.top, 0, lines.length - height);
    lines.slice(this.top, this.top + height).forEach((line, y) => {
      const isHeading = line.startsWith('# ');
      inside.write(
        0,
        y,
        isHeading ? line.slice(2) : line,
        isHeading ? theme.popupMatch : theme.popup,
      );
    });
    canvas.onMouse((mouse) => void (this.top += wheelRows(mouse)));
    canvas.writeEndingAt(canvas.width - 2, canvas.height - 1, ' Esc closes ', theme.popupDim);
    if (lines.length <= height) return;
    const border = canvas.region(canvas.width - 1, 1, 1, height);
    drawThumb(border, this.top / lines.length, (this.top + height) / lines.length, theme.popup);
  }
}
