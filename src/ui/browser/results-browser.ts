import { keepDocument } from '../../commands/search/preview.ts';
import {
  type Result,
  type ResultGroup,
  type ResultList,
  kindOf,
} from '../../commands/search/result-list.ts';
import type { ResultSource } from '../../commands/search/result-source.ts';
import type { Manner } from '../../commands/search/results.ts';
import { jumpsOf } from '../../editor/find/jumps.ts';
import { attached } from '../../runtime/attached.ts';
import { counted, grouped } from '../../runtime/wording.ts';
import { type Excerpt, excerptOf } from '../../search/excerpt.ts';
import { shownPath } from '../../search/shown-path.ts';
import type { Shell } from '../shell.ts';
import type { Keystroke } from '../surfaces.ts';
import type { Canvas } from '../terminal/canvas.ts';
import type { Style } from '../terminal/style.ts';
import { stepOf } from '../widgets/list.ts';
import { shortened } from '../widgets/text-fitting.ts';
import { Browser, type BrowserAction, type BrowserContent } from './browser.ts';
import { GroupedRows } from './grouped-rows.ts';
import { drawExcerpt, drawHeading, tintFor } from './rows.ts';

const KINDS = [
  ['match', 'matches'],
  ['error', 'errors'],
  ['warning', 'warnings'],
] as const;

const nameOf = ({ location, name }: ResultSource): string =>
  location ? shownPath(location.id) : name;

/** A match in an open document shows its line as it is now. */
function excerptFor(source: ResultSource, result: Result): Excerpt {
  const { message, emphasis } = result;
  const span = (message === undefined || emphasis) && source.text && source.spanOf(result);
  return span ? excerptOf(source.text!, span) : { message: message ?? '', emphasis };
}

class ResultsContent implements BrowserContent {
  readonly browser: Browser;
  private readonly rows: GroupedRows<ResultGroup>;

  constructor(
    private readonly shell: Shell,
    private readonly list: ResultList,
  ) {
    this.browser = new Browser(shell, this);
    this.rows = new GroupedRows(
      () => list.groups,
      ({ results }) => results.length,
    );
    this.rows.hasHeadings = shell.editor.settings.get('groupResults');
    let wasEmpty = list.groups.length === 0;
    list.changed.on(() => {
      this.rows.invalidate();
      shell.redraw();
      if (!wasEmpty || this.count === 0) return;
      wasEmpty = false;
      void this.selectFirst();
    });
    list.visited.on((cursor) => {
      const { group, index } = this.rows.at(this.browser.index);
      const isHeadingOf = group === cursor.group && index < 0 && cursor.index === 0;
      if (!isHeadingOf) this.browser.highlight(this.rows.rowOf(cursor));
    });
  }

  get title(): string {
    return this.list.title;
  }

  get status(): string {
    const { tally, groups, activity } = this.list;
    const parts = KINDS.map(([kind, many]) => tally[kind] > 0 && counted(tally[kind], kind, many));
    const files = groups.length > 1 ? ` in ${counted(groups.length, 'file')}` : '';
    return `${activity ?? ''} ${parts.filter(Boolean).join(', ')}${files}`.trim();
  }

  get placeholder(): string {
    return this.list.activity || this.list.hiddenKinds.size > 0 ? '' : 'There are no results';
  }

  get count(): number {
    return this.rows.count;
  }

  get actions(): BrowserAction[] {
    const remove = (row: number): unknown => row >= 0 && this.remove(row);
    return [
      { key: 'delete', label: 'Remove', run: remove },
      { key: 'backspace', run: remove },
      { key: 'g', label: this.rows.hasHeadings ? 'Flat' : 'Group', run: () => this.regroup() },
      ...this.kindActions,
    ];
  }

  /** A late first result must not take the text away from someone who is typing in it. */
  async selectFirst(): Promise<void> {
    const first = Number(this.rows.hasHeadings);
    if (this.shell.focusedPanel === this.browser) await this.browser.select(first);
    else this.browser.highlight(first);
  }

  preview(row: number): Promise<void> {
    const { group, index } = this.rows.at(row);
    return jumpsOf(this.shell.editor).watch(() =>
      this.list.visit({ group, index: Math.max(0, index) }),
    );
  }

  async open(): Promise<void> {
    await this.browser.enterText();
    keepDocument(this.shell.editor.document);
  }

  /** Left folds a file's results away, and Right brings them back. */
  handleKey(stroke: Keystroke): boolean {
    const step = stepOf(stroke, 'horizontal');
    if (step === 0 || !this.rows.hasHeadings || this.count === 0) return false;
    const { group } = this.rows.at(this.browser.index);
    this.rows.fold(group, step < 0);
    if (step < 0) this.browser.highlight(this.rows.rowOf({ group, index: -1 }));
    return true;
  }

  drawRow(row: Canvas, at: number, base: Style, isSelected: boolean): void {
    const { group, index } = this.rows.at(at);
    const { source, results } = group;
    const tint = tintFor(row, base, isSelected);
    if (index < 0) {
      row.write(1, 0, this.rows.isFolded(group) ? '▸' : '▾', tint('dim'));
      return drawHeading(row.region(3, 0), nameOf(source), grouped(results.length), tint);
    }
    const result = results[index]!;
    const line = String(source.lineOf(result) ?? '');
    const kind = kindOf(result);
    let x = 1;
    if (this.rows.hasHeadings) x = row.write(x, 0, `${line.padStart(6)}  `, tint('dim'));
    else {
      x = row.write(x, 0, shortened(nameOf(source), row.width >> 1, 'start'), tint('heading'));
      x = row.write(x, 0, line ? `:${line}: ` : ': ', tint('dim'));
    }
    if (kind !== 'match') x = row.write(x, 0, `${kind}: `, tint(kind));
    drawExcerpt(row.region(x, 0), excerptFor(source, result), base, tint('matched'));
  }

  /** Offered where kinds are mixed. */
  private get kindActions(): BrowserAction[] {
    const { list } = this;
    const kinds = KINDS.filter(([kind]) => list.tally[kind] > 0 || list.hiddenKinds.has(kind));
    if (kinds.length < 2 && list.hiddenKinds.size === 0) return [];
    return kinds.map(([kind, plural]) => ({
      key: kind.charAt(0),
      label: `[${list.hiddenKinds.has(kind) ? ' ' : 'x'}] ${plural}`,
      run: () => (list.toggle(kind), this.selectFirst()),
    }));
  }

  private remove(row: number): Promise<void> {
    const { group, index } = this.rows.at(row);
    this.list.remove(group, index < 0 ? undefined : index);
    return this.browser.select(row);
  }

  private regroup(): void {
    const selected = this.count > 0 && this.rows.at(this.browser.index);
    this.rows.hasHeadings = !this.rows.hasHeadings;
    this.rows.invalidate();
    if (selected) this.browser.highlight(this.rows.rowOf(selected));
  }
}

const contentsOf = attached((shell: Shell) =>
  attached((list: ResultList) => new ResultsContent(shell, list)),
);

export async function presentResults(
  shell: Shell,
  list: ResultList,
  { isLate }: Manner,
): Promise<void> {
  const content = contentsOf(shell)(list);
  content.browser.show({ takesKeyboard: !isLate });
  if (list.current) await content.browser.select(content.browser.index);
  else await content.selectFirst();
}
