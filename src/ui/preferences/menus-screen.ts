import { type Parameter, flag } from '../../editor/parameters.ts';
import { FIXED_MENU_ITEMS } from '../../editor/settings/groups/editor.ts';
import { type MenuEntry, menuEntries } from '../menus/menu-entries.ts';
import type { Shell } from '../shell.ts';
import { type Sequel, showSettings } from './settings-screen.ts';

function checkboxFor({ title, parents, summary }: MenuEntry): Parameter {
  const path = [...parents.slice(1).map((parent) => parent.title), title].join(' ▸ ');
  if (summary !== undefined) return flag({ label: path, initial: true, help: summary });
  return flag({ label: `${path} (all of it)`, initial: true });
}

/** A checkbox for each menu and each item. */
export function showMenus(shell: Shell): Promise<Sequel> {
  const { settings } = shell.editor;
  const entries = menuEntries(shell.commands).filter(
    ({ name }) => !FIXED_MENU_ITEMS.includes(name),
  );
  const groups: Record<string, Record<string, Parameter>> = {};
  for (const entry of entries) {
    (groups[(entry.parents[0] ?? entry).title] ??= {})[entry.name] = checkboxFor(entry);
  }
  const isHidden = (name: string): boolean => settings.get('menuItems')[name] === false;
  return showSettings(shell, {
    title: 'Menus',
    introduction:
      'What you hide still runs by key, palette and script. File ▸ Quit and Tools ▸ Preferences cannot be hidden.',
    groups,
    links: {},
    get: (name) => !isHidden(name),
    isOwn: isHidden,
    set: (name, value) =>
      settings.storePart(['menuItems', name], value === false ? false : undefined),
    remark(name) {
      const { parents } = entries.find((entry) => entry.name === name)!;
      const hider = parents.find((parent) => isHidden(parent.name));
      return hider ? `It is hidden with all of ${hider.title}.` : `In the file: "${name}".`;
    },
  });
}
