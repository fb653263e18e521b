/** What the mouse does in text and in the gutter. */
import { lineAt } from '../../buffer/lines.ts';
import type { Offset, Span } from '../../buffer/text.ts';
import { cornerAt, selectRectangle } from '../../commands/editing/motion-command.ts';
import { insideOfPairAt } from '../../commands/languages/balancing.ts';
import { isUrl, referencesAt } from '../../commands/opening/references.ts';
import { type Corner, Range, Selection } from '../../editor/selection.ts';
import type { View } from '../../editor/view.ts';
import type { Viewport } from '../../editor/viewport.ts';
import { paragraphAt, wordAt } from '../../text/motions.ts';
import type { Shell } from '../shell.ts';
import type { Drag, Mouse, MouseHandler } from '../terminal/canvas.ts';
import { wheelRows } from '../widgets/list.ts';

const AUTO_SCROLL_MILLISECONDS = 60;

export function scrollByWheel(viewport: Viewport, mouse: Mouse): void {
  const sideways =
    mouse.button === 'sideways-right' ? 3 : mouse.button === 'sideways-left' ? -3 : 0;
  if (sideways || mouse.shift) viewport.scrollSideways(2 * (sideways || wheelRows(mouse)));
  else viewport.scrollBy(wheelRows(mouse) * (mouse.alt ? 5 : 1));
}

/** The place under the mouse, which may be outside the pane. */
function cornerUnder({ viewport }: View, { x, y }: Mouse): Corner {
  const { layout } = viewport;
  const column = Math.max(0, x + viewport.left);
  return { line: layout.offsetAt(viewport.rowOn(y), column), column };
}

function offsetUnder(view: View, mouse: Mouse): Offset {
  const { slots, height } = view.viewport;
  const isBelowText = mouse.y >= slots.length && slots.length < height;
  return isBelowText ? view.text.length : cornerUnder(view, mouse).line;
}

export function textMouse(
  shell: Shell,
  view: View,
  activate: () => void,
  place: 'text' | 'gutter',
): MouseHandler {
  return (mouse) => {
    if (mouse.action === 'wheel') return scrollByWheel(view.viewport, mouse);
    activate();
    view.isMarkActive = false;
    const offset = offsetUnder(view, mouse);
    const held = view.selection.ranges.find(({ from, to }) => from <= offset && offset < to);
    if (mouse.button !== 'left') {
      if (!held) view.select(Selection.single(offset));
      return shell.choose(mouse.button === 'right' ? 'context-menu' : 'paste');
    }
    const lookUp = place === 'text' && lookUpFor(view, mouse, offset);
    if (lookUp) {
      view.select(Selection.single(offset));
      return shell.choose(lookUp);
    }
    const isPlain = place === 'text' && mouse.clicks === 1 && !mouse.shift;
    if (isPlain && held && view.selection.ranges.length === 1) return dragText(shell, view, held);
    const balances = mouse.clicks === 2 && shell.editor.settings.get('doubleClickToBalance');
    const inside = place === 'text' && balances && insideOfPairAt(view.document, offset);
    if (inside) {
      view.select(Selection.single(inside.from, inside.to));
      return view.viewport.keepStill();
    }
    const select = mouse.alt ? rectangleDrag(view, mouse) : rangeDrag(view, mouse, place);
    select(mouse);
    return autoScrolling(shell, view, select);
  };
}

/** The command that a click with a modifier runs on what is under it, if any. */
function lookUpFor({ text }: View, mouse: Mouse, offset: Offset): string | undefined {
  if (mouse.alt && mouse.clicks === 2)
    return mouse.ctrl ? 'find-selected-text' : 'find-in-reference';
  if (!mouse.ctrl || mouse.alt || mouse.clicks > 1) return undefined;
  // A click beyond the end of a line is not on the URL that ends it.
  if (offset === lineAt(text, offset).to) return undefined;
  const [reference] = referencesAt({ text, selection: Selection.single(offset) });
  return reference && isUrl(reference.name) ? 'open-selection' : undefined;
}

function rectangleDrag(view: View, press: Mouse): Drag {
  const { rectangle, main } = view.selection;
  const anchor = press.shift
    ? (rectangle?.anchor ?? cornerAt(view, main.anchor))
    : cornerUnder(view, press);
  return (mouse) => selectRectangle(view, { anchor, head: cornerUnder(view, mouse) });
}

/** Selects by letters, words, lines or paragraphs. With Ctrl, the selection so far is kept. */
function rangeDrag(view: View, press: Mouse, place: 'text' | 'gutter'): Drag {
  const { text, selection } = view;
  const letter = (offset: Offset): Span => new Range(offset);
  const word = (offset: Offset): Span => wordAt(text, offset);
  const line = (offset: Offset): Span => ({
    from: lineAt(text, offset).from,
    to: lineAt(text, offset).next,
  });
  const paragraph = (offset: Offset): Span => paragraphAt(text, offset);
  const start = (offset: Offset): Span => new Range(lineAt(text, offset).from);
  const inGutter = view.document.settings.get('gutterSelectsLines')
    ? [line, paragraph, paragraph]
    : [start, line, paragraph];
  const unit = (place === 'text' ? [letter, word, line] : inGutter)[press.clicks - 1]!;
  const origin = press.shift ? letter(selection.main.anchor) : unit(offsetUnder(view, press));
  return (mouse) => {
    const { from, to } = unit(offsetUnder(view, mouse));
    const range = from < origin.from ? new Range(origin.to, from) : new Range(origin.from, to);
    const { topRow } = view.viewport;
    view.select(press.ctrl ? selection.with(range) : Selection.of([range]));
    // A line's end is in the next row, and scrolling there would move the text under the mouse.
    if (unit !== letter && !isOutside(view, mouse)) view.viewport.scrollTo(topRow.from);
  };
}

function isOutside({ viewport }: View, { y }: Mouse): boolean {
  return y < 0 || y >= viewport.height;
}

/** Goes on dragging while the mouse rests outside the pane, where no more reports come. */
function autoScrolling(shell: Shell, view: View, drag: Drag): Drag {
  const { text } = view;
  const follow: Drag = (mouse) => {
    if (view.text !== text || mouse.action === 'up') return;
    const before = view.cursor;
    drag(mouse);
    shell.redraw();
    if (!isOutside(view, mouse) || view.cursor === before) return;
    const timer = setTimeout(() => (stop(), follow(mouse)), AUTO_SCROLL_MILLISECONDS);
    const stop = shell.input.delivering.on(() => (clearTimeout(timer), stop()));
  };
  return follow;
}

/** Moves the selected text to where it is dropped, or with Alt or Ctrl, copies it there. */
function dragText(shell: Shell, view: View, { from, to }: Span): Drag {
  const { text } = view;
  let hasMoved = false;
  return (mouse) => {
    if (view.text !== text) return;
    const target = offsetUnder(view, mouse);
    if (mouse.action === 'drag') {
      hasMoved = true;
      // The second cursor shows where the text would land.
      view.select(Selection.of([new Range(from, to), new Range(target)]));
      return;
    }
    view.select(hasMoved ? Selection.single(from, to) : Selection.single(target));
    if (target >= from && target <= to) return;
    const insertion = { from: target, to: target, insert: text.slice(from, to) };
    const changes = mouse.alt || mouse.ctrl ? [insertion] : [insertion, { from, to }];
    const start = target > to && changes.length > 1 ? target - (to - from) : target;
    const selection = (): Selection => Selection.single(start, start + to - from);
    shell.perform(() =>
      view.edit(
        changes.toSorted((a, b) => a.from - b.from),
        { selection },
      ),
    );
  };
}
