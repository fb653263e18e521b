import { type Parameters, problemWith } from '../../editor/parameters.ts';
import type { View } from '../../editor/view.ts';
import { describeError, isCancellation } from '../../runtime/errors.ts';
import { wrapAround } from '../../runtime/numbers.ts';
import { type Control, controlFor, linkControl } from '../dialogs/controls.ts';
import { interact } from '../dialogs/interact.ts';
import type { Shell } from '../shell.ts';
import type { KeyHint, Keystroke, Overlay } from '../surfaces.ts';
import type { Canvas } from '../terminal/canvas.ts';
import type { Style } from '../terminal/style.ts';
import type { Button } from '../widgets/buttons.ts';
import { List, stepOf } from '../widgets/list.ts';
import { TextField } from '../widgets/text-field.ts';
import { type Setting, SettingList, searchSettings, settingsIn } from './setting-list.ts';
import { type Note, drawSheet, drawSheetButtons, placeSheet } from './sheet.ts';

/** What to do once a screen has closed. */
export type Sequel = (() => Promise<void>) | undefined;

/** Whose values the screen shows: the preferences', one document's, one language's, and so on. */
export interface Subject {
  readonly title: string;
  readonly groups: Readonly<Record<string, Parameters>>;
  /** The note while no setting is chosen, if the usual one will not do. */
  readonly introduction?: string;
  /** To be shown at first. */
  readonly problem?: string | undefined;
  /** Buttons that lead elsewhere, by their labels. */
  readonly links: Readonly<Record<string, Sequel>>;
  get(name: string): unknown;
  /** `undefined` resets it. */
  set(name: string, value: unknown): Promise<void>;
  /** Whether there is anything to reset. */
  isOwn(name: string): boolean;
  /** A few words to follow its help. */
  remark(name: string): string;
  /** Edits a value that no control can show, on top of this screen. */
  edit?(name: string): Promise<unknown>;
  /** The style of a sample to show beside a setting. */
  sampleOf?(name: string): Style;
}

const ZONES = ['search', 'groups', 'settings', 'buttons'] as const;
type Zone = (typeof ZONES)[number];

const INTRODUCTION = 'Changes take effect at once. A dot marks what can be reset.';
const PAGE_STEPS: Readonly<Record<string, number>> = {
  pageup: -1,
  pagedown: 1,
  'page-up': -1,
  'page-down': 1,
};

const GROUPS_WIDTH = 20;
const NARROWEST_WITH_GROUPS = 60;

/** Answers with what is to be done now that it has closed. `group` is the one to start in. */
export function showSettings(shell: Shell, subject: Subject, group?: string): Promise<Sequel> {
  return interact(shell, ({ answer }) => new SettingsScreen(shell, subject, answer, group));
}

/** Every change counts at once. What is typed in a field counts when the focus leaves it. */
class SettingsScreen implements Overlay {
  readonly place = placeSheet;
  private readonly all: Setting[];
  private readonly titles: string[];
  private readonly zones: Zone[];
  private readonly groups = new List(() => this.titles.length);
  private readonly query: TextField;
  private readonly buttons: Button[];
  /** Each with the subject's value as it last knew it. */
  private readonly controls = new Map<string, { control: Control; known: unknown }>();
  private list: SettingList;
  private zone: Zone = 'search';
  private button = 0;
  private problem: string | undefined;

  constructor(
    private readonly shell: Shell,
    private readonly subject: Subject,
    private readonly close: (sequel: Sequel) => void,
    group?: string,
  ) {
    this.all = settingsIn(subject.groups);
    this.titles = [...new Set(this.all.map((setting) => setting.group))];
    this.groups.select(this.titles.indexOf(group ?? ''));
    this.problem = subject.problem;
    this.query = new TextField(shell.editor.settings);
    this.query.changed.on(() => (this.list = this.listed()));
    this.list = this.listed();
    this.zones = ZONES.filter((zone) => zone !== 'groups' || this.titles.length > 1);
    if (group) this.zone = 'settings';
    const links = Object.entries({ ...subject.links, Done: undefined });
    this.buttons = [
      { label: 'Reset', press: () => this.reset() },
      ...links.map(([label, sequel]) => ({ label, press: () => this.leave(sequel) })),
    ];
  }

  get field(): View | undefined {
    return this.zone === 'search' ? this.query.view : this.control?.field;
  }

