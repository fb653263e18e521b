import type { Shell } from './shell.ts';
import type { Area, Drag, Mouse } from './terminal/canvas.ts';
import type { MouseReport } from './terminal/events.ts';

const DOUBLE_CLICK_MILLISECONDS = 400;

const contains = (area: Area, { x, y }: MouseReport): boolean =>
  x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;

/** Gives each mouse report to what was drawn under it, and a drag to what it began on. */
export class MouseRouter {
  private dragging: { area: Area; drag: Drag } | undefined;
  private lastPress: { report: MouseReport; time: number } | undefined;
  private clicks = 1;

  constructor(private readonly shell: Shell) {}

  route(report: MouseReport): void {
    const { shell, dragging } = this;
    // What the mouse points at is known only from an up-to-date frame.
    if (report.action !== 'wheel') shell.drawPendingFrame();
    if (report.action !== 'drag' && report.action !== 'wheel') this.dragging = undefined;
    if (report.action === 'drag' || report.action === 'up') {
      return dragging?.drag(this.within(dragging.area, report));
    }
    if (report.action === 'down') {
      this.countClick(report);
      shell.messages.clear();
      shell.commands.previous = undefined;
    }
    const target = shell.display.targets.findLast(({ area }) => contains(area, report));
    const drag = target?.handler(this.within(target.area, report));
    if (target && drag) this.dragging = { area: target.area, drag };
  }

  private countClick(report: MouseReport): void {
    const last = this.lastPress;
    const { x, y, button } = report;
    const isSamePlace =
      last?.report.x === x && last.report.y === y && last.report.button === button;
    const isRepeat = isSamePlace && Date.now() - last.time < DOUBLE_CLICK_MILLISECONDS;
    this.clicks = isRepeat ? (this.clicks % 3) + 1 : 1;
    this.lastPress = { report, time: Date.now() };
  }

  private within({ x, y }: Area, report: MouseReport): Mouse {
    return { ...report, x: report.x - x, y: report.y - y, clicks: this.clicks };
  }
}
