/** The one way to change many files from the editor: plan, review, apply, and take back. */
import type { Editor } from '../../editor/editor.ts';
import { askingAfterWait, watchUser, workOn } from '../../editor/files/waiting.ts';
import { locate } from '../../io/locate.ts';
import { Cancelled, isCancellation } from '../../runtime/errors.ts';
import { counted } from '../../runtime/wording.ts';
import { type Plan, type Rewriter, planChanges } from '../../search/file-change.ts';
import { searchFiles } from '../../search/search-files.ts';
import type { Searcher } from '../../search/searcher.ts';
import { oneByOne } from '../../search/walk.ts';
import { Applier, type Outcome } from './applier.ts';
import { type Saving, changingOf, requireNoChange } from './changing.ts';
import type { FileSet } from './file-set.ts';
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

/** Names each file that was left alone, with the reason, in a results browser. */
export async function showSkipped(
  editor: Editor,
  skipped: Outcome['skipped'],
  isLate: boolean,
): Promise<void> {
  if (skipped.length === 0) return;
  const results = skipped.map(({ id, path, problem }) => ({
    source: editor.documents.find(({ location, name }) => !location && name === path) ?? locate(id),
    kind: 'warning' as const,
    message: problem,
  }));
  await showResults(editor, 'Files that were skipped', results, { isLate });
}

function plan(editor: Editor, { title, files, rewrite, narrowing }: Changing): Promise<Plan> {
  const originals = new Map(
    [...files.documents].map(([id, { location, form, entry }]) => [
      id,
      { location, text: files.texts.get(id)!, form, stamp: entry?.stamp },
    ]),
  );
  return workOn(editor, files.remoteRoots, title, (job) => {
    const batches = files.batches(job);
    const candidates = narrowing ? searchFiles(batches, narrowing, job, files) : oneByOne(batches);
    return planChanges(candidates, { rewrite, reading: files.reading, originals }, job);
  });
}

function describe({ outcome: { changed, skipped }, operation: { unsaved } }: Applier): string {
  const count = changed.reduce((sum, change) => sum + change.count, 0);
  return [
    `Made ${counted(count, 'change')} in ${counted(changed.length, 'file')}`,
    ...(unsaved.length > 0 ? [`${unsaved.length} left open unsaved`] : []),
    ...(skipped.length > 0 ? [`${skipped.length} skipped`] : []),
  ].join('; ');
}

async function offerReview({ host }: Editor, { title }: Changing): Promise<void> {
  const message = 'The files have been read, and nothing has been changed yet.';
  await host.interrupt(() => host.choose({ title, message, answers: ['Review'] }));
}

/** Changes many files so that it can be undone as a whole, and says what came of it. */
export async function changeFiles(editor: Editor, changing: Changing): Promise<Outcome> {
  requireNoChange(editor);
  const hasMovedOn = watchUser(editor);
  const asking = askingAfterWait(editor);
  const planned = await plan(editor, changing);
  if (planned.changes.length === 0) {
    await showSkipped(editor, planned.skipped, hasMovedOn());
    editor.notify('There is nothing to change');
    return { changed: [], skipped: planned.skipped };
  }
  const state = changingOf(editor);
  let { saving } = changing;
  if (saving === 'review') {
    if (hasMovedOn()) await offerReview(editor, changing);
    saving = await state.review(changing.title, planned);
  }
  const applier = new Applier(editor, changing, saving, planned, asking);
  const isStopped = await applier.apply(planned.changes.filter(({ isWanted }) => isWanted)).then(
    () => false,
    (error) => isCancellation(error) || Promise.reject(error),
  );
  const { outcome, operation } = applier;
  if (operation.record.fileCount + operation.unsaved.length > 0) state.operations.push(operation);
  await showSkipped(editor, outcome.skipped, applier.hasMovedOn());
  const severity = isStopped || outcome.skipped.length > 0 ? 'warning' : 'info';
  editor.notify(`${isStopped ? 'Stopped. ' : ''}${describe(applier)}`, severity);
  if (isStopped) throw new Cancelled();
  return outcome;
}
