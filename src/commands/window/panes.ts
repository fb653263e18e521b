import type { Editor } from '../../editor/editor.ts';
import type { Pane, SplitDirection } from '../../editor/panes.ts';
import { flag } from '../../editor/parameters.ts';
import { UserError } from '../../runtime/errors.ts';
import { type Command, type Context, command } from '../command.ts';

const SMALLEST_PANE = { width: 8, height: 2 };

const needsPanes = ({ editor }: Context): string | false =>
  editor.panes.all.length === 1 && 'There is only one pane';

export function activatePane(editor: Editor, pane: Pane): void {
  editor.panes.active = pane;
  editor.markUsed(pane.view.document);
}

function splitting(title: string, direction: SplitDirection): Command {
  const side = direction === 'right' ? 'width' : 'height';
  return command({
    title,
    summary: `Show the document in a second pane ${direction === 'right' ? 'beside' : 'below'} this one.`,
    menu: 'window.split',
    parameters: { stay: flag({ label: 'Stay in this pane', hidden: true }) },
    whyNot: ({ view }) =>
      view.viewport[side] < 2 * SMALLEST_PANE[side] && 'The pane is too small to split',
    run({ editor, view }, { stay }) {
      const pane = editor.panes.split(direction);
      view.viewport.reveal(view.cursor);
      if (!stay) activatePane(editor, pane);
    },
  });
}

function resizing(title: string, direction: SplitDirection, sign: 1 | -1): Command {
  return command({
    title,
    summary: `Move the divider ${direction === 'right' ? 'beside' : 'above or below'} this pane.`,
    menu: 'window.resize',
    whyNot: needsPanes,
    run({ editor, count = 1 }) {
      if (!editor.panes.grow(direction, sign * count * 0.05)) {
        throw new UserError(
          `No pane is ${direction === 'right' ? 'beside' : 'above or below'} this one`,
        );
      }
    },
  });
}

export const paneCommands: Command[] = [
  splitting('Split Right', 'right'),
  splitting('Split Down', 'down'),
  command({
    title: 'Close Pane',
    summary: 'Close this pane. Its document stays open.',
    menu: 'window.split',
    whyNot: needsPanes,
    run({ editor }) {
      editor.panes.close(editor.panes.active);
      editor.markUsed(editor.document);
    },
  }),
  command({
    title: 'Close Other Panes',
    summary: 'Leave only this pane.',
    menu: 'window.split',
    run({ editor: { panes } }) {
      for (const pane of panes.all) if (pane !== panes.active) panes.close(pane);
    },
  }),
  command({
    title: 'Next Pane',
    summary: 'Move to the next pane.',
    menu: 'window.focus',
    whyNot: needsPanes,
    run: ({ editor, count = 1 }) => activatePane(editor, editor.panes.neighbour(count)),
  }),
  command({
    title: 'Previous Pane',
    summary: 'Move to the previous pane.',
    menu: 'window.focus',
    whyNot: needsPanes,
    run: ({ editor, count = 1 }) => activatePane(editor, editor.panes.neighbour(-count)),
  }),
  command({
    title: 'Zoom Pane',
    summary: 'Let this pane fill the window, or bring the others back.',
    menu: 'window.arrange',
    whyNot: needsPanes,
    isChecked: ({ editor }) => editor.panes.isZoomed,
    run: ({ editor: { panes } }) => (panes.isZoomed = !panes.isZoomed),
  }),
  command({
    title: 'Exchange with Next',
    summary: 'Swap this pane with the next.',
    menu: 'window.arrange',
    whyNot: needsPanes,
    run: ({ editor: { panes } }) => panes.exchange(panes.active, panes.neighbour(1)),
  }),
  command({
    title: 'Arrange Evenly',
    summary: 'Give the panes equal room.',
    menu: 'window.arrange',
    whyNot: needsPanes,
    run: ({ editor }) => editor.panes.arrangeEvenly(),
  }),
  resizing('Widen Pane', 'right', 1),
  resizing('Narrow Pane', 'right', -1),
  resizing('Heighten Pane', 'down', 1),
  resizing('Shorten Pane', 'down', -1),
  command({
    title: 'Synchro Scrolling',
    summary: 'Make the panes scroll together, or apart again.',
    menu: 'window.arrange',
    isChecked: ({ editor }) => editor.panes.scrollsTogether,
    run: ({ editor: { panes } }) => (panes.scrollsTogether = !panes.scrollsTogether),
  }),
];
