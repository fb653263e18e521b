import { closeDocuments } from '../../commands/files/closing.ts';
import { listedDocuments } from '../../commands/window/documents.ts';
import type { Document } from '../../editor/document.ts';
import { attached } from '../../runtime/attached.ts';
import { type Shell, screenCommand, shellOf } from '../shell.ts';
import type { Feature } from '../surfaces.ts';
import type { Canvas, Mouse } from '../terminal/canvas.ts';
import { List } from '../widgets/list.ts';
import { shortened } from '../widgets/text-fitting.ts';
import { markOf } from './navigation-bar.ts';

const WIDTH = 24;
/** By itself it opens only beside 80 columns of text and their margins. */
const ROOMY_WINDOW = 86 + WIDTH;

const lists = attached((shell: Shell) => new List(() => shell.editor.documents.length));

export function drawerWidth({ editor }: Shell, windowWidth: number): number {
  const setting = editor.settings.get('documentsDrawer');
  const isUseful =
    editor.documents.length > 1 && editor.panes.all.length === 1 && windowWidth >= ROOMY_WINDOW;
  const isShown = setting === 'always' || (setting === 'auto' && isUseful);
  return isShown ? Math.min(WIDTH, windowWidth >> 1) : 0;
}

function click(shell: Shell, document: Document, mouse: Mouse, isOnCloseBox: boolean): void {
  shell.focusedPanel = undefined;
  if (isOnCloseBox || mouse.button === 'middle') {
    return shell.perform(() => closeDocuments(shell.commands.context(), [document]));
  }
  shell.editor.show(document);
  if (mouse.button === 'right') shell.choose('document-menu');
}

/** The open documents, down the right of the window. */
export function drawDrawer(shell: Shell, canvas: Canvas): void {
  const { document: current } = shell.editor;
  const documents = listedDocuments(shell.editor);
  const { theme, width } = canvas.fill(canvas.theme.navigation);
  const list = lists(shell);
  if (documents[list.index] !== current) list.select(documents.indexOf(current));
  canvas.write(3, 0, 'Documents', theme.navigation);
  list.draw(canvas.region(0, 1), {
    drawItem(row, index, isSelected) {
      const document = documents[index]!;
      const style = isSelected ? theme.chosen : theme.navigation;
      row.fill(style).write(1, 0, markOf(document), isSelected ? style : theme.modified);
      row.write(3, 0, shortened(document.name, width - 6), style);
      row.write(width - 2, 0, '×', style);
    },
    clicked: (index, mouse) => click(shell, documents[index]!, mouse, mouse.x >= width - 2),
  });
}

const isShown = (shell: Shell): boolean => drawerWidth(shell, shell.terminal.size.width) > 0;

export const drawer: Feature = {
  commands: [
    screenCommand({
      title: 'Show Documents Drawer',
      summary: 'Show or hide the list of open documents.',
      menu: 'view.bars',
      isChecked: (context) => isShown(shellOf(context)),
      run: ({ shell, editor }) =>
        editor.settings.override('documentsDrawer', isShown(shell) ? 'never' : 'always'),
    }),
  ],
};
