/** The menus as they are declared, and as the user has trimmed them. */
import { MENUS } from '../../commands/menus.ts';
import type { Registry } from '../../commands/registry.ts';
import { attached } from '../../runtime/attached.ts';
import type { Shell } from '../shell.ts';
import {
  CONTEXT_MENU_NAME,
  type Submenu,
  itemsOf,
  separated,
  withoutHidden,
} from './menu-items.ts';

export const TITLES: readonly string[] = MENUS.map(({ title }) => title);

const CONTEXT_MENU = [
  ['undo', 'redo'],
  ['cut', 'copy', 'paste', 'select-all'],
  ['find-selected-text', 'open-selection', 'find-definition', 'find-in-reference'],
  ['un-comment', 'change-case', 'spelling-panel'],
  ['set-marker', 'new-with-selection', 'save-selection'],
  ['split-right', 'split-down'],
];

const DOCUMENT_MENU = [
  ['save', 'save-as', 'save-all', 'print'],
  ['close', 'close-others'],
  ['new', 'copy-path', 'reveal-in-disk-browser'],
];

function popUpMenu(title: string, sections: string[][], commands: Registry): Submenu {
  const items = sections.map((ids) => ids.flatMap((id) => commands.find(id) ?? []));
  return { title, items: separated(items) };
}

export const contextMenu = (commands: Registry): Submenu =>
  popUpMenu(CONTEXT_MENU_NAME, CONTEXT_MENU, commands);

export const documentMenu = (commands: Registry): Submenu =>
  popUpMenu('Document Menu', DOCUMENT_MENU, commands);

export function barMenus({ all }: Registry): Submenu[] {
  return MENUS.map((menu) => ({ title: menu.title, items: itemsOf(menu, all) }));
}

export function shownMenus({ editor, commands }: Shell): Submenu[] {
  const shown = editor.settings.get('menuItems');
  return barMenus(commands)
    .map((menu) => ({ title: menu.title, items: withoutHidden(menu, shown) }))
    .filter(({ items }) => items.length > 0);
}

/** The bar is drawn with every frame, and changes only with the setting or the commands. */
const barFor = attached((_setting: object) => ({ commandCount: 0, titles: TITLES }));

export function shownTitles(shell: Shell): readonly string[] {
  const { settings } = shell.editor;
  if (!settings.isChosen('menuItems')) return TITLES;
  const bar = barFor(settings.get('menuItems'));
  const { length } = shell.commands.all;
  if (bar.commandCount !== length) bar.titles = shownMenus(shell).map(({ title }) => title);
  bar.commandCount = length;
  return bar.titles;
}