  hints(): KeyHint[] {
    return [
      { keys: 'Tab', label: 'Next part' },
      { keys: this.zone === 'settings' && !this.field ? 'Space' : '', label: 'Change' },
      { keys: this.hasGroups ? 'PgUp/PgDn' : '', label: 'Group' },
      { keys: this.shell.keymap.describe('alt+r'), label: 'Reset' },
      { keys: 'Esc', label: 'Done' },
    ];
  }

  dismiss(): void {
    if (!this.commit())
      this.shell.editor.notify(`${this.problem}, and was left as it was`, 'warning');
    this.close(undefined);
  }

  handleKey(stroke: Keystroke): boolean {
    this.problem = undefined;
    // Typing where no field takes it starts a new search.
    if (stroke.text?.trim() && !this.field) this.focus('search');
    if (this.control?.handleKey(stroke)) return true;
    const tab = { tab: 1, 'shift+tab': -1 }[stroke.name];
    const page = PAGE_STEPS[stroke.name] ?? PAGE_STEPS[stroke.command ?? ''];
    const { zones } = this;
    if (tab) this.focus(zones[wrapAround(zones.indexOf(this.zone) + tab, zones.length)]!);
    else if (page) this.showGroup(wrapAround(this.groups.index + page, this.titles.length));
    else if (stroke.name === 'alt+r') this.reset();
    else if (stroke.command === 'find') this.focus('search');
    else return this.handleZoneKey(stroke);
    return true;
  }

  draw(canvas: Canvas): void {
    const { theme } = canvas;
    const { search, body, edge, buttons } = drawSheet(canvas, this.subject.title, this.note);
    const left = this.hasGroups && canvas.width >= NARROWEST_WITH_GROUPS ? GROUPS_WIDTH : 0;
    this.query.draw(search, {
      hasFocus: this.zone === 'search',
      placeholder: 'Type to search',
      clicked: () => this.focus('search'),
    });
    const shown = this.isSearching ? this.list.current?.group : this.titles[this.groups.index];
    if (left === 0 && shown && this.hasGroups) canvas.write(2, 2, ` ${shown} `, theme.popupTitle);
    body.region(left, 0, Math.sign(left)).fill(theme.popupDim, '│');
    this.groups.draw(body.region(0, 0, left), {
      drawItem: (row, index) => {
        const title = this.titles[index]!;
        const chosen = this.zone === 'groups' ? theme.chosen : theme.idleChosen;
        const style = title === shown ? chosen : theme.popup;
        row.fill(style).write(1, 0, title, style);
      },
      clicked: (index) => (this.focus('groups'), this.showGroup(index)),
    });
    this.list.draw(body.region(left && left + 2, 0), edge, {
      hasFocus: this.zone === 'settings',
      controlOf: (setting) => this.controlOf(setting),
      sampleOf: ({ name }) => this.subject.sampleOf?.(name),
      isOwn: ({ name }) => this.subject.isOwn(name),
      clicked: (index) => this.focus('settings', index),
    });
    drawSheetButtons(buttons, this.buttons, this.zone === 'buttons' ? this.button : -1);
  }

  private get hasGroups(): boolean {
    return this.zones.includes('groups');
  }

  private get isSearching(): boolean {
    return this.query.value.trim() !== '';
  }

  /** The one that has the focus. */
  private get control(): Control | undefined {
    const { current } = this.list;
    return this.zone === 'settings' && current ? this.controlOf(current) : undefined;
  }

  /** The setting that the note explains, and that Reset resets. */
  private get target(): Setting | undefined {
    const isChosen = this.isSearching || this.zone === 'settings' || this.zone === 'buttons';
    return isChosen ? this.list.current : undefined;
  }

  private get note(): Note {
    const current = this.target;
    if (this.problem) return { text: this.problem, isProblem: true };
    if (!current) return { text: this.subject.introduction ?? INTRODUCTION };
    return { text: `${current.parameter.help ?? ''} ${this.subject.remark(current.name)}`.trim() };
  }

  private listed(): SettingList {
    const title = this.titles[this.groups.index];
    return new SettingList(
      this.isSearching
        ? searchSettings(this.all, this.query.value)
        : this.all.filter(({ group }) => group === title),
    );
  }

