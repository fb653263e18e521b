/** Keeps a journal for each document for as long as it has unsaved work. */
import type { Edit } from '../../../buffer/edit.ts';
import type { Text } from '../../../buffer/text.ts';
import { newJournalPath, removeJournal } from '../../../io/journal/folder.ts';
import { JournalWriter, LARGEST_COPIED_BASE } from '../../../io/journal/writer.ts';
import { attached } from '../../../runtime/attached.ts';
import { describeError } from '../../../runtime/errors.ts';
import type { Document, Snapshot } from '../../document.ts';
import type { Editor } from '../../editor.ts';

const DELAY_MILLISECONDS = 200;
const SLICE_MILLISECONDS = 10;

/** Why the program is ending, if it is. */
type Ending = 'quit' | 'interrupted' | undefined;

/** One document's edits since it last matched its file, and their way to the disk. */
class Trail {
  /** Its text came from a journal, and is in no file yet. */
  isRecovered = false;
  hasFailed = false;
  private base: Text;
  private stamp: string | undefined;
  private saved: Snapshot | undefined;
  private edits: Edit[] = [];
  /** How many of `edits` the writer has. */
  private handed = 0;
  private writer: JournalWriter | undefined;
  /** Journals that may go once the present one is complete. */
  private superseded: string[] = [];

  constructor(private readonly document: Document) {
    this.base = document.text;
    this.saved = document.lastSaved;
    this.stamp = this.saved && document.entry?.stamp;
    document.edited.on((edit) => this.edits.push(edit));
  }

  supersede(path: string | undefined): void {
    if (path !== undefined) this.superseded.push(path);
    this.isRecovered = true;
  }

  /** Writes for a moment, or when ending until done, and says whether the journal is complete. */
  update(ending: Ending): boolean {
    const { document } = this;
    if (document.lastSaved !== this.saved) this.followFile();
    if (!this.isWorthKeeping(ending)) return (this.discard(), true);
    const { location, name: title, form } = document;
    const writer = (this.writer ??= new JournalWriter(newJournalPath(location), this.base, {
      location: location?.id,
      title,
      form,
      stamp: this.stamp,
    }));
    writer.add(this.edits.slice(this.handed), form);
    this.handed = this.edits.length;
    if (!writer.write(ending ? Infinity : Date.now() + SLICE_MILLISECONDS)) return false;
    if (ending || this.superseded.length > 0) writer.syncNow();
    else writer.syncSoon();
    this.removeSuperseded();
    return true;
  }

  discard(): void {
    this.restart(this.document.text, []);
    if (this.document.isModified) this.stamp = undefined;
    this.removeSuperseded();
    this.isRecovered = false;
  }

  private isWorthKeeping(ending: Ending): boolean {
    const { isModified, history, location, text, lastSaved } = this.document;
    if (!isModified || (!location && text.length === 0)) return false;
    if (this.writer || this.isRecovered || history.canUndo || history.canRedo || lastSaved) {
      return true;
    }
    // What merely came through a pipe is not worth writing twice while all goes well.
    return ending === 'interrupted' && text.length <= LARGEST_COPIED_BASE;
  }

  /** The document was saved or reloaded, perhaps some edits ago, or its file has gone. */
  private followFile(): void {
    const { lastSaved: saved, entry } = this.document;
    this.saved = saved;
    const last = this.edits.findLastIndex(({ after }) => after === saved?.text);
    const isFound = saved !== undefined && (last >= 0 || saved.text === this.base);
    this.restart(isFound ? saved.text : this.base, this.edits.slice(last + 1));
    this.stamp = isFound ? entry?.stamp : undefined;
  }

  private restart(base: Text, edits: Edit[]): void {
    this.writer?.close();
    if (this.writer) this.superseded.push(this.writer.path);
    [this.base, this.edits, this.handed, this.writer] = [base, edits, 0, undefined];
  }

  private removeSuperseded(): void {
    for (const path of this.superseded.splice(0)) removeJournal(path);
  }
}

class Journals {
  private readonly trails = new Map<Document, Trail>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly editor: Editor) {}

  start(): void {
    const { editor, trails } = this;
    const follow = (document: Document): void => void trails.set(document, new Trail(document));
    editor.documents.forEach(follow);
    editor.opened.on(follow);
    editor.changed.on(() => this.updateAfter(DELAY_MILLISECONDS));
    editor.saved.on(() => this.update());
    editor.closed.on((document) => this.discard(document));
    editor.exiting.on((reason) => {
      this.update(reason);
      trails.clear();
    });
  }

  /** A document now holds what the journal at `path` does, which goes once that is safe. */
  adopt(document: Document, path?: string): void {
    this.trails.get(document)?.supersede(path);
    this.update();
  }

  isRecovered(document: Document): boolean {
    return this.trails.get(document)?.isRecovered ?? false;
  }

  /** The user has given up a document's unsaved work. Ending without this keeps its journal. */
  discard(document: Document): void {
    this.trails.get(document)?.discard();
    this.trails.delete(document);
  }

  private updateAfter(delay: number): void {
    this.timer ??= setTimeout(() => this.update(), delay).unref();
  }

  private update(ending?: Ending): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    for (const [document, trail] of this.trails) {
      try {
        if (!trail.update(ending)) this.updateAfter(0);
        trail.hasFailed = false;
      } catch (error) {
        const warning = `Edits to ${document.name} would not survive a crash`;
        if (!trail.hasFailed) this.editor.notify(`${warning}: ${describeError(error)}`, 'warning');
        trail.hasFailed = true;
      }
    }
  }
}

export const journals = attached((editor: Editor) => new Journals(editor));
