import { posix } from 'node:path';
import { describeError, isCancellation, UserError } from '../../runtime/errors.ts';
import { breathe, UNWATCHED, type Job } from '../../runtime/job.ts';
import { isLocked } from '../local/entries.ts';
import { SaveInterrupted, WriteDenied } from '../local/save-errors.ts';
import type { Bytes, Entry, WriteOptions } from '../location.ts';
import { Spool } from '../spool.ts';
import { untilCancelled } from '../until-cancelled.ts';
import { formatUrl, hostLabel, type Account } from './address.ts';
import { printable } from './printable.ts';
import { RemoteSave } from './remote-save.ts';
import { absoluteOn, ConnectionFailed, Server } from './server.ts';
import {
  ignoreRefusal,
  Refusal,
  requirePlainFile,
  type RemoteStats,
  type Session,
} from './session.ts';
import { isInDoubt, stampOf, Witness } from './stamps.ts';

/** What a `RemoteLocation` does, alike for every protocol. All failures get their wording here. */
export class RemoteFile {
  private readonly server: Server;

  constructor(
    private readonly account: Account,
    private readonly path: string,
  ) {
    this.server = Server.of(account);
  }

  stat(job: Job): Promise<Entry | undefined> {
    return this.run('look up', job, async (session, path) => {
      const stats = await session.stat(path);
      if (stats && isInDoubt(this.urlOf(path), stats)) {
        const witness = new Witness();
        const compare = async () => {
          for await (const chunk of session.download(path, stats.size, job)) witness.see(chunk);
          witness.record(this.urlOf(path), stats);
        };
        await compare().catch(ignoreRefusal);
      }
      return stats && this.entryOf(session, path, stats);
    });
  }

  list(job: Job): Promise<Entry[]> {
    return this.run('list', job, async (session, path) => {
      // A name with a slash in it would lead whoever walks the folder out of it.
      const listed = (await session.list(path, job)).filter(
        ({ name }) => !/^\.{0,2}$|[/\0]/.test(name),
      );
      return listed.map((stats) => this.entryOf(session, posix.join(path, stats.name), stats));
    });
  }

  async *read(job: Job): AsyncIterable<Uint8Array> {
    const { session, path, stats } = await this.run('open', job, async (session, path) => {
      const stats = await session.stat(path);
      if (!stats) throw new Refusal('no such file or directory');
      requirePlainFile(stats);
      return { session, path, stats };
    });
    const witness = new Witness();
    const chunks = session.download(path, stats.size, job)[Symbol.asyncIterator]();
    try {
      for (let done = 0; ;) {
        const next = await untilCancelled(chunks.next(), job);
        if (next.done) break;
        witness.see(next.value);
        done += next.value.length;
        job.progress(done, Math.max(done, stats.size));
        yield next.value;
      }
      witness.record(this.urlOf(path), stats);
    } catch (error) {
      throw this.explain('read', error);
    } finally {
      chunks.return?.().catch(() => {});
    }
  }

  async write(contents: Bytes, job: Job, options: WriteOptions): Promise<Entry> {
    // Gathered first, so that a retry has them, and so that they may come from the same connection.
    const spool = new Spool();
    const witness = new Witness();
    for await (const chunk of contents) {
      spool.append(chunk);
      witness.see(chunk);
      await breathe(job);
    }
    const { text } = spool;
    const upload = { size: text.length, chunks: () => text.chunks(), mode: options.mode };
    try {
      const url = formatUrl(this.account, this.path);
      await new RemoteSave(this.server, url, upload, options).to(this.path, job);
    } catch (error) {
      throw this.explain('save', error);
    }
    return this.run('confirm the save of', UNWATCHED, async (session, path) => {
      const stats = await session.stat(path);
      if (!stats) throw new Refusal('the server does not show the file');
      witness.record(this.urlOf(path), stats);
      return this.entryOf(session, path, stats);
    });
  }

  makeFolder(job: Job): Promise<void> {
    return this.run('make the folder', job, async (session, path) => {
      if (await isTaken(session, path)) throw new Refusal('it already exists');
      await session.makeFolder(path);
    });
  }

  rename(target: string, job: Job): Promise<void> {
    return this.run('rename', job, async (session, path) => {
      const to = absoluteOn(session, target);
      if (await isTaken(session, to)) throw new Refusal(`${target} already exists`);
      await session.rename(path, to);
    });
  }

  remove(job: Job): Promise<void> {
    return this.run('delete', job, (session, path) => session.remove(path));
  }

  private async run<Value>(
    verb: string,
    job: Job,
    work: (session: Session, path: string) => Promise<Value>,
  ): Promise<Value> {
    try {
      return await this.server.run(job, (session) => work(session, absoluteOn(session, this.path)));
    } catch (error) {
      throw this.explain(verb, error);
    }
  }

  private explain(verb: string, error: unknown): unknown {
    if (isCancellation(error) || error instanceof SaveInterrupted) return error;
    const host = hostLabel(this.account);
    const action =
      error instanceof ConnectionFailed
        ? `connect to ${host}`
        : `${verb} ${this.path || '~'} on ${host}`;
    const isDenied = verb === 'save' && error instanceof Refusal && error.reason === 'denied';
    const message = printable(`Could not ${action}: ${describeError(error)}`);
    return new (isDenied ? WriteDenied : UserError)(message);
  }

  private urlOf(path: string): string {
    return formatUrl(this.account, path);
  }

  private entryOf(session: Session, path: string, stats: RemoteStats): Entry {
    const { name, kind, size, modified, isLink, mode } = stats;
    const isAnothers = session.user !== undefined && !stats.owner?.startsWith(`${session.user}:`);
    const isWritable = mode === undefined || !isLocked(isAnothers ? mode & 0o077 : mode);
    return {
      name,
      kind,
      size,
      modified,
      isLink,
      mode,
      isWritable,
      stamp: stampOf(this.urlOf(path), stats),
    };
  }
}

async function isTaken(session: Session, path: string): Promise<boolean> {
  return ((await session.stat(path)) ?? (await session.readLink(path))) !== undefined;
}
