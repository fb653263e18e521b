import { keepDocument } from '../../commands/search/preview.ts';
import { attached } from '../../runtime/attached.ts';
import { clamp } from '../../runtime/numbers.ts';
import type { Shell } from '../shell.ts';
import type { KeyHint, Keystroke, Panel } from '../surfaces.ts';
import { type Canvas, type MouseHandler } from '../terminal/canvas.ts';
import { PLAIN, type Style } from '../terminal/style.ts';
import { List } from '../widgets/list.ts';
import { shortened } from '../widgets/text-fitting.ts';

/** Something to do from the list: a key, and a hint that can be clicked. */
export interface BrowserAction {
  /** As keymaps spell it: `n`, `delete`, `alt+up`. */
  readonly key: string;
  /** Without one it has no hint. */
  readonly label?: string | undefined;
  /** It may ask questions, and a failure becomes a message. `index` is -1 in an empty list. */
  run(index: number): unknown;
}

/** What a browser lists. Only the rows in view are ever asked for. */
export interface BrowserContent {
  readonly title: string;
  /** Shown at the right of the title: a tally, or progress. */
  readonly status?: string;
  /** Shown in place of an empty list. */
  readonly placeholder?: string;
  readonly count: number;
  /** Actions do not wait for a preview that is being read. */
  readonly actsAtOnce?: boolean;
  /** In order of importance, since hints that do not fit are left out. They are asked first. */
  readonly actions?: readonly BrowserAction[];
  /** The row is already filled with `base`. Lay other styles over that unless it is selected. */
  drawRow(row: Canvas, index: number, base: Style, isSelected: boolean): void;
  /** Shows an item below the list, usually with `preview`. Calls never overlap. */
  preview(index: number): unknown;
  /** For Return and a double click. The default is `browser.enterText()`. */
  open?(index: number): unknown;
  /** Sees the keys that no action took, before the list does. */
  handleKey?(stroke: Keystroke): boolean;
  titleClicked?(): unknown;
  /** It was closed, or another took its place. It may be shown again. */
  hidden?(): void;
}

/** The title and the lower edge. */
const TRIM_ROWS = 2;

const stateOf = attached<Shell, { latest: Browser | undefined; share: number }>(() => ({
  latest: undefined,
  share: 0.45,
}));

/** The browser that is shown, or else the one that was shown last. */
export function latestBrowser(shell: Shell): Browser | undefined {
  return stateOf(shell).latest;
}

/** A list above the panes, whose selected item the active pane shows. One is shown at a time. */
export class Browser implements Panel {
  readonly edge = 'top';
  private readonly list = new List(() => this.content.count);
  private previewing: Promise<void> | undefined;
  private isPreviewStale = false;
  private waitingActions = 0;
  private available = 1;

  constructor(
    private readonly shell: Shell,
    readonly content: BrowserContent,
  ) {}

  /** The selected row, or -1 if there are none. */
  get index(): number {
    return this.list.index;
  }

  get isShown(): boolean {
    return this.shell.panels.includes(this);
  }

  /** From the text, Esc has other work to do. */
  get dismiss(): (() => void) | undefined {
    return this.shell.focusedPanel === this ? () => this.close() : undefined;
  }

  /** Shows it in place of any other browser. */
  show({ takesKeyboard = true } = {}): this {
    const { shell } = this;
    const state = stateOf(shell);
    if (state.latest !== this) state.latest?.hide();
    state.latest = this;
    const { focusedPanel } = shell;
    shell.openPanel(this);
    if (!takesKeyboard) shell.focusedPanel = focusedPanel;
    return this;
  }

  /** What it was previewing stays open. */
  close(): void {
    keepDocument(this.shell.editor.document);
    this.hide();
  }

  /** Selects a row and previews it. Rows passed while a preview loads are skipped. */
  select(index: number): Promise<void> {
    this.highlight(index);
    this.isPreviewStale = true;
    if (this.previewing) return this.shell.editor.tasks.join(this.previewing);
    return (this.previewing = this.previewLatest().finally(() => (this.previewing = undefined)));
  }

  /** Selects a row and leaves the text alone, for when rows have come or gone. */
  highlight(index: number): void {
    this.list.select(index);
    this.shell.redraw();
  }

  /** Moves the keyboard to the text, once that shows the selected item. */
  async enterText(): Promise<void> {
    await this.ignoringActions(this.select(this.index));
    if (this.shell.focusedPanel === this) this.shell.focusedPanel = undefined;
  }

  handleKey(stroke: Keystroke): boolean {
    const { shell, content } = this;
    // The search goes on in the text, or the letters typed for it would be taken for actions.
    if (/^(quick-search|isearch-)/.test(stroke.command ?? '')) {
      shell.focusedPanel = undefined;
      return false;
    }
    const action = content.actions?.find(({ key }) => key === stroke.name);
    if (action) this.perform(action);
    else if (content.handleKey?.(stroke)) return true;
    else if (stroke.name === 'enter') this.openSelected();
    else if (stroke.name === 'tab' || stroke.command === 'next-pane')
      shell.focusedPanel = undefined;
    else if (stroke.command === 'close-pane') this.close();
    else if (stroke.command === 'heighten-pane') this.resize(this.height(this.available) + 1);
    else if (stroke.command === 'shorten-pane') this.resize(this.height(this.available) - 1);
    else if (this.list.handleKey(stroke)) void this.select(this.list.index);
    else return false;
    return true;
  }

