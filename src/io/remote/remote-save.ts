import { setTimeout } from 'node:timers/promises';
import { describeError } from '../../runtime/errors.ts';
import { breathe, UNWATCHED, type Job } from '../../runtime/job.ts';
import { isLocked } from '../local/entries.ts';
import { CHANGED_MEANWHILE, SaveInterrupted } from '../local/save-errors.ts';
import { dropSupersededCopy, StagedFile, stagingName } from '../local/staged-file.ts';
import type { WriteOptions } from '../location.ts';
import { printable } from './printable.ts';
import { absoluteOn, type Server } from './server.ts';
import {
  ignoreRefusal,
  Refusal,
  requirePlainFile,
  type RemoteStats,
  type Session,
  type Upload,
} from './session.ts';

const MOST_LINKS = 40;
const TIDYING_MILLISECONDS = 1500;

interface Target {
  /** Absolute, and at the end of any links. */
  readonly path: string;
  readonly old: RemoteStats | undefined;
  readonly mayRename: boolean;
}

/**
 * Uploads beside the target and renames. Where the server cannot, or the file would not be the same
 * one afterwards, it is overwritten in place while a whole copy is kept on this machine.
 */
export class RemoteSave {
  constructor(
    private readonly server: Server,
    private readonly url: string,
    private readonly upload: Upload,
    private readonly options: WriteOptions,
  ) {}

  async to(path: string, job: Job): Promise<void> {
    const target = await this.server.run(job, (session) =>
      survey(session, absoluteOn(session, path)),
    );
    const { old } = target;
    if (old) requirePlainFile(old);
    if (lockedMode(target) !== undefined && !this.options.unlock)
      throw new Refusal('it is read-only', 'denied');
    const mayRename = target.mayRename && !(old && this.options.inPlace);
    if (!mayRename || !(await this.byRenaming(target, job))) await this.inPlace(target, job);
    await dropSupersededCopy(this.url);
  }

  /** False if the target is untouched and has to be written in place. */
  private async byRenaming(target: Target, job: Job): Promise<boolean> {
    const staged = beside(target.path, stagingName());
    let staging = Promise.resolve(false);
    let isRenamed = false;
    try {
      const isReady = await this.server.run(job, (session, isRetry) => {
        return (staging = this.stage(session, staged, target, isRetry, job));
      });
      await this.requireUnchanged(target, job);
      isRenamed = isReady && (await this.commit(staged, target));
      return isRenamed;
    } finally {
      if (!isRenamed) await this.tidyAway(staged, staging);
    }
  }

  /** Says whether `staged` is now fit to take the target's place. */
  private async stage(
    session: Session,
    staged: string,
    { old }: Target,
    isRetry: boolean,
    job: Job,
  ): Promise<boolean> {
    const { size } = this.upload;
    // A long FTP upload can succeed while its idle control connection is dropped.
    const isThere = isRetry && session.isSequential && (await session.stat(staged))?.size === size;
    try {
      // Until it has the old file's group, it must not be readable on the group's account.
      const mode = old?.mode === undefined ? this.upload.mode : old.mode & 0o004 ? 0o644 : 0o600;
      if (!isThere) await session.upload(staged, { ...this.upload, mode }, job);
    } catch (error) {
      if (error instanceof Refusal && error.reason === 'denied') return false;
      throw error;
    }
    let stats = await session.stat(staged);
    if (!stats) return false;
    if (stats.size !== size) throw new Refusal(`the server kept ${stats.size} of ${size} bytes`);
    if (!old || isAlike(stats, old)) return true;
    if (old.owner !== undefined && old.owner !== stats.owner) {
      await session.setOwner(staged, old.owner).catch(ignoreRefusal);
    }
    if (old.mode !== undefined) await session.setMode(staged, old.mode).catch(ignoreRefusal);
    stats = await session.stat(staged);
    return stats !== undefined && isAlike(stats, old);
  }

