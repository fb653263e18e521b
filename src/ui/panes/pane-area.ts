import { startOfLine } from '../../buffer/lines.ts';
import { activatePane } from '../../commands/window/panes.ts';
import { Pane, type PaneTree, type Split } from '../../editor/panes.ts';
import type { View } from '../../editor/view.ts';
import { clamp } from '../../runtime/numbers.ts';
import { drawNavigationBar } from '../bars/navigation-bar.ts';
import type { Shell } from '../shell.ts';
import type { PaneLabeller } from '../surfaces.ts';
import type { Canvas, MouseHandler } from '../terminal/canvas.ts';
import { lineNumberForFrame } from './counting.ts';
import { drawTextArea, fitTextArea } from './text-area.ts';

interface PlacedPane {
  readonly pane: Pane;
  /** The navigation bar's row, which has no height if there is to be none. */
  readonly bar: Canvas;
  readonly body: Canvas;
  readonly label: ReturnType<PaneLabeller>;
  readonly dragTop: MouseHandler | undefined;
}

export function drawPanes(shell: Shell, canvas: Canvas): void {
  const { panes } = shell.editor;
  scrollTogether(shell);
  const placed = [...divide(shell, canvas, panes.isZoomed ? panes.active : panes.root, undefined)];
  // Panes may be lined up, so all are sized and scrolled before any is drawn. The active one wins.
  for (const { pane, body } of placed) fitTextArea(shell, body, pane.view, pane === panes.active);
  for (const { pane } of placed) if (pane !== panes.active) pane.view.viewport.settle();
  panes.active.view.viewport.settle();
  for (const each of placed) drawPane(shell, each);
}

/** Draws the dividers. `dragTop` moves the one along the tree's top edge, if there is one. */
function* divide(
  shell: Shell,
  canvas: Canvas,
  tree: PaneTree,
  dragTop: MouseHandler | undefined,
): Generator<PlacedPane> {
  if (tree instanceof Pane) return yield placePane(shell, canvas, tree, dragTop);
  const { width, height } = canvas;
  if (tree.direction === 'down') {
    const y = clamp(Math.round(height * tree.ratio), 1, height - 1);
    yield* divide(shell, canvas.region(0, 0, width, y), tree.first, dragTop);
    yield* divide(shell, canvas.region(0, y), tree.second, dividerDrag(tree, 'y', y, height));
  } else {
    const x = clamp(Math.round((width - 1) * tree.ratio), 1, width - 2);
    yield* divide(shell, canvas.region(0, 0, x), tree.first, dragTop);
    yield* divide(shell, canvas.region(x + 1, 0), tree.second, dragTop);
    const divider = canvas.region(x, 0, 1).fill(canvas.theme.divider, '│');
    divider.onMouse(dividerDrag(tree, 'x', x, width - 1));
  }
}

/** A double click evens the split out. */
function dividerDrag(split: Split, axis: 'x' | 'y', position: number, room: number): MouseHandler {
  return (press) => {
    if (press.action !== 'down') return undefined;
    if (press.clicks === 2) split.ratio = 0.5;
    return (mouse) => {
      if (mouse.action === 'drag') split.ratio = (position + mouse[axis] - press[axis]) / room;
    };
  };
}

function placePane(
  shell: Shell,
  canvas: Canvas,
  pane: Pane,
  dragTop: MouseHandler | undefined,
): PlacedPane {
  let label: PlacedPane['label'];
  shell.consult(shell.paneLabellers, (labeller) => (label ??= labeller(pane.view, canvas.theme)));
  // The bar is also the divider from the pane above.
  const wantsBar = shell.editor.settings.get('showNavigationBar') || dragTop || label;
  const bar = canvas.region(0, 0, canvas.width, wantsBar && canvas.height > 2 ? 1 : 0);
  return { pane, bar, body: canvas.region(0, bar.height), label, dragTop };
}

function drawPane(shell: Shell, { pane, bar, body, label, dragTop }: PlacedPane): void {
  const { editor } = shell;
  const isActive = pane === editor.panes.active;
  const activate = (): void => {
    shell.focusedPanel = undefined;
    activatePane(editor, pane);
  };
  if (bar.height > 0) {
    bar.onMouse((mouse) => (mouse.action === 'down' && activate(), dragTop?.(mouse)));
    const x = label ? bar.write(0, 0, ` ${label.text} `, label.style) : 0;
    drawNavigationBar(shell, bar.region(x, 0), pane.view, { isActive, activate });
  }
  drawTextArea(shell, body, pane.view, { isActive, activate });
}

/** Where each view was scrolled to in the last frame, while they scroll together. */
const positions = new WeakMap<View, { line: number; left: number }>();

function scrollTogether({ editor }: Shell): void {
  const views = editor.panes.all.map(({ view }) => view);
  if (!editor.panes.scrollsTogether) return views.forEach((view) => positions.delete(view));
  const positionOf = ({ text, viewport }: View): { line: number; left: number } => ({
    line: lineNumberForFrame(editor, text, viewport.topRow.from) ?? NaN,
    left: viewport.left,
  });
  for (const leader of [editor.view, ...views]) {
    const [before, now] = [positions.get(leader), positionOf(leader)];
    const lines = now.line - (before?.line ?? NaN);
    const columns = now.left - (before?.left ?? NaN);
    if (!lines && !columns) continue;
    for (const { text, viewport } of views.filter((view) => view !== leader)) {
      const line = lineNumberForFrame(editor, text, viewport.topRow.from);
      if (lines && line) viewport.scrollTo(startOfLine(text, line + lines));
      viewport.left = Math.max(0, viewport.left + columns);
    }
    break;
  }
  for (const view of views) positions.set(view, positionOf(view));
}
