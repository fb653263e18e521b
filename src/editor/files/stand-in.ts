import { attached } from '../../runtime/attached.ts';
import { Emitter } from '../../runtime/emitter.ts';
import { Cancelled, isCancellation } from '../../runtime/errors.ts';
import { Document } from '../document.ts';
import type { Editor } from '../editor.ts';
import type { Pane } from '../panes.ts';
import type { Task } from '../tasks.ts';

const waiting = new WeakSet<Document>();

/** Whether a document only holds the place of something that has not come yet. */
export const isStandIn = (document: Document): boolean => waiting.has(document);

/** What a stand-in waited for could not be had. It closes next, unless a listener writes in it. */
export const standInFailed = attached<Editor, Emitter<[Document]>>(() => new Emitter());

/**
 * An empty document that holds a place while a server is slow. The user can leave it, close it or
 * quit. What they type into it is kept for what comes.
 */
export class StandIn {
  readonly document: Document;

  constructor(
    private readonly editor: Editor,
    name: string,
  ) {
    this.document = new Document(editor.settings, name);
    this.document.isReadOnly = true;
    waiting.add(this.document);
    editor.show(editor.add(this.document));
  }

  get isOpen(): boolean {
    return this.editor.documents.includes(this.document);
  }

  get isInFront(): boolean {
    return this.editor.document === this.document;
  }

  /** The pane that shows it, or else the active one. */
  get pane(): Pane {
    const { panes } = this.editor;
    return (
      [panes.active, ...panes.all].find(({ view }) => view.document === this.document) ??
      panes.active
    );
  }

  /** Runs work in the background. Closing the stand-in cancels it, and a failure closes that. */
  async waitFor<Result>(title: string, work: (task: Task) => Promise<Result>): Promise<Result> {
    const { editor, document } = this;
    if (!this.isOpen) throw new Cancelled();
    try {
      return await editor.tasks.runInBackground(title, (task) => {
        const stopWatching = editor.closed.on((closed) => closed === document && task.cancel());
        return work(task).finally(stopWatching);
      });
    } catch (error) {
      if (!isCancellation(error)) standInFailed(editor).emit(document);
      this.close();
      throw error;
    }
  }

  /** The wait is over. A document, if that is what came, takes the stand-in's place. */
  giveWay(arrival?: Document): void {
    waiting.delete(this.document);
    if (arrival && this.isOpen) this.editor.takePlaceOf(this.document, arrival);
    this.close();
  }

  private close(): void {
    // It may have been unlocked and written in.
    if (!this.document.history.canUndo) this.editor.close(this.document);
    waiting.delete(this.document);
  }
}