  hints(): KeyHint[] {
    const { keymap } = this.shell;
    const { actions = [] } = this.content;
    const opening = { key: 'enter', label: 'Open', run: () => this.openSelected() };
    const all = actions.some(({ key }) => key === 'enter') ? actions : [opening, ...actions];
    const hints = all.flatMap(({ key, label, run }) =>
      label ? { keys: keymap.describe(key), label, press: () => this.perform({ run }) } : [],
    );
    return [
      ...hints,
      { keys: keymap.hintFor('cancel') ?? '', label: 'Close', press: () => this.close() },
    ];
  }

  height(available: number): number {
    this.available = available;
    return Math.max(TRIM_ROWS + 1, Math.round(available * stateOf(this.shell).share));
  }

  draw(canvas: Canvas, hasFocus: boolean): void {
    const hasTrim = canvas.height > TRIM_ROWS;
    canvas.fill(PLAIN);
    this.drawList(
      hasTrim ? canvas.region(0, 1, canvas.width, canvas.height - 2) : canvas,
      hasFocus,
    );
    if (hasFocus) canvas.hideCursor();
    if (!hasTrim) return;
    this.drawTitle(canvas.row(0), hasFocus);
    this.drawEdge(canvas.row(canvas.height - 1).onMouse(this.edgeDrag(canvas.height)), hasFocus);
  }

  private hide(): void {
    if (!this.isShown) return;
    this.shell.closePanel(this);
    this.content.hidden?.();
  }

  private async previewLatest(): Promise<void> {
    while (this.isPreviewStale) {
      this.isPreviewStale = false;
      try {
        if (this.index >= 0) await this.content.preview(this.index);
      } catch (error) {
        if (!this.isPreviewStale) this.shell.editor.report(error);
      }
    }
    this.shell.redraw();
  }

  private perform(action: Pick<BrowserAction, 'run'>): void {
    const { shell, content } = this;
    if (this.waitingActions > 0) return;
    shell.perform(async () => {
      const { index } = this;
      if (!content.actsAtOnce) await this.ignoringActions(shell.editor.tasks.join(this.previewing));
      if (index === this.index) await action.run(index);
    });
  }

  /** Keys flow during a server's preview, and letters meant for its text are no actions. */
  private async ignoringActions(wait: Promise<void>): Promise<void> {
    this.waitingActions++;
    await wait.finally(() => this.waitingActions--);
  }

  private openSelected(): void {
    const { content } = this;
    if (this.index < 0) return;
    this.perform({ run: (index) => (content.open ? content.open(index) : this.enterText()) });
  }

  private resize(rows: number): void {
    stateOf(this.shell).share = clamp(rows, TRIM_ROWS + 1, this.available - 2) / this.available;
  }

  private edgeDrag(height: number): MouseHandler {
    return ({ action }) => (action === 'down' ? ({ y }) => this.resize(height + y) : undefined);
  }

  private drawList(canvas: Canvas, hasFocus: boolean): void {
    const { theme, width } = canvas;
    const { content, shell } = this;
    if (content.count === 0) return void canvas.write(1, 0, content.placeholder ?? '', theme.hint);
    const selected = hasFocus ? theme.chosen : theme.idleChosen;
    this.list.draw(canvas.region(0, 0, width - 1), {
      drawItem(row, index, isSelected) {
        const base = isSelected ? selected : PLAIN;
        content.drawRow(row.fill(base), index, base, isSelected);
      },
      clicked: (index, { clicks }) => {
        shell.openPanel(this);
        if (clicks === 2) this.openSelected();
        else void this.select(index);
      },
    });
    this.list.drawThumb(canvas.region(width - 1, 0), theme.scrollThumb);
  }

  private drawTitle(row: Canvas, hasFocus: boolean): void {
    const { theme, width } = row;
    const { content, shell } = this;
    const style = hasFocus ? theme.activeNavigation : theme.navigation;
    row.fill(theme.navigation).write(width - 2, 0, '×', theme.navigation);
    row.region(width - 3, 0).onClick(() => this.close());
    const status = shortened(content.status ?? '', Math.floor(width * 0.6));
    const room = row.writeEndingAt(width - 4, 0, status, theme.navigation) - 3;
    const end = row.write(1, 0, shortened(content.title, room), style);
    if (!content.titleClicked) return;
    row.region(0, 0, end).onClick(() => shell.perform(() => content.titleClicked?.()));
  }

  /** The edge that is dragged to resize. From the text, it says how to get back to the list. */
  private drawEdge(row: Canvas, hasFocus: boolean): void {
    const { theme } = row;
    const keys = this.shell.keymap.hintFor('go-to-list');
    row.fill(theme.divider, '─');
    if (hasFocus || !keys) return;
    const end = row.write(row.write(1, 0, ` ${keys}`, theme.hintKey), 0, ' List ', theme.hint);
    row.region(1, 0, end - 1).onClick(() => this.show());
  }
}
