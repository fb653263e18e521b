import { drawDrawer, drawerWidth } from './bars/drawer.ts';
import { drawMessageRows, messageRows } from './bars/message-line.ts';
import { drawStatusBar } from './bars/status-bar.ts';
import { drawMenuBar } from './menus/menu-bar.ts';
import { drawPanes } from './panes/pane-area.ts';
import type { Shell } from './shell.ts';
import type { Canvas } from './terminal/canvas.ts';
import type { Layer } from './terminal/display.ts';

/** The text is the last thing to go as the window shrinks. */
const ROWS_NEEDED = { menuBar: 6, hints: 8, statusBar: 3 };

/** The bottom layer: bars along the edges, and the panes in what is left. */
export function windowLayer(shell: Shell): Layer {
  return {
    place: ({ width, height }) => ({ left: 0, top: 0, width, height }),
    draw: (canvas) => drawWindow(shell, canvas),
  };
}

function drawWindow(shell: Shell, canvas: Canvas): void {
  const { settings } = shell.editor;
  const { width, height } = canvas;
  const hasHints = settings.get('showKeyHints') && height >= ROWS_NEEDED.hints;
  const hasStatus = settings.get('showStatusBar') && height >= ROWS_NEEDED.statusBar;
  const top = height >= ROWS_NEEDED.menuBar ? 1 : 0;
  const rows = messageRows(shell, canvas, hasHints).slice(0, Math.max(1, height >> 2));
  // Where there is no row of hints, a short message borrows the status bar's.
  const borrowsStatus = !hasHints && rows.length === 1;
  const bottom = height - (borrowsStatus ? 0 : rows.length) - Number(hasStatus);
  if (top > 0) drawMenuBar(shell, canvas.row(0));
  drawMiddle(shell, canvas.region(0, top, width, bottom - top));
  if (hasStatus) drawStatusBar(shell, canvas.row(bottom));
  drawMessageRows(canvas.region(0, height - rows.length), rows);
}

function drawMiddle(shell: Shell, canvas: Canvas): void {
  const drawer = drawerWidth(shell, canvas.width);
  const main = canvas.region(0, 0, canvas.width - drawer);
  let top = 0;
  let bottom = main.height;
  // Those at the top, such as browsers, have first call on the room.
  const panels = shell.panels.toSorted(
    (a, b) => Number(b.edge === 'top') - Number(a.edge === 'top'),
  );
  const areas = panels.map((panel) => {
    const height = Math.max(0, Math.min(panel.height(bottom - top), bottom - top - 1));
    const y = panel.edge === 'top' ? (top += height) - height : (bottom -= height);
    return { panel, area: main.region(0, y, main.width, height) };
  });
  drawPanes(shell, main.region(0, top, main.width, bottom - top));
  for (const { panel, area } of areas) {
    area.onClick(() => shell.openPanel(panel));
    panel.draw(area, shell.focused === panel);
  }
  if (drawer > 0) drawDrawer(shell, canvas.region(main.width, 0));
}
