import { prefixBeside } from '../../commands/files/paths.ts';
import { listedDocuments } from '../../commands/window/documents.ts';
import type { Document } from '../../editor/document.ts';
import { isStandIn } from '../../editor/files/stand-in.ts';
import type { View } from '../../editor/view.ts';
import { attached } from '../../runtime/attached.ts';
import type { TextAreaOptions } from '../panes/text-area.ts';
import type { Shell } from '../shell.ts';
import type { Canvas } from '../terminal/canvas.ts';
import type { Style } from '../terminal/style.ts';
import { shortened } from '../widgets/text-fitting.ts';
import { fitItems } from './bar-items.ts';

/** TextWrangler's diamond for a modified document, or a mark for a locked one. */
export function markOf(document: Document): string {
  return document.isModified ? '◆' : document.isReadOnly ? '⊘' : ' ';
}

const folderOf = attached(prefixBeside);

/** The row above a pane: its document, ways to the others, and what features add at the right. */
export function drawNavigationBar(
  shell: Shell,
  bar: Canvas,
  view: View,
  pane: TextAreaOptions,
): void {
  const { editor } = shell;
  const { theme, width } = bar.fill(bar.theme.navigation);
  const { document } = view;
  let x = 0;
  const add = (text: string, style: Style, command?: string): void => {
    const start = x;
    x = bar.write(start, 0, text, style);
    if (command)
      bar.region(start, 0, x - start).onClick(() => (pane.activate(), shell.choose(command)));
  };
  const { length: count } = editor.documents;
  const hasButtons = count > 1 && document.option('showDocumentButtons');
  if (hasButtons && width >= 30) {
    add(' ‹', theme.navigation, 'previous-document');
    add(' ›', theme.navigation, 'next-document');
  }
  add(` ${markOf(document)} `, theme.modified);
  const nameStyle = pane.isActive ? theme.activeNavigation : theme.navigation;
  add(shortened(document.name, width - x - 1), nameStyle, 'switch-document');
  if (hasButtons) {
    const number = listedDocuments(editor).indexOf(document) + 1;
    add(` ${number}/${count}`, theme.navigation, 'switch-document');
  }
  if (isStandIn(document)) add('  opening…', theme.modified);
  else if (document.isReadOnly) add('  read-only', theme.modified, 'read-only');
  if (editor.panes.isZoomed) add('  zoomed', theme.modified, 'zoom-pane');

  const items = fitItems(shell.navigationItems, view, width - x - 1);
  const itemsStart = items.reduce((start, item) => start - item.width, width);
  const room = itemsStart - x - 3;
  if (room > 8 && document.location && document.option('showFolder'))
    add(`  ${shortened(folderOf(document.location), room, 'start')}`, theme.navigation);
  x = itemsStart;
  for (const { text, command } of items) add(text, theme.navigation, command);
}
