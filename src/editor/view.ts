import { type Change, Edit } from '../buffer/edit.ts';
import { validOffset } from '../buffer/lines.ts';
import { type Offset, type Span, Text } from '../buffer/text.ts';
import type { Unsubscribe } from '../runtime/emitter.ts';
import type { Document } from './document.ts';
import { Range, Selection } from './selection.ts';
import { Viewport } from './viewport.ts';

export interface EditOptions {
  /** The selection afterwards. By default it is the present one, mapped through the edit. */
  readonly selection?: (edit: Edit) => Selection;
  /** Consecutive edits of one run, with no move between them, are undone together. */
  readonly run?: string | undefined;
}

/** What is left selected of the content that replaces a range. */
export type Landing = 'end' | 'start' | 'all';

/** A document with a selection and a scroll position. Each pane and each text field has one. */
export class View {
  readonly viewport: Viewport;
  /** Emacs's mark. While it is active, motions select from it, and typing replaces nothing. */
  mark: Offset | undefined;
  isMarkActive = false;
  /** Call it when the view is no longer needed. */
  readonly close: Unsubscribe;
  private current = Selection.single(0);

  constructor(readonly document: Document) {
    this.viewport = new Viewport(document);
    this.close = document.edited.on((edit) => this.follow(edit));
  }

  get text(): Text {
    return this.document.text;
  }

  get selection(): Selection {
    return this.current;
  }

  /** The head of the main range. */
  get cursor(): Offset {
    return this.current.main.head;
  }

  /** Selects, and scrolls as little as shows the cursor. */
  select(selection: Selection): void {
    this.document.history.endRun();
    this.isMarkActive &&= selection.main.anchor === this.mark;
    this.show(selection);
  }

  /** Selects a place that may be far away, and centres it unless it is in view already. */
  jumpTo(anchor: Offset, head: Offset = anchor): void {
    const isInView = this.viewport.shows(head);
    this.select(Selection.single(anchor, head));
    if (!isInView) this.viewport.reveal(this.cursor, 'centre');
  }

  /** The changes must be in order and apart. An `Edit` must have been made from `this.text`. */
  edit(changes: Iterable<Change> | Edit, { selection, run }: EditOptions = {}): Edit {
    const edit = changes instanceof Edit ? changes : Edit.of(this.text, changes);
    const before = this.current;
    const after = selection ? selection(edit) : before.map(edit);
    this.document.apply(edit, { before, after, run });
    this.isMarkActive = false;
    this.show(after);
    return edit;
  }

  /** Makes one change for each range. Where the changes would overlap, the later one gives way. */
  editEach(
    changeFor: (range: Range, index: number) => Change,
    { landing = 'end', run }: { landing?: Landing; run?: string | undefined } = {},
  ): Edit {
    const changes: Change[] = [];
    const landed: Range[] = [];
    let kept = 0;
    let growth = 0;
    this.current.ranges.forEach((range, index) => {
      const change = changeFor(range, index);
      const insert = Text.of(change.insert ?? Text.empty);
      const from = Math.max(change.from, kept);
      kept = Math.max(change.to, from);
      changes.push({ from, to: kept, insert });
      const start = from + growth;
      const end = start + insert.length;
      landed.push(new Range(landing === 'end' ? end : start, landing === 'start' ? start : end));
      growth += insert.length - (kept - from);
    });
    const selection = Selection.of(landed, this.current.mainIndex);
    return this.edit(changes, { selection: () => selection, run });
  }

  /** What inserted text takes the place of: the range, unless it is Emacs's region. */
  replacedBy(range: Range): Span {
    return this.isMarkActive ? new Range(range.head) : range;
  }

  /** Puts `content` at each cursor as it is, in place of what is selected. */
  insert(content: string | Text, run?: string): Edit {
    const insert = Text.of(content);
    return this.editEach(
      (range) => {
        const { from, to } = this.replacedBy(range);
        return { from, to, insert };
      },
      { run },
    );
  }

  travel(direction: 'undo' | 'redo'): void {
    const selection = this.document.travel(direction) ?? this.current;
    this.isMarkActive = false;
    this.show(selection);
  }

  private show(selection: Selection): void {
    this.current = this.repaired(selection);
    this.viewport.reveal(this.cursor);
  }

  private follow(edit: Edit): void {
    this.current = this.repaired(this.current.map(edit));
    if (this.mark !== undefined) this.mark = validOffset(this.text, edit.map(this.mark));
    this.viewport.map(edit);
  }

  /** An edit can join a CR to an LF, or stray bytes into a letter, around a cursor. */
  private repaired(selection: Selection): Selection {
    const valid = (offset: Offset): Offset => validOffset(this.text, offset);
    const isSound = ({ anchor, head }: Range): boolean =>
      valid(head) === head && (anchor === head || valid(anchor) === anchor);
    if (selection.ranges.every(isSound)) return selection;
    return selection.transform(({ anchor, head }) => new Range(valid(anchor), valid(head)));
  }
}
