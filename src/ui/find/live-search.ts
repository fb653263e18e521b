import type { Offset, Span, Text } from '../../buffer/text.ts';
import type { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { selectedScope } from '../../editor/find/scope.ts';
import { type Hit, type Hunt, nextHit, selectedHit } from '../../editor/find/stepping.ts';
import { Tally } from '../../editor/find/tally.ts';
import type { View } from '../../editor/view.ts';
import { visibleMatches } from '../../grep/search.ts';
import { attached } from '../../runtime/attached.ts';
import type { Job } from '../../runtime/job.ts';
import { partitionPoint } from '../../runtime/numbers.ts';
import { counted, grouped } from '../../runtime/wording.ts';
import { Background } from './background.ts';

const REPORT_MILLISECONDS = 200;
/** What highlighting may add to a frame. The count fills in what that misses. */
const HIGHLIGHT_MILLISECONDS = 8;

interface Count {
  tally: Tally;
  /** How much has been searched, from 0 to 1, once that has taken long enough to mention. */
  part?: number;
}

interface Next {
  hit?: Hit | undefined;
}

interface Live {
  readonly view: View;
  readonly hunt: Hunt;
  readonly count: Count;
  readonly next: Next;
}

/** Counts the edits that do more than append. A log may grow too often to start again each time. */
const alterations = attached((document: Document) => {
  const seen = { count: 0 };
  document.edited.on((edit) => {
    if (edit.size > 0 && edit.replacement(0).from < edit.before.length) seen.count++;
  });
  return seen;
});

/** What the Find bar shows of a search while it is typed: its matches, their number, the next. */
export class LiveSearch {
  private readonly counting: Background<Count>;
  private readonly seeking: Background<Next>;
  private readonly catchingUp: Background<object>;
  private current: Live | undefined;
  private mustReveal = false;
  private scrolled: View | undefined;

  constructor(private readonly editor: Editor) {
    this.counting = new Background(editor);
    this.seeking = new Background(editor);
    this.catchingUp = new Background(editor);
  }

  /** The selected match, or else the one that Find Next would select. */
  get hit(): Hit | undefined {
    return this.current?.next.hit;
  }

  get failure(): string | undefined {
    return this.counting.failure ?? this.catchingUp.failure;
  }

  get isFruitless(): boolean {
    const tally = this.current?.count.tally;
    return tally?.isDone === true && tally.count === 0;
  }

  /** "3 of 127", or how far the count has come. */
  get summary(): string {
    if (!this.current) return '';
    const { view } = this.current;
    const { tally, part } = this.current.count;
    const { kept, count, isDone } = tally;
    if (!isDone)
      return part === undefined ? '' : `${grouped(count)} so far (${Math.floor(100 * part)}%)`;
    const { from, to } = view.selection.main;
    const index = partitionPoint(kept, (match) => match.from < from || match.to < to);
    if (kept[index]?.from === from && kept[index].to === to) {
      return `${grouped(index + 1)} of ${grouped(count)}`;
    }
    return count === 0 ? 'No matches' : counted(count, 'match', 'matches');
  }

  /** Call it for every frame. If the user is typing the pattern, its next match is scrolled to. */
  follow(view: View, hunt: Hunt | undefined, isTyping: boolean): void {
    if (hunt?.pattern !== this.current?.hunt.pattern) this.mustReveal = isTyping;
    const scope = hunt?.selectionOnly ? selectedScope(view) : undefined;
    if (!hunt || scope?.length === 0) return this.stop();
    const { document, selection } = view;
    const inputs = [document, alterations(document).count, hunt.pattern, scope];
    const count = this.counting.keepUp(
      inputs,
      { tally: new Tally(hunt.pattern, scope) },
      (blank, job) => this.count(view.text, blank, job),
    );
    const next = this.seeking.keepUp(
      [...inputs, view, selection.main.anchor, selection.main.head, hunt.wrap],
      {},
      (blank, job) => this.seek(view, hunt, blank, job),
    );
    if (count !== this.current?.count) this.catchingUp.stop();
    this.current = { view, hunt, count, next };
    this.catchUp(this.current);
  }

  /** Scrolls back to the cursor, if showing a match has left it. */
  returnToCursor(): void {
    if (this.scrolled) this.reveal(this.scrolled, this.scrolled.cursor);
    [this.scrolled, this.mustReveal] = [undefined, false];
  }

  matchesToDraw({ text }: View, visible: Span): readonly Span[] {
    if (!this.current) return [];
    const { view, hunt } = this.current;
    const { tally } = this.current.count;
    const { kept } = tally;
    const isKept =
      (tally.isDone && tally.count === kept.length) || (kept.at(-1)?.from ?? 0) > visible.to;
    if (text === tally.text && isKept) {
      const first = partitionPoint(kept, ({ to }) => to < visible.from);
      return kept.slice(
        first,
        partitionPoint(kept, ({ from }) => from <= visible.to),
      );
    }
    if (hunt.selectionOnly && text !== view.text) return [];
    const spans = hunt.selectionOnly ? selectedScope(view) : [{ from: 0, to: text.length }];
    const deadline = Date.now() + HIGHLIGHT_MILLISECONDS;
    return spans.flatMap((within) => {
      if (within.to < visible.from || within.from > visible.to) return [];
      const milliseconds = deadline - Date.now();
      if (milliseconds <= 0) return [];
      return visibleMatches(text, hunt.pattern, visible, { within, milliseconds });
    });
  }

  stop(): void {
    this.counting.stop();
    this.seeking.stop();
    this.catchingUp.stop();
    this.current = undefined;
  }

  private reveal(view: View, offset: Offset): void {
    view.viewport.reveal(offset, view.viewport.shows(offset) ? 'nearest' : 'centre');
    [this.scrolled, this.mustReveal] = [view, false];
  }

  /** Once the count is done, takes in what has been appended. What is shown stays until then. */
  private catchUp({ view, hunt, count, next }: Live): void {
    const { tally } = count;
    if (!tally.isDone || tally.text === view.text) return;
    this.catchingUp.keepUp([tally, next], {}, async (_blank, job) => {
      const grown = await tally.extendedTo(view.text, job);
      if (grown.count > 0) await this.seek(view, hunt, next, job);
      if (!job.signal.aborted) count.tally = grown;
    });
  }

  private async seek(view: View, hunt: Hunt, next: Next, job: Job): Promise<void> {
    const { cursor } = view;
    const hit = (await selectedHit(view, hunt, job)) ?? (await nextHit(view, hunt, job));
    if (job.signal.aborted || view.cursor !== cursor) return;
    next.hit = hit;
    if (this.mustReveal) this.reveal(view, hit?.from ?? cursor);
  }

  private async count(text: Text, count: Count, { signal }: Job): Promise<void> {
    let part = 0;
    const job: Job = { signal, progress: (done, total) => (part = total ? done / total : 0) };
    const reporter = setInterval(() => {
      count.part = part;
      this.editor.changed.emit();
    }, REPORT_MILLISECONDS);
    try {
      await count.tally.fill(text, job);
    } finally {
      clearInterval(reporter);
    }
  }
}
