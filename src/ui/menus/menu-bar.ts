import type { Registry } from '../../commands/registry.ts';
import { choice } from '../../editor/parameters.ts';
import { type Shell, screenCommand } from '../shell.ts';
import type { Feature } from '../surfaces.ts';
import type { Canvas, Point } from '../terminal/canvas.ts';
import { applyAgain } from './apply-again.ts';
import type { Submenu } from './menu-items.ts';
import { TITLES, contextMenu, documentMenu, shownTitles } from './shown-menus.ts';

/** Where each title stands in the bar, with the blank on either side of it. */
export function titlePlaces(
  titles: readonly string[],
  barWidth: number,
): { x: number; width: number }[] {
  const roomy = titles.reduce((width, title) => width + title.length + 2, 0);
  const overlap = roomy > barWidth ? 1 : 0;
  let x = 0;
  return titles.map(({ length }) => ({
    x: (x += length + 2 - overlap) - length - 2 + overlap,
    width: length + 2,
  }));
}

export function drawMenuBar(shell: Shell, bar: Canvas): void {
  const { theme } = bar;
  let end = 0;
  const titles = shownTitles(shell);
  titlePlaces(titles, bar.width).forEach(({ x, width }, index) => {
    const menu = titles[index]!;
    end = bar.write(x, 0, ` ${menu} `, theme.bar);
    bar
      .region(x, 0, width)
      .onClick(() => shell.perform(() => shell.commands.run('menu-bar', { menu })));
  });
  bar.span(end, 0, bar.width, theme.bar);
}

function popUp(
  title: string,
  summary: string,
  menuFrom: (commands: Registry) => Submenu,
): ReturnType<typeof screenCommand> {
  return screenCommand({
    title,
    summary,
    menu: 'help.find',
    async run({ shell }) {
      const { openPopUpMenu } = await import('./open-menus.ts');
      const point: Point = shell.input.pointer ?? shell.display.cursor ?? { x: 0, y: 0 };
      await openPopUpMenu(shell, menuFrom(shell.commands), point);
    },
  });
}

export const menus: Feature = {
  commands: [
    applyAgain,
    screenCommand({
      title: 'Menu Bar',
      summary: 'Open the menus.',
      menu: 'help.find',
      parameters: {
        menu: choice<string>({
          label: 'Menu',
          choices: Object.fromEntries(TITLES.map((title) => [title, title])),
          initial: 'File',
          hidden: true,
        }),
      },
      async run({ shell }, { menu }) {
        const { openMenuBar } = await import('./open-menus.ts');
        await openMenuBar(shell, menu);
      },
    }),
    popUp('Context Menu', 'Open the short menu for the text, as a right click does.', contextMenu),
    popUp(
      'Document Menu',
      'Open the short menu for the document, as a right click in the drawer does.',
      documentMenu,
    ),
  ],
};
