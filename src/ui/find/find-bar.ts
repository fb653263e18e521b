import type { Span } from '../../buffer/text.ts';
import type { Invocation } from '../../commands/registry.ts';
import { forgetScope, selectedScope } from '../../editor/find/scope.ts';
import { type FindState, findState } from '../../editor/find/state.ts';
import type { View } from '../../editor/view.ts';
import { attached } from '../../runtime/attached.ts';
import type { Shell } from '../shell.ts';
import type { Decoration, KeyHint, Keystroke, Panel } from '../surfaces.ts';
import type { Canvas } from '../terminal/canvas.ts';
import { type Theme, themed } from '../theme.ts';
import { type Button, buttonsWidth, drawButtons } from '../widgets/buttons.ts';
import { type BarControl, drawControls } from './controls.ts';
import { LiveSearch } from './live-search.ts';
import { drawPreview, drawProblem } from './preview.ts';
import { type FieldName, SearchFields } from './search-fields.ts';

const LABEL_WIDTH = 9;
const NARROWEST_FIELD = 24;

/** The bar's own keys, the same under every keymap, and the commands that they run. */
const KEYS: Readonly<Record<string, string>> = {
  'shift+enter': 'find-previous',
  'alt+enter': 'find-previous',
  'alt+l': 'find-all',
  'alt+r': 'replace-all',
};

const BUTTONS = {
  find: [
    ['‹', 'find-previous'],
    ['›', 'find-next'],
    [' Find All  ', 'find-all'],
  ],
  replace: [
    ['Replace', 'replace-and-find-next'],
    ['Replace All', 'replace-all'],
  ],
} as const;

/** After these the user has other things to look at, and to type in. */
const FINISHING = ['find-all', 'select-all-matches', 'extract'];

const styles = themed({
  match: ['223/58', '16/229', '0/3', 'underline'],
  next: ['16/214', '16/214', '0/11', 'bold underline'],
  scope: ['/237', '/254', 'underline', 'bold'],
});

/** Find and Replace, below the text. It stays open while the user goes back to editing. */
export class FindBar implements Panel {
  readonly edge = 'bottom';
  private readonly fields: SearchFields;
  private readonly live: LiveSearch;
  private readonly state: FindState;
  private focused: FieldName = 'find';
  /** The bar has changed the document since a field was typed in, so Undo means the document. */
  private hasReplaced = false;

  constructor(private readonly shell: Shell) {
    this.fields = new SearchFields(shell);
    this.live = new LiveSearch(shell.editor);
    this.state = findState(shell.editor);
    for (const field of [this.fields.find, this.fields.replace]) {
      field.changed.on(() => (this.hasReplaced = false));
    }
    shell.commands.finished.on((invocation) => this.isOpen && this.react(invocation));
    shell.editor.exiting.on(() => this.live.stop());
    shell.decorators.push((view, visible, theme) => this.decorate(view, visible, theme));
  }

  get field(): View {
    return this.fields[this.focused].view;
  }

  private get isOpen(): boolean {
    return this.shell.panels.includes(this);
  }

  /** With all of the field selected, so that typing starts afresh. */
  open(name: FieldName): void {
    this.focus(name);
    this.fields[name].selectAll();
  }

  dismiss(): void {
    this.shell.closePanel(this);
    this.live.stop();
    this.live.returnToCursor();
    // With the bar gone, nothing would show that searches were confined.
    this.state.selectionOnly = false;
  }

  cheatSheet(): Promise<void> {
    this.focus(this.focused);
    return this.fields.cheatSheet(this.focused);
  }

  handleKey(stroke: Keystroke): boolean {
    const { name, command = '' } = stroke;
    const control = this.reach.find(({ letter }) => name === `alt+${letter}`);
    if (name === 'tab' || name === 'shift+tab') this.open(this.otherField);
    else if (control) control.press();
    else if (KEYS[name]) this.act(KEYS[name]);
    else if (name === 'enter' || command === 'insert-line-break') this.act(this.defaultCommand);
    else if (this.hasReplaced && /^(undo|redo)$/.test(command)) this.shell.choose(command);
    else if (/^page-(up|down)$/.test(command)) this.shell.choose(command);
    else return this.fields.handleKey(stroke, this.focused);
    return true;
  }

  hints(): KeyHint[] {
    const { keymap } = this.shell;
    const hint = (key: string, label: string, press: () => void): KeyHint => ({
      keys: keymap.describe(key),
      label,
      press,
    });
    const acting = (key: string, label: string): KeyHint =>
      hint(key, label, () => this.act(KEYS[key] ?? this.defaultCommand));
    const isFind = this.focused === 'find';
    return [
      acting('enter', isFind ? 'Next' : 'Replace'),
      isFind ? acting('alt+enter', 'Prev') : acting('alt+r', 'Replace All'),
      hint('tab', isFind ? 'Replace' : 'Find', () => this.open(this.otherField)),
      hint('f1', 'Grep Help', () => this.shell.perform(() => this.cheatSheet())),
      hint('escape', 'Close', () => this.dismiss()),
      acting('alt+l', 'All'),
    ];
  }

  height(available: number): number {
    return available >= 7 ? 4 : available >= 4 ? 2 : 1;
  }

  draw(canvas: Canvas, hasFocus: boolean): void {
    const { height, theme } = canvas.fill(canvas.theme.popup);
    this.followSearch();
    if (height < 4) this.drawField(canvas.row(height - 1), this.focused, hasFocus);
    else {
      this.drawField(canvas.row(1), 'find', hasFocus);
      this.drawField(canvas.row(2), 'replace', hasFocus);
      const options = canvas.row(3);
      const x = options.write(
        1,
        0,
        this.shell.keymap.describe('alt+a').slice(0, -1),
        theme.popupDim,
      );
      const controls = [...this.fields.options, ...this.reach, ...this.fields.lists];
      drawControls(options.region(x + 1, 0), controls);
    }
    if (height > 1) this.drawStatus(canvas.row(0));
  }

