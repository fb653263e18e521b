import { MENUS } from '../../commands/menus.ts';
import { choice } from '../../editor/parameters.ts';
import { type Shell, screenCommand } from '../shell.ts';
import type { Feature } from '../surfaces.ts';
import type { Canvas, Point } from '../terminal/canvas.ts';
import { applyAgain } from './apply-again.ts';

const TITLES = MENUS.map(({ title }) => title);

/** Where each title stands in the bar, with the blank on either side of it. */
export function titlePlaces(barWidth: number): { x: number; width: number }[] {
  const roomy = TITLES.reduce((width, title) => width + title.length + 2, 0);
  const overlap = roomy > barWidth ? 1 : 0;
  let x = 0;
  return TITLES.map(({ length }) => ({
    x: (x += length + 2 - overlap) - length - 2 + overlap,
    width: length + 2,
  }));
}

export function drawMenuBar(shell: Shell, bar: Canvas): void {
  const { theme } = bar;
  let end = 0;
  titlePlaces(bar.width).forEach(({ x, width }, index) => {
    const menu = TITLES[index]!;
    end = bar.write(x, 0, ` ${menu} `, theme.bar);
    bar
      .region(x, 0, width)
      .onClick(() => shell.perform(() => shell.commands.run('menu-bar', { menu })));
  });
  bar.span(end, 0, bar.width, theme.bar);
}

const CONTEXT_MENU = [
  ['undo', 'redo'],
  ['cut', 'copy', 'paste', 'select-all'],
  ['find-selected-text', 'open-selection', 'find-definition', 'find-in-reference'],
  ['un-comment', 'change-case', 'spelling-panel'],
  ['set-marker', 'new-with-selection', 'save-selection'],
  ['split-right', 'split-down'],
];

const DOCUMENT_MENU = [
  ['save', 'save-as', 'save-all'],
  ['close', 'close-others'],
  ['new', 'copy-path', 'reveal-in-disk-browser'],
];

function popUp(
  title: string,
  summary: string,
  sections: string[][],
): ReturnType<typeof screenCommand> {
  return screenCommand({
    title,
    summary,
    menu: 'help.find',
    async run({ shell }) {
      const { openPopUpMenu } = await import('./open-menus.ts');
      const point: Point = shell.input.pointer ?? shell.display.cursor ?? { x: 0, y: 0 };
      await openPopUpMenu(shell, sections, point);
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
        await openMenuBar(shell, TITLES.indexOf(menu as never));
      },
    }),
    popUp('Context Menu', 'Open the short menu for the text, as a right click does.', CONTEXT_MENU),
    popUp(
      'Document Menu',
      'Open the short menu for the document, as a right click in the drawer does.',
      DOCUMENT_MENU,
    ),
  ],
};
