import type { Command } from '../../commands/command.ts';
import { menuPath } from '../../commands/menus.ts';
import { attached } from '../../runtime/attached.ts';
import { menuTitle } from '../menus/menu-items.ts';
import { type Shell, screenCommand } from '../shell.ts';
import type { Feature } from '../surfaces.ts';

const MOST_REMEMBERED = 8;

const recentlyChosen = attached<Shell, { commands: Command[] }>(() => ({ commands: [] }));

export function whereInMenus({ menu, submenu = [] }: Command): string {
  return [...menuPath(menu), ...submenu].join(' ▸ ');
}

export const palette: Feature = {
  commands: [
    screenCommand({
      title: 'Command Palette',
      summary: 'Find any command by a few letters of its title.',
      menu: 'help.find',
      asks: true,
      async run({ shell, editor, commands, count }) {
        const recent = recentlyChosen(shell);
        const ordered = new Set([
          ...recent.commands.filter(({ id }) => commands.find(id)),
          ...commands.all,
        ]);
        const titled = [...ordered].map((command) => ({ command, title: menuTitle(command) }));
        if (shell.keymap.name === 'emacs') {
          const { EMACS_NAMES } = await import('../emacs/names.ts');
          for (const [title, id] of Object.entries(EMACS_NAMES)) {
            titled.push({ command: commands.get(id), title });
          }
        }
        const items = titled.map(({ command, title }) => ({
          value: command,
          title,
          detail: whereInMenus(command),
          note: shell.keymap.hintFor(command.id),
          summary: command.summary,
        }));
        const chosen = await editor.host.pick({ title: 'Commands', items });
        recent.commands = [...new Set([chosen, ...recent.commands])].slice(0, MOST_REMEMBERED);
        await commands.prompt(chosen.id, { count });
      },
    }),
  ],
};
