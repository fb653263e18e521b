/** C-x TAB, which shifts the region by its argument, or else by the arrow keys that follow. */
import type { Command } from '../../commands/command.ts';
import { adoptSelection, requireMark } from '../../commands/emacs/mark.ts';
import { indentRegion, leastIndentation } from '../../commands/emacs/spacing.ts';
import type { Binding } from '../../editor/keys/keymap.ts';
import { choice } from '../../editor/parameters.ts';
import type { View } from '../../editor/view.ts';
import { screenCommand } from '../shell.ts';

const ARROWS = {
  left: 'A column left',
  right: 'A column right',
  'shift+left': 'A tab stop left',
  'shift+right': 'A tab stop right',
};

/** With Shift, the least indented line goes to a tab stop. */
function columnsFor(view: View, arrow: keyof typeof ARROWS): number {
  if (arrow === 'left' || arrow === 'right') return arrow === 'left' ? -1 : 1;
  const tabWidth = view.document.option('tabWidth');
  const least = leastIndentation(view);
  if (arrow === 'shift+right') return tabWidth - (least % tabWidth);
  return least === 0 ? 0 : -(least % tabWidth || tabWidth);
}

export const indentRigidlyCommand: Command = screenCommand({
  title: 'Indent Rigidly',
  summary: "Shift the region's lines by as many columns as the argument says, or with the arrows.",
  menu: 'emacs.change',
  submenu: ['Spaces and Lines'],
  parameters: {
    arrow: choice({
      label: 'Arrow key',
      hidden: true,
      initial: 'none',
      choices: { none: 'None yet', ...ARROWS },
    }),
  },
  run({ shell, editor, view, count }, { arrow }) {
    adoptSelection(view);
    requireMark(view);
    const columns = arrow === 'none' ? count : columnsFor(view, arrow);
    if (columns !== undefined) indentRegion(view, (own) => Math.max(0, own + columns));
    if (count !== undefined) return;
    const bindingFor = (arrow: string): Binding => ({
      command: 'indent-rigidly',
      values: { arrow },
    });
    shell.keyboard.transient = new Map(Object.keys(ARROWS).map((name) => [name, bindingFor(name)]));
    editor.notify('Left and Right shift the region by a column; with Shift, to a tab stop');
  },
});
