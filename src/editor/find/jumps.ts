import { attached } from '../../runtime/attached.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Document } from '../document.ts';
import type { Editor } from '../editor.ts';
import type { Range } from '../selection.ts';
import type { View } from '../view.ts';

export interface Place {
  readonly document: Document;
  range: Range;
}

const MOST_KEPT = 100;

export function placeOf({ document, selection }: View): Place {
  return { document, range: selection.main };
}

function isSamePlace(one: Place, other: Place): boolean {
  return one.document === other.document && one.range.head === other.range.head;
}

/** The places that the user has jumped from, in any open document. They follow edits. */
export class Jumps {
  private readonly trails = { back: [] as Place[], forward: [] as Place[] };
  private readonly followed = new WeakSet<Document>();

  constructor(private readonly editor: Editor) {
    editor.closed.on((closed) => {
      for (const way of ['back', 'forward'] as const) {
        this.trails[way] = this.trails[way].filter(({ document }) => document !== closed);
      }
    });
  }

  has(way: 'back' | 'forward'): boolean {
    return this.trails[way].length > 0;
  }

  mark(place: Place): void {
    this.trails.forward = [];
    this.push(this.trails.back, place);
  }

  /** Makes a move, and sets a mark where it began if it leaves what was in view, or its document. */
  async watch(move: () => Promise<unknown>): Promise<void> {
    const { view } = this.editor;
    const { text, viewport } = view;
    const left = placeOf(view);
    // The Find bar scrolls to a match before the cursor goes there.
    const wasInView = viewport.shows(view.cursor);
    const { rows } = viewport;
    await move();
    const reached = placeOf(this.editor.view);
    if (view.text !== text || isSamePlace(left, reached)) return;
    const { head } = reached.range;
    const isNear = wasInView && head >= rows[0]!.from && head <= rows.at(-1)!.to;
    if (!isNear || reached.document !== left.document) this.mark(left);
  }

  /** Passes over marks at the very place that it starts from. */
  jump(way: 'back' | 'forward'): void {
    const { editor, trails } = this;
    const here = placeOf(editor.view);
    const index = trails[way].findLastIndex((place) => !isSamePlace(place, here));
    if (index < 0) throw new UserError(`There is nowhere else to jump ${way} to`);
    const { document, range } = trails[way].splice(index)[0]!;
    this.push(way === 'back' ? trails.forward : trails.back, here);
    editor.show(document).jumpTo(range.anchor, range.head);
  }

  private push(trail: Place[], place: Place): void {
    const { document } = place;
    const last = trail.at(-1);
    if ((last && isSamePlace(last, place)) || !this.editor.documents.includes(document)) return;
    if (trail.push(place) > MOST_KEPT) trail.shift();
    if (this.followed.has(document)) return;
    this.followed.add(document);
    document.edited.on((edit) => {
      for (const kept of [...this.trails.back, ...this.trails.forward]) {
        if (kept.document === document) kept.range = kept.range.map(edit);
      }
    });
  }
}

export const jumpsOf = attached((editor: Editor) => new Jumps(editor));
