import { type Command, hasDialog } from '../../commands/command.ts';
import type { MenuOutline } from '../../commands/menus.ts';

/** Its items are hidden apart from those of the same commands in the menu bar. */
export const CONTEXT_MENU_NAME = 'Context Menu';

export interface Submenu {
  readonly title: string;
  readonly items: readonly MenuItem[];
}

export type MenuItem = Command | Submenu | 'separator';

export function isSubmenu(item: MenuItem | undefined): item is Submenu {
  return typeof item === 'object' && 'items' in item;
}

/** With an ellipsis if it asks something before it acts. */
export function menuTitle(command: Command): string {
  return command.asks || hasDialog(command) ? `${command.title}…` : command.title;
}

export function separated(sections: readonly (readonly MenuItem[])[]): MenuItem[] {
  return sections
    .filter(({ length }) => length > 0)
    .flatMap((section, index) => (index > 0 ? ['separator' as const, ...section] : section));
}

/** Commands in order, with those that share a `submenu` gathered where the first of them is. */
function nested(commands: readonly Command[], depth = 0): MenuItem[] {
  const seen = new Set<string>();
  return commands.flatMap((command): MenuItem[] => {
    const title = command.submenu?.[depth];
    if (title === undefined) return [command];
    if (seen.has(title)) return [];
    seen.add(title);
    const inner = commands.filter(({ submenu }) => submenu?.[depth] === title);
    return [{ title, items: nested(inner, depth + 1) }];
  });
}

export function itemsOf({ parts }: MenuOutline, commands: readonly Command[]): MenuItem[] {
  const sections: MenuItem[][] = [];
  parts.forEach((part, index) => {
    if (typeof part === 'string')
      return sections.push(nested(commands.filter(({ menu }) => menu === part)));
    if (typeof parts[index - 1] !== 'object' && !part.isJoined) sections.push([]);
    const items = itemsOf(part, commands);
    return items.length > 0 && sections.at(-1)!.push({ title: part.title, items });
  });
  return separated(sections);
}

/** What `menuItems` calls a submenu: "Edit > Emacs". A command goes by its id. */
export function nameInSettings(item: Command | Submenu, menuName: string): string {
  if (isSubmenu(item)) return `${menuName} > ${item.title}`;
  return menuName === CONTEXT_MENU_NAME ? `${menuName} > ${item.id}` : item.id;
}

/** Leaves no line at an end or beside another, and no empty submenu. */
export function withoutHidden(
  { title: menuName, items }: Submenu,
  shown: Readonly<Record<string, boolean>>,
): MenuItem[] {
  if (shown[menuName] === false) return [];
  const sections: MenuItem[][] = [[]];
  for (const item of items) {
    if (item === 'separator') sections.push([]);
    else if (isSubmenu(item)) {
      const inner = withoutHidden({ ...item, title: nameInSettings(item, menuName) }, shown);
      if (inner.length > 0) sections.at(-1)!.push({ ...item, items: inner });
    } else if (shown[nameInSettings(item, menuName)] !== false) sections.at(-1)!.push(item);
  }
  return separated(sections);
}
