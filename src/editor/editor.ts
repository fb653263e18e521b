import type { Text } from '../buffer/text.ts';
import type { FileForm } from '../io/file-form.ts';
import { Emitter } from '../runtime/emitter.ts';
import { describeError, isCancellation } from '../runtime/errors.ts';
import { Clipboards } from './clipboards.ts';
import { Document } from './document.ts';
import { HEADLESS, type Host } from './host.ts';
import { Panes } from './panes.ts';
import { defaultForm } from './settings/default-form.ts';
import { Settings } from './settings/settings.ts';
import { Tasks } from './tasks.ts';
import type { View } from './view.ts';

export type Severity = 'info' | 'warning' | 'error';

/**
 * The open documents and the panes that show them. There is always at least one of each. It runs
 * without a terminal, and knows no feature: those listen to it, and keep their state `attached`.
 */
export class Editor {
  readonly opened = new Emitter<[Document]>();
  readonly saved = new Emitter<[Document]>();
  readonly closed = new Emitter<[Document]>();
  readonly notified = new Emitter<[message: string, severity: Severity]>();
  /** Emit it when something visible has changed other than by a key or an edit. */
  readonly changed = new Emitter();
  /** The program is about to end. Listeners must be synchronous. */
  readonly exiting = new Emitter<[reason: 'quit' | 'interrupted']>();

  readonly clipboards = new Clipboards();
  readonly tasks = new Tasks();
  readonly panes: Panes;
  host: Host = HEADLESS;
  /** The document that Quit writes to standard output, in the middle of a pipeline. */
  output: Document | undefined;

  private readonly open: Document[] = [];
  private readonly recent: Document[] = [];
  /** The empty document that stands in while there is no other, and gives way to the first. */
  private placeholder: Document | undefined;

  constructor(readonly settings = new Settings()) {
    this.panes = new Panes(this.addPlaceholder());
    // The first placeholder is older than the settings.
    settings.changed.on(() => this.reformPlaceholder());
  }

  /** In the order in which they were opened. */
  get documents(): readonly Document[] {
    return this.open;
  }

  /** The most recently used first. */
  get recentDocuments(): readonly Document[] {
    return this.recent;
  }

  get view(): View {
    return this.panes.active.view;
  }

  get document(): Document {
    return this.view.document;
  }

  /** Opens a document that has no file, and shows it. */
  newDocument(title = this.unusedTitle(), text?: Text, form?: FileForm): Document {
    const document = new Document(
      this.settings,
      title,
      text,
      form ?? (text ? undefined : defaultForm(this.settings)),
    );
    this.show(this.add(document));
    return document;
  }

  /** Opens a document without showing it. */
  add(document: Document): Document {
    this.open.push(document);
    this.recent.push(document);
    document.edited.on(() => this.changed.emit());
    this.opened.emit(document);
    return document;
  }

  /** Shows a document in the active pane. */
  show(document: Document): View {
    const view = this.panes.show(document);
    const { placeholder } = this;
    if (placeholder && placeholder !== document) {
      this.placeholder = undefined;
      if (!placeholder.history.canUndo && !placeholder.location) this.close(placeholder);
    }
    this.markUsed(document);
    this.changed.emit();
    return view;
  }

  /** Gives one open document the panes of another, and its place in every order. */
  takePlaceOf(old: Document, document: Document): void {
    for (const list of [this.open, this.recent]) {
      list.splice(list.indexOf(document), 1);
      list.splice(list.indexOf(old), 0, document);
    }
    for (const pane of this.panes.all) {
      if (pane.view.document === old) this.panes.show(document, pane);
    }
    this.changed.emit();
  }

  markUsed(document: Document): void {
    const index = this.recent.indexOf(document);
    if (index > 0) this.recent.unshift(...this.recent.splice(index, 1));
  }

  /** Closes a document whatever its state: asking about unsaved work is the caller's job. */
  close(document: Document): void {
    if (!this.open.includes(document)) return;
    this.closed.emit(document);
    for (const list of [this.open, this.recent]) list.splice(list.indexOf(document), 1);
    if (this.placeholder === document) this.placeholder = undefined;
    const successor = this.recent[0] ?? this.addPlaceholder();
    for (const pane of this.panes.all) {
      if (pane.view.document === document) this.panes.show(successor, pane);
      pane.forget(document);
    }
    this.changed.emit();
  }

  /** One line for the user, which stays until the next key. */
  notify(message: string, severity: Severity = 'info'): void {
    this.notified.emit(message, severity);
  }

  report(error: unknown): void {
    if (!isCancellation(error)) this.notify(describeError(error), 'error');
  }

  /** Ends the program, whatever is unsaved. */
  quit(status: number): void {
    this.exiting.emit('quit');
    this.host.exit(status);
  }

  private addPlaceholder(): Document {
    const { settings } = this;
    const document = new Document(settings, this.unusedTitle(), undefined, defaultForm(settings));
    return (this.placeholder = this.add(document));
  }

  private reformPlaceholder(): void {
    const { placeholder } = this;
    if (!placeholder || placeholder.isModified || placeholder.location) return;
    placeholder.form = defaultForm(this.settings);
    placeholder.markSaved();
  }

  private unusedTitle(): string {
    const isSpare = (document: Document): boolean =>
      document === this.placeholder && !document.history.canUndo;
    const taken = new Set(this.open.filter((d) => !isSpare(d)).map(({ name }) => name));
    let title = 'untitled';
    for (let number = 2; taken.has(title); number++) title = `untitled ${number}`;
    return title;
  }
}
