import type { Offset, Span } from '../../buffer/text.ts';
import { type Pair, type PairSide, SIDES, opposite, pairOf } from '../../diff/pair.ts';
import { Emitter, type Unsubscribe } from '../../runtime/emitter.ts';
import { clamp } from '../../runtime/numbers.ts';
import type { Document } from '../document.ts';
import type { Editor } from '../editor.ts';
import { Pane, type Panes, Split } from '../panes.ts';
import { Selection } from '../selection.ts';
import type { View } from '../view.ts';
import type { Comparison } from './comparison.ts';
import { JointScroll } from './joint-scroll.ts';

/** The panes that a comparison is shown in, and whether the old side's was made for it. */
interface Seats {
  readonly panes: Pair<Pane>;
  readonly isSplitOurs: boolean;
}

/** Two panes that are side by side already are used as they are. */
function seatsIn(panes: Panes): Seats {
  const { root, active } = panes;
  panes.isZoomed = false;
  if (root instanceof Split && root.direction === 'right') {
    const { first, second } = root;
    if (first instanceof Pane && second instanceof Pane) {
      return { panes: { old: first, new: second }, isSplitOurs: false };
    }
  }
  const added = panes.split('right');
  panes.exchange(active, added);
  return { panes: { old: added, new: active }, isSplitOurs: true };
}

/** A comparison in two ordinary panes. It rests while either of them shows something else. */
export class SideBySide {
  readonly ended = new Emitter();
  readonly views: Pair<View>;
  private readonly seats: Seats;
  private readonly scroll: JointScroll;
  private readonly subscriptions: Unsubscribe[];
  private hasEnded = false;

  /**
   * @param scratch Documents that were made for the comparison, and go with it unless edited.
   * @param previous It ends, and hands its panes over.
   */
  constructor(
    private readonly editor: Editor,
    readonly comparison: Comparison,
    private readonly scratch: readonly Document[],
    previous: SideBySide | undefined,
  ) {
    const { panes } = editor;
    const { documents } = comparison;
    previous?.detach();
    this.seats = previous?.hasPanes ? previous.seats : seatsIn(panes);
    panes.isZoomed = false;
    this.views = pairOf((side) => {
      if (!editor.documents.includes(documents[side])) editor.add(documents[side]);
      panes.active = this.seats.panes[side];
      return editor.show(documents[side]);
    });
    previous?.closeScratch(documents);
    this.scroll = new JointScroll(
      comparison,
      pairOf((side) => this.views[side].viewport),
      this,
    );
    this.subscriptions = [
      comparison.changed.on(() => editor.changed.emit()),
      comparison.failed.on((error) => editor.report(error)),
    ];
  }

  /** Neither of its panes or documents has been closed. */
  get isIntact(): boolean {
    const { panes } = this.seats;
    return SIDES.every(
      (side) => panes[side].knownViewOf(this.views[side].document) === this.views[side],
    );
  }

  /** Its panes show its documents. */
  get isInFront(): boolean {
    const { panes } = this.seats;
    return panes.old.view === this.views.old && panes.new.view === this.views.new && this.isIntact;
  }

  get isShown(): boolean {
    return !this.editor.panes.isZoomed && this.isInFront;
  }

  /** The side that has the cursor. */
  get side(): PairSide {
    return this.editor.view === this.views.old ? 'old' : 'new';
  }

  get cursor(): Offset {
    return this.views[this.side].selection.main.from;
  }

  /** The index of the difference at the cursor, or -1. */
  get index(): number {
    return this.comparison.indexAt(this.side, this.cursor);
  }

  private get hasPanes(): boolean {
    return SIDES.every((side) => this.editor.panes.all.includes(this.seats.panes[side]));
  }

  sideOf(view: View): PairSide | undefined {
    const side = SIDES.find((each) => this.views[each] === view);
    return side && this.isInFront ? side : undefined;
  }

  activate(side: PairSide): void {
    this.editor.panes.active = this.seats.panes[side];
    this.editor.markUsed(this.views[side].document);
  }

  /** Puts both cursors at a part of a difference. A quarter of the window shows what precedes it. */
  goTo(part: Pair<Span>, difference: Pair<Span>): void {
    const { viewport } = this.views[this.side];
    const isInView =
      SIDES.every((side) => this.views[side].viewport.shows(difference[side].to)) &&
      viewport.shows(part[this.side].from);
    for (const side of SIDES) {
      const { from, to } = difference[side];
      const view = this.views[side];
      // The end of a difference is the start of the next line, which is outside it.
      const isOutside = this.comparison.indexAt(side, to) !== this.comparison.indexAt(side, from);
      view.select(Selection.single(clamp(part[side].from, from, to - Number(isOutside))));
      if (side !== this.side) view.viewport.keepStill();
    }
    if (isInView) return;
    // Where one side has no lines, its cursor is below all that the other has.
    const side =
      difference[this.side].from < difference[this.side].to ? this.side : opposite(this.side);
    const { cursor, viewport: leader } = this.views[side];
    leader.arrangement()?.place(leader.layout.rowAt(cursor), leader.height >> 2);
    if (side !== this.side) viewport.keepStill();
  }

  /** Leaves the documents open, and takes back the split that it made. */
  close(): void {
    if (this.hasEnded) return;
    const { editor, seats, hasPanes } = this;
    this.detach();
    const isOldKept =
      this.scratch.includes(this.views.new.document) ||
      !editor.documents.includes(this.views.new.document);
    if (seats.isSplitOurs && hasPanes) editor.panes.close(seats.panes[isOldKept ? 'new' : 'old']);
    this.closeScratch();
    editor.markUsed(editor.document);
  }

  private detach(): void {
    this.hasEnded = true;
    for (const unsubscribe of this.subscriptions) unsubscribe();
    this.scroll.close();
    this.comparison.close();
    this.ended.emit();
  }

  private closeScratch(kept?: Pair<Document>): void {
    for (const document of this.scratch) {
      const isKept = document === kept?.old || document === kept?.new;
      if (!isKept && !document.isModified) this.editor.close(document);
    }
  }
}
