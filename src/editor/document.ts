import { differenceBetween } from '../buffer/difference.ts';
import { type Change, Edit } from '../buffer/edit.ts';
import { History } from '../buffer/history.ts';
import {
  LINE_BREAKS,
  type LineEnding,
  dominantLineEnding,
  lineEndingsIn,
} from '../buffer/lines.ts';
import { Text } from '../buffer/text.ts';
import { type FileForm, PLAIN_UTF8, isSameForm } from '../io/file-form.ts';
import type { Entry, Location } from '../io/location.ts';
import type { Language } from '../languages/language.ts';
import { Emitter } from '../runtime/emitter.ts';
import { UserError } from '../runtime/errors.ts';
import type { Selection } from './selection.ts';
import type { DocumentOptions } from './settings/declarations.ts';
import type { Settings } from './settings/settings.ts';

/** What a save writes. Editing may go on while it does. */
export interface Snapshot {
  readonly text: Text;
  readonly form: FileForm;
  readonly revision: object;
}

/** The selections around an edit, for Undo and Redo to restore, and the run it is part of. */
export interface EditContext {
  readonly before?: Selection;
  readonly after?: Selection;
  readonly run?: string | undefined;
}

/** A text with its history, its options and the file that it belongs to. */
export class Document {
  /** Told of every change to the text, by whatever route. Keep positions true by mapping them. */
  readonly edited = new Emitter<[Edit]>();
  readonly history = new History<Selection | undefined>();
  /** Options chosen for this document. Then come its file's, its language's and the settings. */
  readonly options: Partial<DocumentOptions> = {};
  fileOptions: Partial<DocumentOptions> = {};
  languageOptions: Partial<DocumentOptions> = {};
  /** What its language cannot do without, which outranks even its file's options. */
  requiredOptions: Partial<DocumentOptions> = {};
  location: Location | undefined;
  /** The file as it was last read or saved; `undefined` if there was none. */
  entry: Entry | undefined;
  isReadOnly = false;
  /** It is open only to be glanced at in a browser, so it is no recent file. */
  isPreview = false;
  /** The user chose the encoding, so it is remembered for the file. */
  isEncodingChosen = false;
  /** The name of the language that the user chose. It is remembered, and outranks detection. */
  chosenLanguage: string | undefined;
  /** The `mode` among the file's Emacs variables. */
  declaredMode: string | undefined;
  /** `undefined` until it is detected, and in text fields. */
  language: Language | undefined;
  private current: Text;
  private saved: Snapshot | undefined;
  /** By revision, the steps that brought a form with their text. Each text needs its own. */
  private readonly formSteps = new WeakMap<object, Record<'undo' | 'redo', FileForm>>();

  constructor(
    readonly settings: Settings,
    /** The name, until there is a location. */
    public title = '',
    text = Text.empty,
    public form = PLAIN_UTF8,
  ) {
    this.current = text;
    this.markSaved();
  }

  get text(): Text {
    return this.current;
  }

  get name(): string {
    return this.location?.name ?? this.title;
  }

  get isModified(): boolean {
    return !this.saved || !this.isAt(this.saved);
  }

  /** What its file holds, as far as is known. `undefined` for text that is in no file. */
  get lastSaved(): Snapshot | undefined {
    return this.saved;
  }

  /** The form that new line breaks take. */
  get lineEnding(): LineEnding {
    const counts = this.text.countsWithin(64 * 1024);
    const dominant = counts ? lineEndingsIn(counts)[0] : dominantLineEnding(this.text);
    return dominant ?? this.option('defaultLineEnding');
  }

  get lineBreak(): string {
    return LINE_BREAKS[this.lineEnding];
  }

  option<Name extends keyof DocumentOptions>(name: Name): DocumentOptions[Name] {
    return (this.options[name] ??
      this.requiredOptions[name] ??
      this.fileOptions[name] ??
      this.languageOptions[name] ??
      this.settings.get(name)) as DocumentOptions[Name];
  }

  /** Changes the text, undoably. Commands go through a view, which adds the selections. */
  apply(changes: Iterable<Change> | Edit, { before, after, run }: EditContext = {}): Edit {
    this.requireWritable();
    const edit = changes instanceof Edit ? changes : Edit.of(this.text, changes);
    if (edit.size === 0) return edit;
    if (edit.before !== this.text) {
      throw new UserError(`${this.name} changed while the command ran, so nothing was done`);
    }
    this.history.record(edit, before, after, run);
    this.commit(edit);
    return edit;
  }

  /** Adds what a pipe or a growing file has delivered. That is no edit of the user's to undo. */
  append(more: Text): void {
    const { length } = this.text;
    this.commit(Edit.of(this.text, [{ from: length, to: length, insert: more }]));
    if (!this.isModified) this.markSaved();
  }

  /** Takes on its file's text, even when read-only. Undo brings the present text back. */
  reload(text: Text, form: FileForm): Edit {
    const edit = Edit.of(this.text, [differenceBetween(this.text, text)]);
    this.takeOn([edit], form);
    this.markSaved();
    return edit;
  }

  /** Makes edits and changes the form as one step, even when read-only. */
  takeOn(edits: readonly Edit[], form: FileForm): void {
    const { revision } = this.history;
    this.history.groupNow(() => {
      for (const edit of edits.filter(({ size }) => size > 0)) {
        this.history.record(edit, undefined, undefined);
        this.commit(edit);
      }
    });
    if (this.history.revision !== revision && !isSameForm(form, this.form)) {
      this.formSteps.set(this.history.revision, { undo: this.form, redo: form });
    }
    this.form = form;
  }

  /** Takes a step through the history, and returns the selection that belongs with the result. */
  travel(direction: 'undo' | 'redo'): Selection | undefined {
    this.requireWritable();
    const { revision } = this.history;
    const step = this.history[direction]();
    if (!step) throw new UserError(`Nothing to ${direction}`);
    const forms = this.formSteps.get(direction === 'undo' ? revision : this.history.revision);
    if (forms) this.form = forms[direction];
    for (const edit of step.edits) this.commit(edit);
    return step.place;
  }

  snapshot(): Snapshot {
    this.history.endRun();
    return { text: this.text, form: this.form, revision: this.history.revision };
  }

  /** Whether the document is as it was at a snapshot, or has been brought back there. */
  isAt({ revision, form }: Snapshot): boolean {
    return revision === this.history.revision && isSameForm(form, this.form);
  }

  markSaved(snapshot = this.snapshot()): void {
    this.saved = snapshot;
  }

  /** For text that is in no file: no revision counts as saved. */
  markUnsaved(): void {
    this.saved = undefined;
  }

  private requireWritable(): void {
    if (this.isReadOnly)
      throw new UserError(`${this.name} is read-only (File ▸ Format ▸ Read Only unlocks it)`);
  }

  /** The one route by which the text changes. */
  private commit(edit: Edit): void {
    const fitted = edit.extendedTo(this.current);
    this.current = fitted.after;
    this.edited.emit(fitted);
  }
}
