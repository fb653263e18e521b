import type { Client, FileInfo } from 'basic-ftp';
import { posix } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { Cancelled, UserError } from '../../../runtime/errors.ts';
import { UNWATCHED, type Job } from '../../../runtime/job.ts';
import { Spool } from '../../spool.ts';
import {
  ConnectionLost,
  ignoreRefusal,
  Refusal,
  type RemoteStats,
  type Session,
  type Upload,
} from '../session.ts';
import { failureOf } from './failures.ts';
import { statsOf } from './listing.ts';

/** FTP does one thing at a time, so every call waits its turn in one queue. */
export class FtpSession implements Session {
  readonly isSequential = true;
  readonly user = undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly client: Client,
    readonly home: string,
    private readonly hasMachineListing: boolean,
  ) {
    client.ftp.socket.unref();
    const { parseList } = client;
    client.parseList = (listing) => {
      try {
        return parseList(listing);
      } catch {
        throw new Refusal('the server lists files in an unknown format');
      }
    };
  }

  get isClosed(): boolean {
    return this.client.closed;
  }

  stat(path: string): Promise<RemoteStats | undefined> {
    return this.inTurn([path], async () => {
      const name = posix.basename(path);
      const bare = { name, size: 0, modified: 0, isLink: false, mode: undefined, owner: undefined };
      if (await this.isFolder(path)) return { ...bare, kind: 'folder' };
      const size = await unlessRefused(this.client.size(path));
      const modified = (await unlessRefused(this.client.lastMod(path)))?.getTime() || 0;
      const line = await this.lineFor(path, size !== undefined);
      if (line && !line.isSymbolicLink)
        return { ...statsOf(line, name), size: size ?? line.size, modified };
      if (size === undefined) return undefined;
      return { ...bare, kind: 'file', size, modified, isLink: line !== undefined };
    });
  }

  readLink(path: string): Promise<string | undefined> {
    return this.inTurn([path], async () => (await this.lineFor(path))?.link);
  }

  hasOtherNames(path: string): Promise<boolean> {
    return this.inTurn([path], async () => ((await this.lineFor(path))?.hardLinkCount ?? 1) > 1);
  }

  list(path: string, job: Job): Promise<RemoteStats[]> {
    const work = async () => {
      // Servers take LIST's argument for a pattern, and list nothing if the folder is missing.
      await this.client.cd(path);
      this.client.availableListCommands = [
        ...(this.hasMachineListing ? ['MLSD'] : []),
        'LIST -a',
        'LIST',
      ];
      const listed: RemoteStats[] = [];
      for (const line of await this.client.list()) {
        const stats = statsOf(line);
        listed.push(stats.isLink ? await this.followed(posix.join(path, line.name), stats) : stats);
      }
      return listed;
    };
    return this.inTurn([path], work, job);
  }

  /** Runs ahead of its reader, who may well need the connection before asking for more. */
  async *download(path: string, _size: number, job: Job): AsyncIterable<Uint8Array> {
    const spool = new Spool();
    let wake = () => {};
    let isOver = false;
    const sink = new Writable({
      write(chunk: Buffer, _encoding, done) {
        try {
          spool.append(chunk);
          done();
        } catch (error) {
          done(error as Error);
        }
        wake();
      },
    });
    const abandoned = new AbortController();
    const transfer = this.inTurn([path], () => this.client.downloadTo(sink, path), {
      ...UNWATCHED,
      signal: abandoned.signal,
    });
    const stop = () => abandoned.abort();
    job.signal.addEventListener('abort', stop);
    void transfer
      .catch(() => {})
      .then(() => {
        isOver = true;
        wake();
      });
    try {
      for (let at = 0; at < spool.length || !isOver;) {
        if (at === spool.length) await new Promise<void>((resolve) => (wake = resolve));
        for (const chunk of spool.text.chunks(at)) {
          at += chunk.length;
          yield Buffer.from(chunk);
        }
      }
      await transfer;
    } finally {
      job.signal.removeEventListener('abort', stop);
      stop();
    }
  }

  async upload(path: string, { size, chunks, mode }: Upload, job: Job): Promise<void> {
    const store = (source: Iterable<Uint8Array>) =>
      this.inTurn(
        [path],
        () => this.client.uploadFrom(Readable.from(source, { objectMode: false }), path),
        job,
      );
    if (mode !== undefined && !(mode & 0o004)) {
      // STOR takes no mode, so a private file is made empty and closed to others first.
      await store([]);
      await this.setMode(path, mode | 0o200).catch(ignoreRefusal);
    }
    let done = 0;
    function* counted() {
      for (const chunk of chunks()) {
        yield Buffer.from(chunk);
        job.progress((done += chunk.length), size);
      }
    }
    try {
      await store(counted());
    } catch (error) {
      // Once bytes have gone, whatever the server says is no mere refusal to begin.
      if (done > 0 && error instanceof Refusal)
        throw new Refusal(`${error.message} (its disk may be full)`);
      if (done > 0 && error instanceof ConnectionLost && /reset|pipe/.test(error.message)) {
        throw new ConnectionLost('the connection was lost in mid-upload (the disk may be full)');
      }
      throw error;
    }
  }

  async setMode(path: string, mode: number): Promise<void> {
    await this.inTurn([path], () =>
      this.client.send(`SITE CHMOD ${mode.toString(8).padStart(3, '0')} ${path}`),
    );
  }

  setOwner(): Promise<void> {
    return Promise.reject(new Refusal('FTP cannot change an owner'));
  }

  async rename(from: string, to: string): Promise<void> {
    await this.inTurn([from, to], () => this.client.rename(from, to));
  }

  async makeFolder(path: string): Promise<void> {
    await this.inTurn([path], () => this.client.send(`MKD ${path}`));
  }

  remove(path: string): Promise<void> {
    return this.inTurn([path], async () => {
      try {
        await this.client.remove(path);
      } catch (error) {
        if (!(failureOf(error) instanceof Refusal) || !(await this.isFolder(path))) throw error;
        await this.client.cd(this.home);
        await this.client.removeEmptyDir(path);
      }
    });
  }

  private async isFolder(path: string): Promise<boolean> {
    return (await unlessRefused(this.client.cd(path))) !== undefined;
  }

  /** Only LIST shows what a link says and how many names a file has. */
  private async lineFor(path: string, isSureToExist = false): Promise<FileInfo | undefined> {
    const name = posix.basename(path);
    if (!(await this.isFolder(posix.dirname(path)))) return undefined;
    // A name that the server might take for a pattern or an option is sought in the whole folder.
    const isPlain = /^\w[\w.-]*$|^\.tw-\w+\.tmp$/.test(name);
    this.client.availableListCommands = ['LIST -a', 'LIST'];
    const search = async (argument: string) => {
      const lines = await unlessRefused(this.client.list(argument));
      return lines?.find((line) => posix.basename(line.name) === name);
    };
    if (!isPlain) return search('');
    // Not every server will list a single file.
    return (await search(name)) ?? (isSureToExist ? search('') : undefined);
  }

  private async followed(path: string, link: RemoteStats): Promise<RemoteStats> {
    if (!isSendable(path)) return link;
    if (await this.isFolder(path)) return { ...link, kind: 'folder', mode: undefined };
    const size = await unlessRefused(this.client.size(path));
    return size === undefined ? link : { ...link, kind: 'file', size, mode: undefined };
  }

  /** A transfer cannot be stopped in step with the server, so a cancel closes the connection. */
  private inTurn<Value>(
    paths: string[],
    work: () => Promise<Value>,
    { signal }: Job = UNWATCHED,
  ): Promise<Value> {
    const turn = this.queue.then(async () => {
      if (!paths.every(isSendable))
        throw new UserError('FTP cannot carry a name with a line break');
      if (signal.aborted) throw new Cancelled();
      const close = () => this.client.close();
      signal.addEventListener('abort', close);
      // A closed socket would keep the request until it connects, which it never does.
      if (!this.isClosed) this.client.ftp.socket.ref();
      try {
        return await work();
      } catch (error) {
        const failure = failureOf(error);
        if (failure instanceof ConnectionLost) close();
        throw signal.aborted ? new Cancelled() : failure;
      } finally {
        if (!this.isClosed) this.client.ftp.socket.unref();
        signal.removeEventListener('abort', close);
      }
    });
    this.queue = turn.catch(() => {});
    return turn;
  }
}

function isSendable(path: string): boolean {
  return !/[\r\n\0]/.test(path);
}

function unlessRefused<Value>(request: Promise<Value>): Promise<Value | undefined> {
  return request.catch((error: unknown) => ignoreRefusal(failureOf(error)));
}