  private controlOf(setting: Setting): Control {
    const { shell, subject, controls } = this;
    const { name, parameter } = setting;
    const value = subject.get(name);
    const old = controls.get(name);
    // Another setting or another program may have changed it. What is being typed stays.
    const isTypedIn = old?.control.field && old.control.value !== old.known;
    if (old && (old.known === value || old.control.value === value || isTypedIn)) {
      if (old.control.value === value) old.known = value;
      return old.control;
    }
    const control =
      controlFor(shell, parameter, value, (chosen) => this.set(name, chosen)) ??
      linkControl('Edit…', () => this.attempt(() => subject.edit?.(name)));
    controls.set(name, { control, known: value });
    return control;
  }

  private handleZoneKey(stroke: Keystroke): boolean {
    const { zone, list, groups, buttons } = this;
    const down = stepOf(stroke, 'vertical');
    const right = this.field ? 0 : stepOf(stroke, 'horizontal');
    const isReturn = stroke.command === 'insert-line-break';
    if (zone === 'search') {
      if (down > 0 || isReturn)
        this.focus(this.isSearching || !this.hasGroups ? 'settings' : 'groups');
    } else if (zone === 'groups') {
      if (right > 0 || isReturn || stroke.name === 'space') this.focus('settings');
      else if (groups.index + down < 0) this.focus('search');
      else if (down) this.showGroup(groups.index + down);
    } else if (zone === 'settings') {
      if (isReturn) this.leave(undefined);
      else if (right < 0 && this.hasGroups) this.focus('groups');
      else if (stroke.name === 'home' && !this.field) this.focus('settings', 0);
      else if (stroke.name === 'end' && !this.field)
        this.focus('settings', list.settings.length - 1);
      else if (list.index + down < 0) this.focus('search');
      else if (down && list.index + down >= list.settings.length) this.focus('buttons');
      else if (down) this.focus('settings', list.index + down);
    } else if (isReturn || stroke.name === 'space') {
      buttons[this.button]!.press();
      return true;
    } else if (down < 0) this.focus('settings');
    else this.button = wrapAround(this.button + right, buttons.length);
    return Boolean(down || right || isReturn);
  }

  private focus(zone: Zone, index = this.list.index): void {
    if (zone === this.zone && index === this.list.index) return;
    this.commit();
    [this.zone, this.list.index] = [zone, index];
    if (zone === 'search') this.query.selectAll();
    if (zone === 'buttons') this.button = this.buttons.length - 1;
  }

  private showGroup(index: number): void {
    this.commit();
    this.groups.select(index);
    this.query.value = '';
    this.list = this.listed();
  }

  private leave(sequel: Sequel): void {
    if (this.commit()) this.close(sequel);
  }

  /** Takes what was typed in the focused field. If that is refused, the old value comes back. */
  private commit(): boolean {
    const { control } = this;
    if (!control?.field) return true;
    const { name, parameter } = this.list.current!;
    const problem = problemWith(parameter, control.value);
    if (problem) {
      this.problem = `${parameter.label} ${problem}`;
      this.controls.delete(name);
    } else if (control.value !== this.subject.get(name)) this.set(name, control.value);
    return !problem;
  }

  private reset(): void {
    const current = this.target;
    if (!current) {
      this.problem = 'Go to the setting to reset first';
    } else if (current.parameter.kind === 'data' && this.subject.isOwn(current.name)) {
      this.shell.perform(async () => {
        const message = `This removes all that is set under “${current.parameter.label}”.`;
        const question = { title: 'Reset', message, answers: ['Reset'], isRisky: true };
        await this.shell.editor.host.choose(question);
        this.set(current.name, undefined);
      });
    } else this.set(current.name, undefined);
  }

  private set(name: string, value: unknown): void {
    this.attempt(async () => {
      try {
        await this.subject.set(name, value);
      } finally {
        // It may have been refused, or put in other words.
        const { control } = this.controls.get(name) ?? {};
        if (control?.value !== this.subject.get(name)) this.controls.delete(name);
      }
    });
  }

  private attempt(change: () => unknown): void {
    const { shell } = this;
    shell.perform(async () => {
      try {
        await change();
      } catch (error) {
        if (isCancellation(error)) return;
        this.problem = `Not stored: ${describeError(error)}`;
        if (shell.overlay !== this) shell.editor.notify(this.problem, 'error');
      }
    });
  }
}