  private get otherField(): FieldName {
    return this.focused === 'find' ? 'replace' : 'find';
  }

  private get defaultCommand(): string {
    return this.focused === 'find' ? 'find-next' : 'replace-and-find-next';
  }

  /** The checkboxes that say how far a search reaches. */
  private get reach(): BarControl[] {
    const { state } = this;
    const toggleScope = (): void => {
      forgetScope(this.shell.editor.document);
      state.selectionOnly = !state.selectionOnly;
    };
    const toggleWrap = (): void => void (state.wrap = !state.wrap);
    return [
      { label: 'Selection', letter: 's', isOn: state.selectionOnly, press: toggleScope },
      { label: 'Wrap', letter: 'a', isOn: state.wrap, press: toggleWrap },
    ];
  }

  private focus(name: FieldName): void {
    this.focused = name;
    this.shell.openPanel(this);
  }

  /** Gives every value, so that a recording of it can be replayed. */
  private act(id: string): void {
    const { commands } = this.shell;
    const isScoped = id === 'replace-all' && this.state.selectionOnly;
    const command = commands.get(isScoped ? 'replace-all-in-selection' : id);
    this.shell.perform(() => commands.run(command.id, command.suggest?.(commands.context())));
  }

  private react({ command }: Invocation): void {
    if (FINISHING.includes(command.id)) this.dismiss();
    else if (command.menu === 'search.replace') this.hasReplaced = true;
  }

  private followSearch(): void {
    const { pattern } = this.fields.compiled;
    const { wrap, selectionOnly } = this.state;
    const isTyping = this.shell.focusedPanel === this;
    this.live.follow(this.shell.editor.view, pattern && { pattern, wrap, selectionOnly }, isTyping);
  }

  private *decorate(view: View, visible: Span, theme: Theme): Generator<Decoration> {
    if (!this.isOpen) return;
    this.followSearch();
    const { match, next, scope } = styles(theme);
    const isActive = view === this.shell.editor.view;
    for (const { from, to } of isActive && this.state.selectionOnly ? selectedScope(view) : []) {
      if (to >= visible.from && from <= visible.to) yield { from, to, style: scope };
    }
    for (const { from, to } of this.live.matchesToDraw(view, visible)) {
      yield { from, to, style: match };
    }
    const { hit } = this.live;
    const { main } = view.selection;
    if (hit && isActive && (hit.from < main.from || hit.to > main.to)) {
      yield { from: hit.from, to: Math.max(hit.to, hit.from + 1), style: next };
    }
  }

  private drawField(row: Canvas, name: FieldName, barHasFocus: boolean): void {
    const { theme } = row;
    const hasFocus = barHasFocus && name === this.focused;
    const clicked = (): void => this.focus(name);
    const label = row.region(0, 0, LABEL_WIDTH).onClick(clicked);
    label.write(
      1,
      0,
      name === 'find' ? 'Find' : 'Replace',
      hasFocus ? theme.popupTitle : theme.popup,
    );
    const buttons = (of: FieldName): Button[] =>
      BUTTONS[of].map(([label, id]) => ({ label, press: () => this.act(id) }));
    const wanted = buttonsWidth(buttons('find')) + 1;
    const room = row.width - LABEL_WIDTH - 1;
    const width = room - wanted >= NARROWEST_FIELD ? room - wanted : room;
    const placeholder = name === 'find' ? 'Type, or press Up for an earlier search' : '';
    this.fields.draw(name, row.region(LABEL_WIDTH, 0, width), { hasFocus, clicked, placeholder });
    if (width === room) return;
    const highlighted = BUTTONS[name].findIndex(([, id]) => hasFocus && id === this.defaultCommand);
    drawButtons(row.region(0, 0, row.width - 1), buttons(name), highlighted);
  }

  private drawStatus(row: Canvas): void {
    const { theme } = row.fill(row.theme.popupDim, '─');
    const { fields, live, state } = this;
    const { problem, replacement } = fields.compiled;
    const close = row.region(row.width - 3, 0).onClick(() => this.dismiss());
    close.write(0, 0, ' × ', theme.popup);
    const room = row.region(0, 0, row.width - 3);
    if (problem) {
      const column = LABEL_WIDTH + fields[problem.field].columnOf(problem.offset);
      if (problem.field === 'find') return drawProblem(room, problem.reason, column);
      return drawProblem(room, `Replace: ${problem.reason}`);
    }
    if (state.selectionOnly && selectedScope(this.shell.editor.view).length === 0) {
      return drawProblem(room, 'Select the text to search in');
    }
    if (live.failure) return drawProblem(room, live.failure);
    const summary = live.summary && ` ${live.summary} `;
    const style = live.isFruitless ? theme.popupError : theme.popupTitle;
    const end = room.writeEndingAt(room.width - 1, 0, summary, style);
    const isReplacing = this.focused === 'replace' || state.search.replace !== '';
    if (!live.hit || !(isReplacing || live.hit.groups.length > 1)) return;
    const preview = room.region(LABEL_WIDTH - 1, 0, end - LABEL_WIDTH);
    drawPreview(preview, live.hit, isReplacing ? replacement : undefined);
  }
}

export const findBarOf = attached((shell: Shell) => new FindBar(shell));
