import type { Command } from '../../commands/command.ts';
import { clamp, wrapAround } from '../../runtime/numbers.ts';
import type { Shell } from '../shell.ts';
import { type Area, type Canvas, type Point, widthOf } from '../terminal/canvas.ts';
import { drawFrame, drawRule } from '../widgets/frame.ts';
import { List } from '../widgets/list.ts';
import { shortened } from '../widgets/text-fitting.ts';
import { type MenuItem, isSubmenu, menuTitle } from './menu-items.ts';

/** One open menu. */
export class DropDown {
  readonly list: List;
  /** Where it was last drawn, and the row there of its selected item. */
  area: Area = { x: 0, y: 0, width: 0, height: 0 };
  selectedRow = 0;

  constructor(
    private readonly shell: Shell,
    private readonly items: readonly MenuItem[],
  ) {
    this.list = new List(() => items.length);
  }

  get selected(): MenuItem | undefined {
    return this.items[this.list.index];
  }

  get width(): number {
    const widths = this.items.map(
      (item) => widthOf(this.titleOf(item)) + widthOf(this.noteOf(item)),
    );
    return Math.max(...widths, 8) + 8;
  }

  /** Goes round, to the next item that `accepts` takes. */
  step(direction: number, accepts: (title: string) => boolean = Boolean): void {
    for (let distance = 1; distance <= this.items.length; distance++) {
      const index = wrapAround(this.list.index + direction * distance, this.items.length);
      if (accepts(this.titleOf(this.items[index]!))) return this.list.select(index);
    }
  }

  draw(screen: Canvas, corner: Point, clicked: () => void): void {
    const { theme } = screen;
    const width = Math.min(this.width, screen.width);
    // The bar and the row of the summary stay in view.
    const height = Math.min(this.items.length + 2, Math.max(screen.height - 2, 3));
    const x = clamp(corner.x, 0, screen.width - width);
    const y = clamp(corner.y, 0, screen.height - 1 - height);
    const canvas = screen.region(x, y, width, height).onMouse(() => {});
    this.area = { x, y, width, height };
    this.list.draw(drawFrame(canvas), {
      drawItem: (row, index, isSelected) => {
        const item = this.items[index]!;
        if (isSelected) this.selectedRow = row.top;
        if (item === 'separator') return drawRule(canvas, row.top - canvas.top);
        const context = this.shell.commands.context();
        const command = isSubmenu(item) ? undefined : (item as Command);
        const isDim = Boolean(command?.whyNot?.(context));
        const chosen = isDim ? theme.idleChosen : theme.chosen;
        const style = isSelected ? chosen : isDim ? theme.popupDim : theme.popup;
        row.fill(style).write(0, 0, command?.isChecked?.(context) ? '✓' : '', style);
        row.writeEndingAt(row.width - 1, 0, this.noteOf(item), isSelected ? style : theme.popupDim);
        row.write(2, 0, shortened(this.titleOf(item), row.width - 3), style);
      },
      clicked,
    });
    this.list.drawThumb(canvas.region(width - 1, 1, 1, height - 2));
  }

  private titleOf(item: MenuItem): string {
    return item === 'separator' ? '' : isSubmenu(item) ? item.title : menuTitle(item);
  }

  private noteOf(item: MenuItem): string {
    return item === 'separator' ? '' : isSubmenu(item) ? '▸' : this.shell.keymap.hintFor(item.id);
  }
}
