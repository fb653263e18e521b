/** What the user must agree to before a file is written. Each throws unless they do. */
import type { Entry, Location } from '../../io/location.ts';
import { Cancelled, UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import type { Document } from '../document.ts';
import type { Editor } from '../editor.ts';
import type { Question } from '../host.ts';
import { diskState } from './disk-state.ts';
import { readAgain } from './reading.ts';
import { holdsSavedText } from './refresh.ts';
import { askingAfterWait, watchUser, workOn } from './waiting.ts';

export class SaveChecks {
  readonly hasMovedOn: () => boolean;
  private readonly asking;

  constructor(
    private readonly editor: Editor,
    private readonly document: Document,
    private readonly target: Location,
    isLate = false,
  ) {
    this.hasMovedOn = isLate ? () => true : watchUser(editor);
    this.asking = askingAfterWait(editor);
  }

  stat(location = this.target): Promise<Entry | undefined> {
    return this.check(location, (job) => location.stat(job));
  }

  /** For saving over the document's own file. `compare` shows the differences. */
  async confirmOwnFile(entry: Entry | undefined, compare?: () => Promise<void>): Promise<void> {
    const { editor, document, target } = this;
    const { damage } = diskState(document);
    if (entry && damage !== undefined) {
      await this.ask(`${target.name} could be read only in part, and the rest would be lost`, {
        title: 'Damaged Archive',
        answers: ['Overwrite'],
        isRisky: true,
      });
    }
    if (!entry && document.entry) {
      await this.ask(`Another program has deleted or moved ${target.name}`, {
        title: 'Deleted on Disk',
        answers: ['Save Again'],
      });
    }
    if (entry?.kind !== 'file' || entry.stamp === document.entry?.stamp) return;
    if (await this.check(target, (job) => holdsSavedText(editor, document, target, entry, job)))
      return;
    const answer = await this.ask(
      `Another program has changed ${target.name}, and saving would discard its changes`,
      {
        title: 'Changed on Disk',
        answers: compare ? ['Overwrite', 'Reload', 'Compare'] : ['Overwrite', 'Reload'],
        isRisky: true,
      },
    );
    if (answer === 'Overwrite') return;
    await (answer === 'Reload' ? readAgain(editor, document, target) : compare?.());
    throw new Cancelled();
  }

  async makeMissingFolders(): Promise<void> {
    const missing: Location[] = [];
    let folder = this.target.parent();
    for (; folder.id !== missing[0]?.id && !(await this.stat(folder)); folder = folder.parent()) {
      missing.unshift(folder);
    }
    if (missing.length === 0) return;
    await this.ask(`The folder ${this.target.parent().id} does not exist`, {
      title: 'No Such Folder',
      answers: ['Make Folder'],
    });
    for (const one of missing) await this.check(one, (job) => one.makeFolder(job));
  }

  private check<Result>(location: Location, work: (job: Job) => Promise<Result>): Promise<Result> {
    return workOn(this.editor, location, `Checking ${location.name}`, work);
  }

  /** With nobody to ask, or a user who has typed on, the problem is an error instead. */
  private ask<const Answer extends string>(
    problem: string,
    question: Omit<Question<Answer>, 'message'>,
  ): Promise<Answer> {
    const { host } = this.editor;
    if (!host.isInteractive || this.hasMovedOn()) {
      throw new UserError(`Not saved. ${problem}`);
    }
    return this.asking(() => host.choose({ ...question, message: `${problem}.` }));
  }
}
