import type { Edit } from '../../buffer/edit.ts';
import type { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { diskState } from '../../editor/files/disk-state.ts';
import { documentAt, openDocument } from '../../editor/files/open.ts';
import { inTurn, savesOf } from '../../editor/files/save.ts';
import { watchUser } from '../../editor/files/waiting.ts';
import type { Host } from '../../editor/host.ts';
import { isRemote } from '../../io/location.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import { counted } from '../../runtime/wording.ts';
import { CHANGED_SINCE, ChangeWriter } from '../../search/change-writer.ts';
import type { FileChange, Plan } from '../../search/file-change.ts';
import { workThrough } from '../../search/several-files.ts';
import type { UndoRecord } from '../../search/undo-record.ts';
import { type TroubledFile, isLocal, withProblem } from '../../search/walk.ts';
import { type Saving, changeMany } from './changing.ts';
import type { FileSet } from './file-set.ts';
import { borrowDocument, keepDocument, preview } from './preview.ts';

/** A change to many files as this editor made it. The record has those that were saved. */
export interface Operation {
  readonly title: string;
  readonly record: UndoRecord;
  readonly unsaved: { document: Document; change: FileChange; edit: Edit }[];
}

export interface Outcome {
  readonly changed: FileChange[];
  readonly skipped: TroubledFile[];
}

function applyTo(document: Document, change: FileChange): Edit {
  if (change.changesForm) document.form = change.form;
  return document.apply(change.wanted);
}

/** Makes planned changes, in documents where those are open and otherwise in the files. */
export class Applier {
  readonly outcome: Outcome;
  readonly operation: Operation;
  /** Since the last question. Keys flow only while a server is written to. */
  hasMovedOn = (): boolean => false;
  private readonly writer: ChangeWriter;

  constructor(
    private readonly editor: Editor,
    private readonly changing: { readonly title: string; readonly files: FileSet },
    private saving: Saving,
    { skipped }: Plan,
    private readonly asking: Host['interrupt'],
  ) {
    const { title } = changing;
    this.writer = new ChangeWriter(title);
    this.outcome = { changed: [], skipped };
    this.operation = { title, record: this.writer.record, unsaved: [] };
  }

  async apply(changes: readonly FileChange[]): Promise<void> {
    const { editor } = this;
    const rest = [...changes];
    // Between questions, keys are answers, and so wait.
    await changeMany(editor, [], 'Changing files', async (job) => {
      while (this.saving === 'confirm' && rest.length > 0)
        await this.applyAll(rest.splice(0, 1), job);
    });
    const places = rest.flatMap(({ original }) => original.location ?? []);
    if (places.some(isRemote)) this.hasMovedOn = watchUser(editor);
    await changeMany(editor, places, 'Changing files', (job) => this.applyAll(rest, job));
  }

  private applyAll(changes: readonly FileChange[], job: Job): Promise<void> {
    const isOnlyWritten = (change: FileChange): boolean =>
      this.saving === 'save' && isLocal(change.file) && !this.documentOf(change);
    const apply = async (change: FileChange): Promise<void> => {
      try {
        if (await this.applyOne(change, job)) this.outcome.changed.push(change);
      } catch (error) {
        this.outcome.skipped.push(withProblem(change.file, error));
      }
    };
    return workThrough(changes, isOnlyWritten, apply, job);
  }

  private async applyOne(change: FileChange, job: Job): Promise<boolean> {
    const { editor } = this;
    const { location } = change.original;
    const edit = change.edit();
    const saving = this.saving === 'confirm' ? await this.confirm(change) : this.saving;
    if (!saving) return false;
    let document = this.documentOf(change);
    if (!document && !location) throw new UserError('the document has been closed');
    if (!document && saving === 'save')
      return Boolean(await this.writer.write(change, edit.after, job));
    document ??= await openDocument(editor, location!);
    await savesOf(document);
    if (!document.text.equals(change.original.text)) throw new UserError(CHANGED_SINCE);
    if (document.isReadOnly) throw new UserError('the document is read-only');
    // Unsaved work is the user's to save.
    if (saving === 'save' && location && !document.isModified) {
      await this.saveThrough(document, change, edit, job);
    } else {
      keepDocument(document);
      this.operation.unsaved.push({ document, change, edit: applyTo(document, change) });
    }
    return true;
  }

  /** The file is written first, so that a failure leaves the document as it was too. */
  private async saveThrough(
    document: Document,
    change: FileChange,
    edit: Edit,
    job: Job,
  ): Promise<void> {
    const { editor } = this;
    const state = diskState(document);
    await inTurn(editor, document, document.location!, async () => {
      const entry = await this.writer.write(change, edit.after, job);
      if (!document.text.equals(change.original.text)) return;
      applyTo(document, change);
      document.entry = entry;
      document.markSaved();
      state.loaded = undefined;
      if (change.changesForm) state.readAs = change.form.encoding;
      editor.saved.emit(document);
    });
  }

  private documentOf({ original: { location }, file }: FileChange): Document | undefined {
    if (location) return documentAt(this.editor, location);
    const document = this.changing.files.documents.get(file.id)!;
    return this.editor.documents.includes(document) ? document : undefined;
  }

  private async confirm(change: FileChange): Promise<Saving | undefined> {
    const { editor } = this;
    const { location } = change.original;
    const source =
      this.documentOf(change) ?? (location && (await borrowDocument(editor, location)));
    const answer = await this.asking(async () => {
      const [first] = change.wanted;
      const view = source && (await preview(editor, source));
      if (first && view?.text.equals(change.original.text)) view.jumpTo(first.from, first.to);
      return editor.host.choose({
        title: this.changing.title,
        message: `Save ${counted(change.count, 'change')} to ${change.file.path}?`,
        answers: ['Save', 'Leave Open', "Don't Change", 'Save All'],
      });
    });
    if (answer === 'Save All') this.saving = 'save';
    if (answer === "Don't Change") return undefined;
    return answer === 'Leave Open' ? 'leave-open' : 'save';
  }
}
