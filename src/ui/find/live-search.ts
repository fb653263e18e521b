import type { Offset, Span } from '../../buffer/text.ts';
import type { Editor } from '../../editor/editor.ts';
import { matchesIn } from '../../editor/find/matches.ts';
import { selectedScope, spansToSearch } from '../../editor/find/scope.ts';
import { type Hit, type Hunt, nextHit, selectedHit } from '../../editor/find/stepping.ts';
import type { View } from '../../editor/view.ts';
import { visibleMatches } from '../../grep/search.ts';
import type { Job } from '../../runtime/job.ts';
import { partitionPoint } from '../../runtime/numbers.ts';
import { counted, grouped } from '../../runtime/wording.ts';
import { Background } from './background.ts';

/** Matches past these are counted, but not kept. */
const MOST_KEPT = 100_000;
const REPORT_MILLISECONDS = 200;
/** What highlighting may add to a frame. The count fills in what that misses. */
const HIGHLIGHT_MILLISECONDS = 8;

interface Tally {
  readonly kept: Span[];
  count: number;
  /** How much has been searched, from 0 to 1, once that has taken long enough to mention. */
  part?: number;
  isDone?: boolean;
}

/** What the Find bar shows of a search while it is typed: its matches, their number, the next. */
export class LiveSearch {
  private readonly counting: Background<Tally>;
  private readonly seeking: Background<{ hit?: Hit | undefined }>;
  private current:
    { view: View; hunt: Hunt; tally: Tally; next: { hit?: Hit | undefined } } | undefined;

  private mustReveal = false;
  private scrolled: View | undefined;

  constructor(private readonly editor: Editor) {
    this.counting = new Background(editor);
    this.seeking = new Background(editor);
  }

  /** The selected match, or else the one that Find Next would select. */
  get hit(): Hit | undefined {
    return this.current?.next.hit;
  }

  get failure(): string | undefined {
    return this.counting.failure;
  }

  get isFruitless(): boolean {
    return this.current?.tally.isDone === true && this.current.tally.count === 0;
  }

  /** "3 of 127", or how far the count has come. */
  get summary(): string {
    if (!this.current) return '';
    const { tally, view } = this.current;
    const { kept, count, part, isDone } = tally;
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
    const scope = hunt?.selectionOnly && selectedScope(view);
    if (!hunt || (scope && scope.length === 0)) return this.stop();
    const inputs = [view.text, hunt.pattern, scope];
    const tally = this.counting.keepUp(inputs, { kept: [], count: 0 }, (blank, job) =>
      this.count(view, hunt, blank, job),
    );
    const next = this.seeking.keepUp(
      [...inputs, view.selection, hunt.wrap],
      {},
      async (blank, job) => {
        const { selection } = view;
        const hit = (await selectedHit(view, hunt, job)) ?? (await nextHit(view, hunt, job));
        if (job.signal.aborted || view.selection !== selection) return;
        blank.hit = hit;
        if (this.mustReveal) this.reveal(view, hit?.from ?? view.cursor);
      },
    );
    this.current = { view, hunt, tally, next };
  }

  /** Scrolls back to the cursor, if showing a match has left it. */
  returnToCursor(): void {
    if (this.scrolled) this.reveal(this.scrolled, this.scrolled.cursor);
    [this.scrolled, this.mustReveal] = [undefined, false];
  }

  matchesToDraw({ text }: View, visible: Span): readonly Span[] {
    if (!this.current) return [];
    const { view, hunt, tally } = this.current;
    const { kept } = tally;
    const isKept =
      (tally.isDone && tally.count === kept.length) || (kept.at(-1)?.from ?? 0) > visible.to;
    if (text === view.text && isKept) {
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
    this.current = undefined;
  }

  private reveal(view: View, offset: Offset): void {
    view.viewport.reveal(offset, view.viewport.shows(offset) ? 'nearest' : 'centre');
    [this.scrolled, this.mustReveal] = [view, false];
  }

  private async count(view: View, hunt: Hunt, tally: Tally, { signal }: Job): Promise<void> {
    let part = 0;
    const job: Job = { signal, progress: (done, total) => (part = total ? done / total : 0) };
    const reporter = setInterval(() => {
      tally.part = part;
      this.editor.changed.emit();
    }, REPORT_MILLISECONDS);
    try {
      const spans = spansToSearch(view, hunt.selectionOnly);
      for await (const batch of matchesIn(view.text, hunt.pattern, spans, job)) {
        const room = MOST_KEPT - tally.kept.length;
        for (const { from, to } of batch.slice(0, room)) tally.kept.push({ from, to });
        tally.count += batch.length;
      }
      tally.isDone = true;
    } finally {
      clearInterval(reporter);
    }
  }
}
