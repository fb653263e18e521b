import { lineAt, lineNumberAt } from '../../buffer/lines.ts';
import { Text } from '../../buffer/text.ts';
import type { Saving } from '../../commands/search/changing.ts';
import { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { goTo } from '../../editor/go-to.ts';
import { Cancelled } from '../../runtime/errors.ts';
import { UNWATCHED } from '../../runtime/job.ts';
import { counted, grouped } from '../../runtime/wording.ts';
import { type Excerpt, excerptOf } from '../../search/excerpt.ts';
import type { FileChange, Plan } from '../../search/file-change.ts';
import { diffOf } from '../../search/replacing.ts';
import { Browser, type BrowserAction, type BrowserContent } from '../browser/browser.ts';
import { GroupedRows } from '../browser/grouped-rows.ts';
import { drawExcerpt, drawHeading, tintFor } from '../browser/rows.ts';
import type { Answering } from '../dialogs/interact.ts';
import type { Shell } from '../shell.ts';
import type { Canvas } from '../terminal/canvas.ts';
import type { Style } from '../terminal/style.ts';

const SHOWN_BYTES = 200;

/** The line of a change, with what goes and what comes side by side in it. */
function inlineDiff(
  { original: { text }, changes }: FileChange,
  index: number,
): Excerpt & { readonly removed: number } {
  const { from, to, insert = '' } = changes[index]!;
  const brief = (part: Text): string =>
    part
      .string(0, part.characterStart(SHOWN_BYTES))
      .replace(/\r\n?|\n/g, '¬')
      .replaceAll('\t', ' ');
  const { message, emphasis } = excerptOf(text, { from, to: from });
  const before = message.slice(0, emphasis![0]);
  const removed = brief(text.slice(from, to));
  const both = `${removed} → ${brief(Text.of(insert))}`;
  const after = removed.endsWith('¬') ? '' : brief(text.slice(to, lineAt(text, to).to));
  return {
    message: before + both + after,
    emphasis: [before.length, before.length + both.length],
    removed: removed.length,
  };
}

/** The line of a unified diff that has, or first follows, a line of the old text. */
function lineInDiff(diff: string, oldLine: number): number {
  let next = -Infinity;
  const lines = diff.split('\n');
  const found = lines.findIndex((line) => {
    if (line[0] === '@') next = Number(/\d+/.exec(line)![0]);
    return (line[0] === ' ' || line[0] === '-') && next++ >= oldLine;
  });
  return found < 0 ? lines.length : found + 1;
}

function emptyDiff({ settings }: Editor): Document {
  return Object.assign(new Document(settings, 'changes.diff'), { isReadOnly: true });
}

/** Every change of a plan in a list, above the diff of the selected file. */
class Review implements BrowserContent {
  readonly browser: Browser;
  private readonly rows: GroupedRows<FileChange>;
  private diff: Document;
  private shown: { change: FileChange; diff: string } | undefined;
  private isOver = false;

  constructor(
    private readonly shell: Shell,
    readonly title: string,
    private readonly plan: Plan,
    private readonly answering: Answering<Saving>,
  ) {
    this.browser = new Browser(shell, this);
    this.rows = new GroupedRows(
      () => plan.changes,
      ({ changes }) => changes.length,
    );
    this.diff = emptyDiff(shell.editor);
  }

  get count(): number {
    return this.rows.count;
  }

  get status(): string {
    const { changes, skipped } = this.plan;
    const wanted = changes.filter(({ isWanted }) => isWanted);
    const count = wanted.reduce((sum, change) => sum + change.count, 0);
    const unreadable = skipped.length > 0 ? `, ${grouped(skipped.length)} skipped` : '';
    return `${counted(count, 'change')} in ${counted(wanted.length, 'file')}${unreadable}`;
  }

  get actions(): BrowserAction[] {
    return [
      { key: 'enter', label: 'Apply…', run: () => this.ask() },
      { key: 'space', label: 'Leave out or put back', run: (row) => this.toggle(row) },
    ];
  }

  async preview(row: number): Promise<void> {
    const { editor } = this.shell;
    const { group: change, index } = this.rows.at(row);
    // Once it is saved, it is the user's.
    if (this.diff.location) [this.diff, this.shown] = [emptyDiff(editor), undefined];
    if (this.shown?.change !== change) {
      const diff = Text.of(await diffOf(change, 'people', UNWATCHED));
      this.diff.reload(diff, this.diff.form);
      this.shown = { change, diff: diff.string() };
    }
    if (this.isOver) return;
    if (!editor.documents.includes(this.diff)) editor.add(this.diff);
    const from = change.changes[index]?.from;
    const line =
      from === undefined
        ? 1
        : lineInDiff(this.shown.diff, lineNumberAt(change.original.text, from));
    const view = editor.show(this.diff);
    await goTo(editor, view, { line });
    view.viewport.reveal(view.cursor, 'centre');
  }

  open(row: number): Promise<void> {
    return this.toggle(row);
  }

  hidden(): void {
    this.isOver = true;
    if (!this.diff.location) this.shell.editor.close(this.diff);
    this.answering.cancel();
  }

  drawRow(row: Canvas, at: number, base: Style, isSelected: boolean): void {
    const { group: change, index } = this.rows.at(at);
    const tint = tintFor(row, base, isSelected);
    const isWanted = index < 0 ? change.isWanted : !change.isLeftOut && !change.leftOut.has(index);
    const x = index < 0 ? 1 : 3;
    row.write(x, 0, isWanted ? '[x]' : '[ ]', base);
    row.region(x, 0, 3).onClick(() => this.shell.perform(() => this.toggle(at)));
    if (index < 0) {
      const form = change.changesForm ? `to ${change.form.encoding}, ` : '';
      const note = `${form}${grouped(change.count)} of ${grouped(change.changes.length)}`;
      return drawHeading(row.region(5, 0), change.file.path, note, tint);
    }
    const line = lineNumberAt(change.original.text, change.changes[index]!.from);
    const text = row.region(row.write(6, 0, `${String(line).padStart(5)}  `, tint('dim')), 0);
    const excerpt = inlineDiff(change, index);
    if (!isWanted) return void drawExcerpt(text, excerpt, tint('dim'), tint('dim'));
    const start = drawExcerpt(text, excerpt, base, tint('added'));
    const [from] = excerpt.emphasis!;
    const end = text.write(
      start,
      0,
      excerpt.message.slice(from, from + excerpt.removed),
      tint('removed'),
    );
    text.write(end, 0, ' → ', tint('dim'));
  }

  private toggle(row: number): Promise<void> {
    const { group: change, index } = this.rows.at(row);
    const { leftOut, changes } = change;
    if (index < 0) {
      change.isLeftOut = change.isWanted;
      if (leftOut.size === changes.length) leftOut.clear();
    } else if (change.isLeftOut) {
      change.isLeftOut = false;
      for (const other of changes.keys()) leftOut.add(other);
      leftOut.delete(index);
    } else if (!leftOut.delete(index)) leftOut.add(index);
    this.shown = undefined;
    return this.browser.select(row);
  }

  private async ask(): Promise<void> {
    const savings = {
      Save: 'save',
      'Leave Open': 'leave-open',
      'Confirm Each': 'confirm',
    } as const;
    const chosen = await this.shell.editor.host.choose({
      title: this.title,
      message: `Make ${this.status}?`,
      answers: ['Save', 'Leave Open', 'Confirm Each'],
    });
    this.answering.answer(savings[chosen]);
    this.browser.close();
  }
}

/** Throws `Cancelled` if the review is closed. */
export function review(shell: Shell, title: string, plan: Plan): Promise<Saving> {
  return shell.editor.tasks.waitForUser((answer, reject) => {
    const cancel = (): void => reject(new Cancelled());
    const { browser } = new Review(shell, title, plan, { answer, cancel });
    void browser.show().select(1);
  });
}
