import { closeDocuments } from '../../commands/files/closing.ts';
import { listedDocuments } from '../../commands/window/documents.ts';
import type { Document } from '../../editor/document.ts';
import { attached } from '../../runtime/attached.ts';
import { dialogHints } from '../dialogs/hints.ts';
import { type Shell, screenCommand, shellOf } from '../shell.ts';
import type { Feature, Focusable, KeyHint, Keystroke } from '../surfaces.ts';
import type { Canvas, Mouse } from '../terminal/canvas.ts';
import { List } from '../widgets/list.ts';
import { shortened } from '../widgets/text-fitting.ts';
import { markOf } from './navigation-bar.ts';

const WIDTH = 24;
/** By itself it opens only beside 80 columns of text and their margins. */
const ROOMY_WINDOW = 86 + WIDTH;

/** While it has the keyboard, the text shows whichever document is selected. */
class Drawer implements Focusable {
  private readonly list: List;

  constructor(private readonly shell: Shell) {
    this.list = new List(() => shell.editor.documents.length);
    // What is typed next is meant for the new document.
    shell.editor.opened.on(() => this.leave());
  }

  get hasFocus(): boolean {
    return this.shell.focusedPanel === this;
  }

  leave(): void {
    if (this.hasFocus) this.shell.focusedPanel = undefined;
  }

  hints(): KeyHint[] {
    const labels = { down: 'Next', up: 'Previous', delete: 'Close', enter: 'Edit' };
    return dialogHints(this.shell, labels, 'Leave');
  }

  handleKey(stroke: Keystroke): boolean {
    const { shell, list } = this;
    const { name, command, text } = stroke;
    const documents = this.listed();
    if (list.handleKey(stroke)) shell.editor.show(documents[list.index]!);
    else if (name === 'delete') shell.choose('close');
    else if (command === 'context-menu') shell.choose('document-menu');
    else if (text) {
      const onwards = [...documents.slice(list.index + 1), ...documents];
      const match = onwards.find((one) => one.name.toLowerCase().startsWith(text.toLowerCase()));
      if (match) shell.editor.show(match);
    } else if (name === 'enter' || name === 'tab' || command === 'next-pane') this.leave();
    else return false;
    return true;
  }

  draw(canvas: Canvas): void {
    const { shell, hasFocus } = this;
    const documents = this.listed();
    const { theme, width } = canvas.fill(canvas.theme.navigation);
    canvas.write(3, 0, 'Documents', hasFocus ? theme.activeNavigation : theme.navigation);
    this.list.draw(canvas.region(0, 1), {
      drawItem(row, index, isSelected) {
        const document = documents[index]!;
        const style = isSelected ? theme.chosen : theme.navigation;
        row.fill(style).write(1, 0, markOf(document), isSelected ? style : theme.modified);
        row.write(3, 0, shortened(document.name, width - 6), style);
        row.write(width - 2, 0, '×', style);
        if (isSelected && hasFocus) row.placeCursor(3, 0);
      },
      clicked: (index, mouse) => click(shell, documents[index]!, mouse, mouse.x >= width - 2),
    });
  }

  /** The documents, with the front one selected. */
  private listed(): readonly Document[] {
    const { editor } = this.shell;
    const documents = listedDocuments(editor);
    if (documents[this.list.index] !== editor.document)
      this.list.select(documents.indexOf(editor.document));
    return documents;
  }
}

const drawerOf = attached((shell: Shell) => new Drawer(shell));

export function drawerWidth(shell: Shell, windowWidth: number): number {
  const { editor } = shell;
  const setting = editor.settings.get('documentsDrawer');
  const isUseful =
    editor.documents.length > 1 && editor.panes.all.length === 1 && windowWidth >= ROOMY_WINDOW;
  const isShown =
    setting === 'always' || (setting === 'auto' && isUseful) || drawerOf(shell).hasFocus;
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
  drawerOf(shell).draw(canvas);
}

const isShown = (shell: Shell): boolean => drawerWidth(shell, shell.terminal.size.width) > 0;

export const drawer: Feature = {
  commands: [
    screenCommand({
      title: 'Show Documents Drawer',
      summary: 'Show or hide the list of open documents.',
      menu: 'view.bars',
      isChecked: (context) => isShown(shellOf(context)),
      run({ shell, editor }) {
        editor.settings.override('documentsDrawer', isShown(shell) ? 'never' : 'always');
        drawerOf(shell).leave();
      },
    }),
    screenCommand({
      title: 'Go to Documents Drawer',
      summary: 'Move between the text and the list of open documents, showing that meanwhile.',
      menu: 'window.focus',
      run({ shell }) {
        const own = drawerOf(shell);
        shell.focusedPanel = own.hasFocus ? undefined : own;
      },
    }),
  ],
};
