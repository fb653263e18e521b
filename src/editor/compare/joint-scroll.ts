import { validOffset } from '../../buffer/lines.ts';
import type { Offset } from '../../buffer/text.ts';
import { type Pair, type PairSide, SIDES, opposite, pairOf } from '../../diff/pair.ts';
import type { Unsubscribe } from '../../runtime/emitter.ts';
import type { Arrangement, Slot, Viewport } from '../viewport.ts';
import { AlignedRows, type Level } from './aligned-rows.ts';
import type { Comparison } from './comparison.ts';

/** What the two viewports need to know of the panes that they are in. */
export interface Seating {
  /** Both are in view, side by side. */
  readonly isShown: boolean;
  /** The side that the user is at, whose text must keep still when the differences change. */
  readonly side: PairSide;
}

/** One scroll position for both sides of a comparison. While it lasts, it arranges their viewports. */
export class JointScroll {
  private readonly sideways = { left: 0 };
  /** The row around `offset` is `y` rows from the top. */
  private anchor: { side: PairSide; offset: Offset; y: number } = { side: 'new', offset: 0, y: 0 };
  private cached: AlignedRows | undefined;
  private shown: { key: unknown[]; top: Level; slots: Pair<Slot>[] } | undefined;
  private readonly subscriptions: Unsubscribe[];

  constructor(
    private readonly comparison: Comparison,
    private readonly viewports: Pair<Viewport>,
    private readonly seating: Seating,
  ) {
    this.subscriptions = SIDES.map((side) => {
      const arrangement = this.arrangementOf(side);
      viewports[side].arrangement = () => (seating.isShown ? arrangement : undefined);
      return comparison.documents[side].edited.on((edit) => {
        if (this.anchor.side === side) this.anchor.offset = edit.map(this.anchor.offset);
      });
    });
  }

  close(): void {
    for (const unsubscribe of this.subscriptions) unsubscribe();
    for (const side of SIDES) this.viewports[side].arrangement = () => undefined;
  }

  private arrangementOf(side: PairSide): Arrangement {
    const { viewports, sideways } = this;
    return {
      get width() {
        return Math.min(viewports.old.width, viewports.new.width);
      },
      get left() {
        return sideways.left;
      },
      set left(column) {
        sideways.left = column;
      },
      arrange: () => this.arrange(side),
      place: (row, y) => void (this.anchor = { side, offset: row.from, y }),
      scrollBy: (count) => this.scrollBy(count),
    };
  }

  private get rows(): AlignedRows {
    const { differences } = this.comparison;
    const layouts = pairOf((side) => this.viewports[side].layout);
    const { cached } = this;
    const isCurrent = SIDES.every((side) => cached?.layouts[side] === layouts[side]);
    if (isCurrent && cached?.differences === differences) return cached;
    return (this.cached = new AlignedRows(differences, layouts));
  }

  private get height(): number {
    return this.viewports[this.seating.side].height;
  }

  private get window(): { top: Level; slots: Pair<Slot>[] } {
    const { rows, height } = this;
    const keyNow = (): unknown[] => [rows, height, this.anchor, this.seating.side];
    if (keyNow().every((part, index) => part === this.shown?.key[index])) return this.shown!;
    const { side, offset, y } = this.anchor;
    const layout = rows.layouts[side];
    const level = rows.levelOf(side, layout.rowAt(validOffset(layout.text, offset)));
    const top = rows.levelFrom(level, -y);
    const slots = this.anchorAt(top);
    this.shown = { key: keyNow(), top, slots };
    return this.shown;
  }

  /** Scrolls to a level, and holds on to the first row in view of the side that the user is at. */
  private anchorAt(top: Level): Pair<Slot>[] {
    const slots = this.rows.slotsFrom(top, this.height);
    const preferred = this.seating.side;
    const side = slots.some((slot) => slot[preferred]) ? preferred : opposite(preferred);
    const y = slots.findIndex((slot) => slot[side]);
    this.anchor = { side, offset: slots[y]![side]!.from, y };
    return slots;
  }

  private arrange(side: PairSide): ReturnType<Arrangement['arrange']> {
    const { top, slots } = this.window;
    const own = slots.map((slot) => slot[side]);
    return { slots: own, topRow: own.find(Boolean) ?? this.rows.rowAfter(side, top) };
  }

  private scrollBy(count: number): void {
    const { rows, height } = this;
    const { top } = this.window;
    const room = count < 0 ? count : rows.slotsFrom(top, height + count).length - height;
    if (count < 0 || room > 0) this.anchorAt(rows.levelFrom(top, room));
  }
}
