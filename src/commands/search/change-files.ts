/** The one way to change many files from the editor: plan, review, apply, and take back. */
import type { Edit } from '../../buffer/edit.ts';
import type { Document } from '../../editor/document.ts';
import type { Editor } from '../../editor/editor.ts';
import { diskState } from '../../editor/files/disk-state.ts';
import { documentAt, openDocument } from '../../editor/files/open.ts';
import { savesOf } from '../../editor/files/save.ts';
import { locate } from '../../io/locate.ts';
import { Cancelled, UserError, isCancellation } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import { counted } from '../../runtime/wording.ts';
import { CHANGED_SINCE, ChangeWriter } from '../../search/change-writer.ts';
import {
  type FileChange,
  type Plan,
  type Rewriter,
  planChanges,
} from '../../search/file-change.ts';
import { searchFiles } from '../../search/search-files.ts';
import type { Searcher } from '../../search/searcher.ts';
import { workThrough } from '../../search/several-files.ts';
import type { UndoRecord } from '../../search/undo-record.ts';
import { type TroubledFile, isLocal, oneByOne, withProblem } from '../../search/walk.ts';
import { type Saving, changingOf } from './changing.ts';
import type { FileSet } from './file-set.ts';
import { keepDocument, preview } from './preview.ts';
import { showResults } from './results.ts';

export interface Changing {
  /** Names the operation in the review, and when it is undone. */
  readonly title: string;
  readonly files: FileSet;
  readonly rewrite: Rewriter;
  /** Files in which this finds nothing need not be rewritten. */
  readonly narrowing?: Searcher;
  /** `review` shows the changes first, and lets the user choose. */
  readonly saving: Saving | 'review';
}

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

/** Names each file that was left alone, with the reason, in a results browser. */
export async function showSkipped(editor: Editor, skipped: Outcome['skipped']): Promise<void> {
  if (skipped.length === 0) return;
  const results = skipped.map(({ id, path, problem }) => ({
    source: editor.documents.find(({ location, name }) => !location && name === path) ?? locate(id),
    kind: 'warning' as const,
    message: problem,
  }));
  await showResults(editor, 'Files that were skipped', results);
}

function plan(editor: Editor, { title, files, rewrite, narrowing }: Changing): Promise<Plan> {
  const originals = new Map(
    [...files.documents].map(([id, { location, form, entry }]) => [
      id,
      { location, text: files.texts.get(id)!, form, stamp: entry?.stamp },
    ]),
  );
  return editor.tasks.run(title, (job) => {
    const batches = files.batches(job);
    const candidates = narrowing ? searchFiles(batches, narrowing, job, files) : oneByOne(batches);
    return planChanges(candidates, { rewrite, reading: files.reading, originals }, job);
  });
}

function applyTo(document: Document, change: FileChange): Edit {
  if (change.changesForm) document.form = change.form;
  return document.apply(change.wanted);
}

class Applier {
  readonly outcome: Outcome;
  readonly operation: Operation;
  private readonly writer: ChangeWriter;

  constructor(
    private readonly editor: Editor,
    private readonly changing: Changing,
    private saving: Saving,
    { skipped }: Plan,
  ) {
    const { title } = changing;
    this.writer = new ChangeWriter(title);
    this.outcome = { changed: [], skipped };
    this.operation = { title, record: this.writer.record, unsaved: [] };
  }

  apply(changes: readonly FileChange[], job: Job): Promise<void> {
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
      keepDocument(editor, document);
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
    const state = diskState(document);
    state.savesUnderWay++;
    try {
      const entry = await this.writer.write(change, edit.after, job);
      if (!document.text.equals(change.original.text)) return;
      applyTo(document, change);
      document.entry = entry;
      document.markSaved();
      state.loaded = undefined;
      if (change.changesForm) state.readAs = change.form.encoding;
      this.editor.saved.emit(document);
    } finally {
      state.savesUnderWay--;
    }
  }

  private documentOf({ original: { location }, file }: FileChange): Document | undefined {
    if (location) return documentAt(this.editor, location);
    const document = this.changing.files.documents.get(file.id)!;
    return this.editor.documents.includes(document) ? document : undefined;
  }

  private async confirm(change: FileChange): Promise<Saving | undefined> {
    const { editor } = this;
    const source = this.documentOf(change) ?? change.original.location;
    const [first] = change.wanted;
    const view = source && (await preview(editor, source));
    if (first && view?.text.equals(change.original.text)) view.jumpTo(first.from, first.to);
    const answer = await editor.host.choose({
      title: this.changing.title,
      message: `Save ${counted(change.count, 'change')} to ${change.file.path}?`,
      answers: ['Save', 'Leave Open', "Don't Change", 'Save All'],
    });
    if (answer === 'Save All') this.saving = 'save';
    if (answer === "Don't Change") return undefined;
    return answer === 'Leave Open' ? 'leave-open' : 'save';
  }
}

function describe({ outcome: { changed, skipped }, operation: { unsaved } }: Applier): string {
  const count = changed.reduce((sum, change) => sum + change.count, 0);
  return [
    `Made ${counted(count, 'change')} in ${counted(changed.length, 'file')}`,
    ...(unsaved.length > 0 ? [`${unsaved.length} left open unsaved`] : []),
    ...(skipped.length > 0 ? [`${skipped.length} skipped`] : []),
  ].join('; ');
}

/** Changes many files so that it can be undone as a whole, and says what came of it. */
export async function changeFiles(editor: Editor, changing: Changing): Promise<Outcome> {
  const planned = await plan(editor, changing);
  if (planned.changes.length === 0) {
    await showSkipped(editor, planned.skipped);
    editor.notify('There is nothing to change');
    return { changed: [], skipped: planned.skipped };
  }
  const state = changingOf(editor);
  const saving =
    changing.saving === 'review' ? await state.review(changing.title, planned) : changing.saving;
  const applier = new Applier(editor, changing, saving, planned);
  const wanted = planned.changes.filter(({ isWanted }) => isWanted);
  const isStopped = await editor.tasks
    .run('Changing files', (job) => applier.apply(wanted, job))
    .then(
      () => false,
      (error) => isCancellation(error) || Promise.reject(error),
    );
  const { outcome, operation } = applier;
  if (operation.record.fileCount + operation.unsaved.length > 0) state.operations.push(operation);
  await showSkipped(editor, outcome.skipped);
  const severity = isStopped || outcome.skipped.length > 0 ? 'warning' : 'info';
  editor.notify(`${isStopped ? 'Stopped. ' : ''}${describe(applier)}`, severity);
  if (isStopped) throw new Cancelled();
  return outcome;
}
