import { UserError } from '../../runtime/errors.ts';
import { wrapAround } from '../../runtime/numbers.ts';
import { type Answering, interact } from '../dialogs/interact.ts';
import type { Shell } from '../shell.ts';
import type { Keystroke, Overlay } from '../surfaces.ts';
import type { Canvas, Point } from '../terminal/canvas.ts';
import type { Placement } from '../terminal/display.ts';
import { PLAIN } from '../terminal/style.ts';
import type { Size } from '../terminal/terminal.ts';
import { stepOf } from '../widgets/list.ts';
import { shortened } from '../widgets/text-fitting.ts';
import { DropDown } from './drop-down.ts';
import { titlePlaces } from './menu-bar.ts';
import { type MenuItem, type Submenu, isSubmenu, withoutHidden } from './menu-items.ts';
import { shownMenus, shownTitles } from './shown-menus.ts';

/** An open menu and its open submenus. Its answer is the id of a command. */
class OpenMenus implements Overlay {
  private stack: DropDown[] = [];
  /** Which menu of the bar is open, unless this is a pop-up menu. */
  private barIndex: number | undefined;
  private titles: string[] = [];
  private corner: Point = { x: 0, y: 1 };

  constructor(
    private readonly shell: Shell,
    private readonly answering: Answering<string>,
  ) {}

  showBarMenu(index: number): this {
    const menus = shownMenus(this.shell);
    this.barIndex = wrapAround(index, menus.length);
    this.titles = menus.map(({ title }) => title);
    this.stack = [new DropDown(this.shell, menus[this.barIndex]!.items)];
    return this;
  }

  showAt(items: readonly MenuItem[], { x, y }: Point): this {
    this.corner = { x, y: y + 1 };
    this.stack = [new DropDown(this.shell, items)];
    return this;
  }

  dismiss(): void {
    if (this.stack.length > 1) this.stack.pop();
    else this.answering.cancel();
  }

  place({ width, height }: Size): Placement {
    return { left: 0, top: 0, width, height };
  }

  handleKey(stroke: Keystroke): boolean {
    const menu = this.stack.at(-1)!;
    const [down, right] = [stepOf(stroke, 'vertical'), stepOf(stroke, 'horizontal')];
    const letter = stroke.text?.trim().toLowerCase();
    if (down) menu.step(down);
    else if (right) this.goSideways(right);
    else if (stroke.command === 'insert-line-break' || stroke.name === 'space') this.activate(menu);
    else if (letter) menu.step(1, (title) => title.toLowerCase().startsWith(letter));
    else if (stroke.command === 'menu-bar') this.answering.cancel();
    else if (menu.list.handleKey(stroke)) {
      if (menu.selected === 'separator') menu.step(1);
    } else if (
      stroke.command &&
      stroke.command !== 'cancel' &&
      /^(ctrl|alt|cmd)/.test(stroke.name)
    ) {
      // The key that a menu shows beside an item works while it is showing.
      this.answering.answer(stroke.command);
    } else return false;
    return true;
  }

  draw(screen: Canvas): void {
    screen.onClick(() => this.answering.cancel());
    this.drawSummary(screen.row(screen.height - 1));
    let corner = this.barIndex === undefined ? this.corner : this.drawTitle(screen, this.barIndex);
    this.stack.forEach((menu, depth) => {
      menu.draw(screen, corner, () => {
        this.stack.length = depth + 1;
        this.activate(menu);
      });
      const { x, width } = menu.area;
      const innerWidth = this.stack[depth + 1]?.width ?? 0;
      const goesLeft = x + width + innerWidth > screen.width && x >= innerWidth;
      corner = { x: goesLeft ? x - innerWidth : x + width, y: Math.max(1, menu.selectedRow - 1) };
    });
  }

  private drawTitle(screen: Canvas, open: number): Point {
    const places = titlePlaces(this.titles, screen.width);
    places.forEach(({ x, width }, index) => {
      const title = screen.region(x, 0, width, 1);
      if (index === open) title.write(0, 0, ` ${this.titles[index]} `, screen.theme.chosen);
      else title.onClick(() => this.showBarMenu(index));
    });
    return { x: places[open]!.x, y: 1 };
  }

  private drawSummary(row: Canvas): void {
    const item = this.stack.at(-1)!.selected;
    const command = typeof item === 'object' && !isSubmenu(item) ? item : undefined;
    const text = command?.whyNot?.(this.shell.commands.context()) || command?.summary;
    row.fill(PLAIN).write(1, 0, shortened(text ?? '', row.width - 2), row.theme.info);
  }

  private goSideways(direction: number): void {
    const menu = this.stack.at(-1)!;
    if (direction > 0 && isSubmenu(menu.selected)) this.activate(menu);
    else if (direction < 0 && this.stack.length > 1) this.stack.pop();
    else if (this.barIndex !== undefined) this.showBarMenu(this.barIndex + direction);
  }

  private activate(menu: DropDown): void {
    const item = menu.selected;
    if (item === 'separator') menu.step(1);
    else if (isSubmenu(item)) this.stack.push(new DropDown(this.shell, item.items));
    else if (item && !item.whyNot?.(this.shell.commands.context())) this.answering.answer(item.id);
  }
}

async function runChosen(shell: Shell, show: (menus: OpenMenus) => OpenMenus): Promise<void> {
  const id = await interact<string>(shell, (answering) => show(new OpenMenus(shell, answering)));
  await shell.commands.prompt(id);
}

/** For a menu that is hidden, the first opens. */
export function openMenuBar(shell: Shell, title: string): Promise<void> {
  const index = Math.max(0, shownTitles(shell).indexOf(title));
  return runChosen(shell, (menus) => menus.showBarMenu(index));
}

export function openPopUpMenu(shell: Shell, menu: Submenu, point: Point): Promise<void> {
  const items = withoutHidden(menu, shell.editor.settings.get('menuItems'));
  if (items.length === 0)
    throw new UserError(`The ${menu.title} is hidden: see Menus in Preferences`);
  return runChosen(shell, (menus) => menus.showAt(items, point));
}
