/** Everything that `menuItems` can name. */
import type { Registry } from '../../commands/registry.ts';
import { type Submenu, isSubmenu, nameInSettings } from './menu-items.ts';
import { barMenus, contextMenu } from './shown-menus.ts';

export interface MenuEntry {
  readonly name: string;
  readonly title: string;
  /** The menus that lead to it, from the bar down. None for a menu of the bar. */
  readonly parents: readonly MenuEntry[];
  /** A command's. */
  readonly summary?: string;
}

function entriesOf({ title, items }: Submenu, name: string, parents: MenuEntry[]): MenuEntry[] {
  const own = { name, title, parents };
  const inner = items.flatMap((item): MenuEntry[] => {
    if (item === 'separator') return [];
    const [itemName, path] = [nameInSettings(item, name), [...parents, own]];
    if (isSubmenu(item)) return entriesOf(item, itemName, path);
    return [{ name: itemName, title: item.title, parents: path, summary: item.summary }];
  });
  return [own, ...inner];
}

/** In the order of the menus. */
export function menuEntries(commands: Registry): MenuEntry[] {
  const menus = [...barMenus(commands), contextMenu(commands)];
  return menus.flatMap((menu) => entriesOf(menu, menu.title, []));
}