  /** The caller looked before saving, but a long upload leaves others time to write. */
  private async requireUnchanged({ path, old }: Target, job: Job): Promise<void> {
    const now = await this.server.run(job, (session) => session.stat(path));
    if (now && (now.size !== old?.size || now.modified !== old.modified)) {
      throw new Refusal(CHANGED_MEANWHILE);
    }
  }

  /** Not to be cancelled, since the user has to learn which way it went. */
  private commit(staged: string, target: Target): Promise<boolean> {
    return this.server.run(UNWATCHED, async (session, isRetry) => {
      if (isRetry && !(await session.stat(staged))) {
        // Only the answer was lost.
        return (await session.stat(target.path))?.size === this.upload.size;
      }
      return (await session.rename(staged, target.path).then(() => true, ignoreRefusal)) ?? false;
    });
  }

  /** Does not keep the user waiting on a server that has stopped answering. */
  private async tidyAway(staged: string, staging: Promise<unknown>): Promise<void> {
    const removal = staging
      .catch(() => {})
      .then(() => this.server.run(UNWATCHED, (session) => session.remove(staged)))
      .catch(() => {});
    const patience = new AbortController();
    await Promise.race([removal, setTimeout(TIDYING_MILLISECONDS, undefined, patience)]);
    patience.abort();
  }

  private async inPlace(target: Target, job: Job): Promise<void> {
    const copy = await StagedFile.createElsewhere();
    try {
      await copy.fill(this.upload.chunks(), job);
      await copy.standBy(this.url);
      await breathe(job);
      const uncancellable = { signal: UNWATCHED.signal, progress: job.progress.bind(job) };
      let attempts = 0;
      try {
        await this.server.run(uncancellable, (session) => {
          attempts++;
          return this.overwrite(session, target, uncancellable);
        });
      } catch (error) {
        const isTurnedAway = attempts === 1 && error instanceof Refusal && error.reason !== 'other';
        if (attempts === 0 || isTurnedAway) throw error;
        copy.keepFor(this.url);
        throw new SaveInterrupted(this.url, printable(describeError(error)), copy.path);
      }
    } finally {
      await copy.close();
    }
  }

  private async overwrite(session: Session, target: Target, job: Job): Promise<void> {
    const { path, old } = target;
    const locked = lockedMode(target);
    if (locked !== undefined) await session.setMode(path, locked | 0o200).catch(ignoreRefusal);
    try {
      await session.upload(path, { ...this.upload, mode: old ? undefined : this.upload.mode }, job);
    } finally {
      if (locked !== undefined) await session.setMode(path, locked).catch(() => {});
    }
    const size = (await session.stat(path))?.size ?? this.upload.size;
    if (size !== this.upload.size)
      throw new Refusal(`the server kept ${size} of ${this.upload.size} bytes`);
  }
}

async function survey(session: Session, path: string): Promise<Target> {
  const seen = await session.stat(path);
  const end = seen?.isLink === false ? path : await followLinks(session, path);
  const old = seen?.isLink ? await session.stat(end) : seen;
  // In a chroot, what a link says need not be a path that we can use.
  if (seen && (!old || old.isLink)) return { path, old: seen, mayRename: false };
  return { path: end, old, mayRename: old?.kind !== 'file' || !(await session.hasOtherNames(end)) };
}

async function followLinks(session: Session, start: string): Promise<string> {
  let path = start;
  for (let count = 0; count < MOST_LINKS; count++) {
    const link = await session.readLink(path);
    if (link === undefined) return path;
    path = link.startsWith('/') ? link : beside(path, link);
  }
  throw new Refusal('too many levels of symbolic links');
}

/** The target's mode, if that makes it read-only. */
function lockedMode({ old }: Target): number | undefined {
  return old?.mode !== undefined && isLocked(old.mode) ? old.mode : undefined;
}

function isAlike(one: RemoteStats, other: RemoteStats): boolean {
  return one.mode === other.mode && one.owner === other.owner;
}

/** Not normalised: only the server knows where `..` leads after a linked folder. */
function beside(path: string, relative: string): string {
  return path.slice(0, path.lastIndexOf('/') + 1) + relative;
}
