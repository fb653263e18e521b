/** The first half of changing many files: working out what would change. Nothing is written. */
import { type Change, Edit } from '../buffer/edit.ts';
import { Text } from '../buffer/text.ts';
import { compareTexts } from '../diff/compare.ts';
import { type FileForm, isSameForm } from '../io/file-form.ts';
import { locate } from '../io/locate.ts';
import type { Location } from '../io/location.ts';
import { UserError } from '../runtime/errors.ts';
import { type Job, breathe, quietJob } from '../runtime/job.ts';
import { type Reading, readIfWanted } from './file-kinds.ts';
import { ODD_NAME, hasOddName } from './odd-names.ts';
import { type FoundFile, type TroubledFile, withProblem } from './walk.ts';

export interface Original {
  /** An untitled document has none. */
  readonly location: Location | undefined;
  readonly text: Text;
  readonly form: FileForm;
}

/** Changes in order; or the whole new text, with its form if that is to change too. */
export type Rewritten = readonly Change[] | { readonly text: Text; readonly form?: FileForm };

export type Rewriter = (original: Original, job: Job) => Promise<Rewritten>;

/** What is to happen to one file. */
export class FileChange {
  /** The indices of the changes that the user does not want. */
  readonly leftOut = new Set<number>();
  isLeftOut = false;

  constructor(
    readonly file: FoundFile,
    readonly original: Original,
    /** The file's when it was read. */
    readonly stamp: string | undefined,
    readonly changes: readonly Change[],
    readonly form: FileForm,
  ) {}

  /** How many of the changes are wanted. */
  get count(): number {
    return this.isLeftOut ? 0 : this.changes.length - this.leftOut.size;
  }

  get changesForm(): boolean {
    return !isSameForm(this.form, this.original.form);
  }

  get isWanted(): boolean {
    return !this.isLeftOut && (this.count > 0 || this.changesForm);
  }

  get wanted(): Change[] {
    return this.changes.filter((_, index) => !this.isLeftOut && !this.leftOut.has(index));
  }

  edit(): Edit {
    return Edit.of(this.original.text, this.wanted);
  }
}

async function changesBetween(old: Text, fresh: Text, job: Job): Promise<Change[]> {
  if (old.equals(fresh)) return [];
  const hunks = await compareTexts({ old, new: fresh }, {}, job);
  const changes = hunks.map((hunk) => ({
    from: hunk.old.from,
    to: hunk.old.to,
    insert: fresh.slice(hunk.new.from, hunk.new.to),
  }));
  // A comparison overlooks the forms of line breaks.
  const isExact = Edit.of(old, changes).after.equals(fresh);
  return isExact ? changes : [{ from: 0, to: old.length, insert: fresh }];
}

/** `undefined` if the text would stay as it is. */
export async function planChange(
  file: FoundFile,
  original: Original,
  stamp: string | undefined,
  rewrite: Rewriter,
  job: Job,
): Promise<FileChange | undefined> {
  const { text } = original;
  const rewritten = await rewrite(original, job);
  const changes =
    'text' in rewritten
      ? await changesBetween(text, rewritten.text, job)
      : rewritten.filter(
          ({ from, to, insert = '' }) => !Text.of(insert).equals(text.slice(from, to)),
        );
  const form = ('text' in rewritten && rewritten.form) || original.form;
  const change = new FileChange(file, original, stamp, changes, form);
  return change.isWanted ? change : undefined;
}

export interface Plan {
  readonly changes: FileChange[];
  /** The files that could not be read, or could not be written. */
  readonly skipped: TroubledFile[];
}

export interface Planning {
  readonly rewrite: Rewriter;
  readonly reading: Reading;
  /** What to start from in place of the files with these ids. */
  readonly originals?: ReadonlyMap<string, Original & { readonly stamp: string | undefined }>;
}

export async function planChanges(
  files: AsyncIterable<FoundFile>,
  { rewrite, reading, originals }: Planning,
  job: Job,
): Promise<Plan> {
  const plan: Plan = { changes: [], skipped: [] };
  const quiet = quietJob(job);
  /** A local stamp tells one file from another, whatever links give it several names. */
  const stamps = new Set<string>();

  async function changeOf(file: FoundFile): Promise<FileChange | undefined> {
    const given = originals?.get(file.id);
    if (given) return planChange(file, given, given.stamp, rewrite, quiet);
    if (file.problem) throw new UserError(file.problem);
    const location = locate(file.id);
    if (hasOddName(location)) throw new UserError(ODD_NAME);
    const loaded = await readIfWanted(location, { ...reading, ...file.ownEncoding }, quiet);
    if (!loaded?.entry) return undefined;
    const { text, form, entry, damage } = loaded;
    if (damage) throw new UserError(damage);
    if (location.localPath && stamps.has(entry.stamp)) return undefined;
    stamps.add(entry.stamp);
    const change = await planChange(file, { location, text, form }, entry.stamp, rewrite, quiet);
    if (change && !entry.isWritable) throw new UserError('the file is read-only');
    return change;
  }

  for await (const file of files) {
    await breathe(job);
    try {
      const change = await changeOf(file);
      if (change) plan.changes.push(change);
    } catch (error) {
      plan.skipped.push(withProblem(file, error));
    }
  }
  return plan;
}
