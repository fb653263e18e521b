import { byteLength } from '../../buffer/utf8.ts';
import { patternFor } from '../../editor/find/compile.ts';
import type { Search } from '../../editor/find/query.ts';
import { type FindState, findState } from '../../editor/find/state.ts';
import { PatternError } from '../../grep/pattern-error.ts';
import type { Pattern } from '../../grep/pattern.ts';
import { type Replacement, compileReplacement } from '../../grep/replacement.ts';
import type { Unsubscribe } from '../../runtime/emitter.ts';
import { UserError } from '../../runtime/errors.ts';
import { clamp } from '../../runtime/numbers.ts';
import type { Shell } from '../shell.ts';
import type { Decoration, Keystroke } from '../surfaces.ts';
import type { Canvas } from '../terminal/canvas.ts';
import type { Theme } from '../theme.ts';
import { stepOf } from '../widgets/list.ts';
import { type FieldDrawing, TextField } from '../widgets/text-field.ts';
import type { BarControl } from './controls.ts';
import { patternColours } from './pattern-colours.ts';

export type FieldName = 'find' | 'replace';

/** What is wrong with one of the fields, and at which of its bytes. */
export interface Problem {
  readonly field: FieldName;
  readonly reason: string;
  readonly offset: number;
}

/** As much of the search as can be used. */
export interface Compiled {
  readonly pattern?: Pattern;
  readonly replacement?: Replacement;
  readonly problem?: Problem;
}

const OPTIONS = [
  ['caseSensitive', 'Case', 'c'],
  ['entireWord', 'Word', 'w'],
  ['grep', 'Grep', 'g'],
] as const;

/**
 * The Find and Replace fields, with their colours, options, history, saved patterns and cheat
 * sheet. They show the editor's current search, and typing in them changes it.
 */
export class SearchFields {
  readonly find: TextField;
  readonly replace: TextField;
  /** Call it when the fields are no longer needed. */
  readonly close: Unsubscribe;
  private readonly state: FindState;
  private latest: { search: Search; compiled: Compiled } | undefined;
  /** While Up and Down walk the history: what was typed, then the past, and the place reached. */
  private walk: { searches: Search[]; index: number; shown?: Search } | undefined;

  constructor(private readonly shell: Shell) {
    this.state = findState(shell.editor);
    this.find = this.fieldFor('find');
    this.replace = this.fieldFor('replace');
    this.close = this.state.changed.on(() => {
      for (const name of ['find', 'replace'] as const) {
        if (this[name].value !== this.search[name]) this[name].value = this.search[name];
      }
    });
  }

  get search(): Search {
    return this.state.search;
  }

  get compiled(): Compiled {
    const { search } = this;
    if (this.latest?.search !== search) this.latest = { search, compiled: compileTyped(search) };
    return this.latest.compiled;
  }

  /** The checkboxes for case, entire word and grep, for `drawControls`. */
  get options(): BarControl[] {
    return OPTIONS.map(([name, label, letter]) => ({
      label,
      letter,
      isOn: this.search[name],
      press: () => this.state.set({ [name]: !this.search[name] }),
    }));
  }

  /** The controls that open the history and the saved patterns. */
  get lists(): BarControl[] {
    return [
      { label: 'History', letter: 'h', press: () => this.shell.choose('search-history') },
      { label: 'Patterns', letter: 'p', press: () => this.shell.choose('use-saved-pattern') },
    ];
  }

  /** Takes the controls' keys; and if one of the fields has the keyboard, F1, Up and Down. */
  handleKey(stroke: Keystroke, focused?: FieldName): boolean {
    const controls = [...this.options, ...this.lists];
    const control = controls.find(({ letter }) => stroke.name === `alt+${letter}`);
    const step = stroke.name.includes('shift+') ? 0 : stepOf(stroke, 'vertical');
    if (control) control.press();
    else if (focused && stroke.name === 'f1') this.shell.perform(() => this.cheatSheet(focused));
    else if (focused && step) this.recall(-step);
    else return false;
    return true;
  }

  async cheatSheet(name: FieldName): Promise<void> {
    const { insertFromCheatSheet } = await import('./cheat-sheet.ts');
    await insertFromCheatSheet(this.shell.editor.host, this[name].view, name === 'replace');
    this.state.set({ grep: true });
  }

  draw(name: FieldName, canvas: Canvas, drawing: FieldDrawing): void {
    this[name].draw(canvas, { ...drawing, decorations: this.colours(name, canvas.theme) });
  }

  private fieldFor(name: FieldName): TextField {
    const field = new TextField(this.shell.editor.settings, this.search[name]);
    field.changed.on(() => {
      if (field.value !== this.search[name]) this.state.set({ [name]: field.value });
    });
    return field;
  }

  private colours(name: FieldName, theme: Theme): Decoration[] {
    const { [name]: source, grep } = this.search;
    const role = name === 'find' ? 'pattern' : 'replacement';
    const decorations = patternColours(this.shell, source, role, grep);
    const { problem } = this.compiled;
    if (problem?.field === name) {
      decorations.push({ from: problem.offset, to: problem.offset + 1, style: theme.error });
    }
    return decorations;
  }

  private recall(step: number): void {
    const { search, state } = this;
    if (this.walk?.shown !== search) {
      const past = state.history
        .read()
        .filter(({ find, replace }) => find !== search.find || replace !== search.replace);
      this.walk = { searches: [search, ...past], index: 0 };
    }
    const { walk } = this;
    walk.index = clamp(walk.index + step, 0, walk.searches.length - 1);
    state.set(walk.searches[walk.index]!);
    walk.shown = state.search;
  }
}

function compileTyped(search: Search): Compiled {
  if (search.find === '') return {};
  let pattern: Pattern | undefined;
  try {
    pattern = patternFor(search);
    return { pattern, replacement: compileReplacement(search.replace, pattern) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const field = pattern ? 'replace' : 'find';
    const { reason, index } =
      error instanceof PatternError ? error : { reason: error.message, index: 0 };
    const offset = byteLength(search[field].slice(0, index));
    return { ...(pattern && { pattern }), problem: { field, reason, offset } };
  }
}
