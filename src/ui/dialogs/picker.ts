import fuzzysort from 'fuzzysort';
import type { PickItem, Picking } from '../../editor/host.ts';
import type { View } from '../../editor/view.ts';
import { clamp } from '../../runtime/numbers.ts';
import { grouped } from '../../runtime/wording.ts';
import { graphemesOf } from '../../text/width.ts';
import type { Shell } from '../shell.ts';
import type { KeyHint, Keystroke, Overlay } from '../surfaces.ts';
import { type Canvas, widthOf } from '../terminal/canvas.ts';
import type { Placement } from '../terminal/display.ts';
import { layered, parseStyle } from '../terminal/style.ts';
import type { Size } from '../terminal/terminal.ts';
import { drawFrame, drawRule, padded } from '../widgets/frame.ts';
import { List } from '../widgets/list.ts';
import { TextField } from '../widgets/text-field.ts';
import { shortened, wrapped } from '../widgets/text-fitting.ts';
import { dialogHints } from './hints.ts';
import type { Answering } from './interact.ts';

const BOLD = parseStyle('bold');
const MOST_ROWS = 14;

interface Ranked<Value> {
  readonly item: PickItem<Value>;
  /** The indexes in the title of the letters that matched. */
  readonly matched: readonly number[];
}

/** Of the longest title, and of the most that follows one. */
interface Widths {
  readonly title: number;
  readonly rest: number;
}

function widthsOf(items: readonly PickItem<unknown>[]): Widths {
  const widths = { title: 0, rest: 0 };
  for (const { title, detail, note = '' } of items) {
    if (!detail) continue;
    widths.title = Math.max(widths.title, widthOf(title));
    widths.rest = Math.max(widths.rest, widthOf(detail) + widthOf(note));
  }
  return widths;
}

/** The best match first. Items that match only with the help of their detail come last. */
export function rank<Value>(items: readonly PickItem<Value>[], typed: string): Ranked<Value>[] {
  // Those who know a command's id type its hyphens.
  const query = typed.replace(/(?<=\w)-/g, ' ').trim();
  if (!query) return items.map((item) => ({ item, matched: [] }));
  const options = { limit: 0, threshold: 0 };
  const isExact = ({ title }: PickItem<Value>): boolean =>
    [query, typed].some((exact) => title.replace(/…$/, '').toLowerCase() === exact.toLowerCase());
  const byTitle = fuzzysort
    .go(query, items, { ...options, key: 'title' })
    .map(({ obj, indexes }) => ({ item: obj, matched: indexes }))
    .sort((a, b) => Number(isExact(b.item)) - Number(isExact(a.item)));
  const found = new Set(byTitle.map(({ item }) => item));
  const words = query.toLowerCase().split(/\s+/);
  const byDetail = items.filter((item) => {
    const both = `${item.detail ?? ''} ${item.title}`.toLowerCase();
    return !found.has(item) && words.every((word) => both.includes(word));
  });
  return [...byTitle, ...byDetail.map((item) => ({ item, matched: [] }))];
}

/** A list that narrows as the user types: the palette, and every other choice among many. */
export class Picker<Value> implements Overlay {
  readonly isFleeting = true;
  private readonly query: TextField;
  private readonly list = new List(() => this.ranked.length);
  private readonly hasSummaries: boolean;
  private readonly widths: Widths;
  private ranked: Ranked<Value>[];

  constructor(
    private readonly shell: Shell,
    private readonly picking: Picking<Value>,
    private readonly answering: Answering<Value>,
  ) {
    const { items, initial, query = '' } = picking;
    this.hasSummaries = items.some(({ summary }) => summary);
    this.widths = widthsOf(items);
    this.query = new TextField(shell.editor.settings, query);
    this.ranked = rank(items, query);
    this.list.select(this.ranked.findIndex(({ item }) => item.value === initial));
    this.query.changed.on(() => {
      this.ranked = rank(items, this.query.value);
      this.list.select(0);
    });
  }

  get field(): View {
    return this.query.view;
  }

  dismiss(): void {
    this.answering.cancel();
  }

  handleKey(stroke: Keystroke): boolean {
    if (stroke.command !== 'insert-line-break') return this.list.handleKey(stroke, true);
    this.accept();
    return true;
  }

  hints(): KeyHint[] {
    return dialogHints(this.shell, { enter: 'Choose', down: 'Next', up: 'Previous' });
  }

  place({ width, height }: Size): Placement {
    const rows = clamp(this.picking.items.length, 1, Math.max(MOST_ROWS, height >> 1));
    const top = height > 12 ? 2 : 0;
    const wanted = rows + 4 + (this.hasSummaries ? 3 : 0);
    return {
      left: 'center',
      top,
      width: clamp(width - 6, 20, 84),
      height: Math.min(wanted, height - 2 * top),
    };
  }

  draw(canvas: Canvas): void {
    const { theme } = canvas;
    const inside = drawFrame(canvas, this.picking.title);
    const summaryRows = this.hasSummaries && inside.height > 7 ? 3 : 0;
    const listed = inside.region(0, 2, inside.width, inside.height - 2 - summaryRows);
    this.query.draw(padded(inside).row(0), { hasFocus: true, placeholder: 'Type to search' });
    drawRule(canvas, 2);
    canvas.writeEndingAt(canvas.width - 2, 2, ` ${grouped(this.ranked.length)} `, theme.popupDim);
    if (this.ranked.length === 0) listed.write(1, 0, 'Nothing matches', theme.popupDim);
    this.list.draw(listed, {
      drawItem: (row, index, isSelected) =>
        drawItem(row, this.ranked[index]!, this.widths, isSelected),
      clicked: () => this.accept(),
    });
    this.list.drawThumb(canvas.region(canvas.width - 1, 3, 1, listed.height));
    if (summaryRows === 0) return;
    drawRule(canvas, canvas.height - 4);
    const summary = this.ranked[this.list.index]?.item.summary ?? '';
    wrapped(summary, inside.width - 2, 2).forEach((line, y) =>
      inside.write(1, inside.height - 2 + y, line, theme.popupDim),
    );
  }

  private accept(): void {
    const chosen = this.ranked[this.list.index];
    if (chosen) this.answering.answer(chosen.item.value);
  }
}

function drawItem<Value>(
  row: Canvas,
  { item, matched }: Ranked<Value>,
  widths: Widths,
  isSelected: boolean,
): void {
  const { theme } = row;
  const [plain, dim, match] = isSelected
    ? [theme.chosen, theme.chosen, layered(theme.chosen, BOLD)]
    : [theme.popup, theme.popupDim, theme.popupMatch];
  const note = shortened(item.note ?? '', row.width >> 1);
  const end = row.fill(plain).writeEndingAt(row.width - 1, 0, note, dim) - 1;
  let x = 1;
  let index = 0;
  for (const grapheme of graphemesOf(shortened(item.title, end - 1))) {
    x = row.write(x, 0, grapheme, matched.includes(index) ? match : plain);
    index += grapheme.length;
  }
  // Details line up after the longest title, unless that would cut any of them short.
  const aligned = widths.title + widths.rest + 5 <= row.width ? widths.title + 3 : 0;
  const start = Math.max(x + 2, aligned, Math.round(row.width * 0.42));
  const detail = shortened(item.detail ?? '', end - start, 'start');
  if (widthOf(detail) > 1) row.write(start, 0, detail, dim);
}
