import { posix } from 'node:path';
import type { FileEntryWithStats, SFTPWrapper, Stats } from 'ssh2';
import { breathe, UNWATCHED, type Job } from '../../../runtime/job.ts';
import {
  ConnectionLost,
  ignoreRefusal,
  Refusal,
  type RemoteStats,
  type Session,
  type Upload,
} from '../session.ts';
import type { Link } from './link.ts';

/** Blocks travel many at a time, so that a round trip is paid once rather than for each. */
const BLOCK_BYTES = 64 * 1024;
const BLOCKS_IN_FLIGHT = 48;
/** Only a listing counts a file's names, and a vast folder is not listed for the sake of that. */
const MOST_LISTED_FOR_NAMES = 2000;

const STATUS = { end: 1, missing: 2, denied: 3, unsupported: 8 };

type Callback<Value> = (error: Error | null | undefined, value?: Value) => void;

export class SftpSession implements Session {
  readonly isSequential = false;
  home = '/';
  user: string | undefined;

  private constructor(
    private readonly sftp: SFTPWrapper,
    private readonly link: Link,
  ) {
    const lose = () => link.fail(new ConnectionLost('the connection was lost'));
    sftp.on('error', lose).on('end', lose).on('close', lose);
  }

  static async over(sftp: SFTPWrapper, link: Link): Promise<SftpSession> {
    const session = new SftpSession(sftp, link);
    session.home = await session.request<string>((done) => sftp.realpath('.', done));
    // SFTP does not say who we are, but a home belongs to its user, or to root in a chroot.
    const home = await session.stat(session.home).catch(ignoreRefusal);
    session.user = home?.owner?.match(/^[1-9]\d*/)?.[0];
    return session;
  }

  get isClosed(): boolean {
    return this.link.failure !== undefined;
  }

  async stat(path: string): Promise<RemoteStats | undefined> {
    const own = await this.request<Stats>((done) => this.sftp.lstat(path, done)).catch(
      ignoreMissing,
    );
    const isLink = own?.isSymbolicLink() ?? false;
    const stats = isLink
      ? await this.request<Stats>((done) => this.sftp.stat(path, done)).catch(ignoreMissing)
      : own;
    return stats && statsOf(posix.basename(path), stats, isLink);
  }

  readLink(path: string): Promise<string | undefined> {
    return this.request<string>((done) => this.sftp.readlink(path, done)).catch(ignoreRefusal);
  }

  async hasOtherNames(path: string): Promise<boolean> {
    let count = 0;
    try {
      for await (const { filename, longname } of this.entriesOf(posix.dirname(path), UNWATCHED)) {
        if (filename === posix.basename(path)) return Number(longname.split(/\s+/)[1]) > 1;
        if (++count > MOST_LISTED_FOR_NAMES) break;
      }
    } catch (error) {
      ignoreRefusal(error);
    }
    return false;
  }

  async list(path: string, job: Job): Promise<RemoteStats[]> {
    const listed: RemoteStats[] = [];
    for await (const { filename, attrs } of this.entriesOf(path, job)) {
      listed.push(statsOf(filename, attrs, attrs.isSymbolicLink()));
    }
    const follow = async (link: RemoteStats) =>
      (await this.stat(posix.join(path, link.name)).catch(ignoreRefusal)) ?? link;
    return Promise.all(listed.map((stats) => (stats.isLink ? follow(stats) : stats)));
  }

  /** `size` only guides how far to ask ahead. The file ends where the server says it does. */
  async *download(path: string, size: number, job: Job): AsyncIterable<Uint8Array> {
    const handle = await this.request<Buffer>((done) => this.sftp.open(path, 'r', done));
    const blocks: Promise<Buffer>[] = [];
    try {
      for (let asked = 0; ;) {
        while (blocks.length === 0 || (blocks.length < BLOCKS_IN_FLIGHT && asked < size)) {
          blocks.push(awaitedLater(this.readBlock(handle, asked)));
          asked += BLOCK_BYTES;
        }
        const block = await blocks.shift()!;
        await breathe(job);
        if (block.length > 0) yield block;
        if (block.length < BLOCK_BYTES) return;
      }
    } finally {
      this.release(handle);
    }
  }

  async upload(path: string, { size, chunks, mode }: Upload, job: Job): Promise<void> {
    const { sftp } = this;
    // With no mode, ssh2 would ask for 0666, which some servers apply to a file that exists.
    const handle = await this.request<Buffer>((done) =>
      sftp.open(path, 'w', mode === undefined ? {} : { mode }, done),
    );
    const writes: Promise<number>[] = [];
    try {
      let sent = 0;
      for (const chunk of chunks()) {
        for (let at = 0; at < chunk.length; at += BLOCK_BYTES) {
          if (writes.length >= BLOCKS_IN_FLIGHT) job.progress(await writes.shift()!, size);
          await breathe(job);
          const block = Buffer.from(chunk.subarray(at, at + BLOCK_BYTES));
          const position = sent;
          sent += block.length;
          const write = this.request((done) =>
            sftp.write(handle, block, 0, block.length, position, done),
          );
          writes.push(awaitedLater(write.then(() => position + block.length)));
        }
      }
      for (const write of writes) job.progress(await write, size);
      await this.extension((done) => sftp.ext_openssh_fsync(handle, done));
      await this.request((done) => sftp.close(handle, done));
    } catch (error) {
      this.release(handle);
      // This version of SFTP has no status for a full disk.
      if (error instanceof Refusal)
        throw new Refusal(`${error.message} while writing (its disk may be full)`);
      throw error;
    }
  }

  setMode(path: string, mode: number): Promise<void> {
    return this.request((done) => this.sftp.chmod(path, mode, done));
  }

  setOwner(path: string, owner: string): Promise<void> {
    const [user, group] = owner.split(':').map(Number);
    return this.request((done) => this.sftp.chown(path, user!, group!, done));
  }

  async rename(from: string, to: string): Promise<void> {
    if (await this.extension((done) => this.sftp.ext_openssh_rename(from, to, done))) return;
    await this.request((done) => this.sftp.rename(from, to, done));
  }

  makeFolder(path: string): Promise<void> {
    return this.request((done) => this.sftp.mkdir(path, done));
  }

  async remove(path: string): Promise<void> {
    const stats = await this.request<Stats>((done) => this.sftp.lstat(path, done));
    if (!stats.isDirectory()) return this.request((done) => this.sftp.unlink(path, done));
    if ((await this.list(path, UNWATCHED).catch(ignoreRefusal))?.length)
      throw new Refusal('the folder is not empty');
    await this.request((done) => this.sftp.rmdir(path, done));
  }

  private async *entriesOf(path: string, job: Job): AsyncIterable<FileEntryWithStats> {
    const handle = await this.request<Buffer>((done) => this.sftp.opendir(path, done));
    try {
      for (;;) {
        const batch = await this.request<FileEntryWithStats[] | undefined>((done) =>
          this.sftp.readdir(handle, (error, entries) =>
            statusOf(error) === STATUS.end ? done(null) : done(error, entries),
          ),
        );
        if (!batch) return;
        yield* batch;
        await breathe(job);
      }
    } finally {
      this.release(handle);
    }
  }

  /** A server may answer with less than was asked for, so only an empty answer is the end. */
  private async readBlock(handle: Buffer, position: number): Promise<Buffer> {
    const block = Buffer.allocUnsafe(BLOCK_BYTES);
    let filled = 0;
    while (filled < BLOCK_BYTES) {
      const count = await this.request<number>((done) =>
        this.sftp.read(handle, block, filled, BLOCK_BYTES - filled, position + filled, done),
      );
      if (count === 0) break;
      filled += count;
    }
    return block.subarray(0, filled);
  }

  private release(handle: Buffer): void {
    this.request((done) => this.sftp.close(handle, done)).catch(() => {});
  }

  /** False if the server does not have the extension, which ssh2 tells by throwing. */
  private async extension(send: (done: Callback<void>) => void): Promise<boolean> {
    let isSupported = true;
    await this.request((done) => {
      try {
        send((error) => {
          isSupported = statusOf(error) !== STATUS.unsupported;
          done(isSupported ? error : null);
        });
      } catch {
        isSupported = false;
        done(null);
      }
    });
    return isSupported;
  }

  private request<Value = void>(send: (done: Callback<Value>) => void): Promise<Value> {
    return this.link.wait((resolve, reject) => {
      send((error, value) => {
        if (!error) resolve(value as Value);
        else if (statusOf(error) !== undefined) reject(refusalOf(error));
        else this.link.fail(new ConnectionLost('the connection was lost'));
      });
    });
  }
}

function statusOf(error: Error | null | undefined): number | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'number' ? code : undefined;
}

function refusalOf(error: Error): Refusal {
  if (statusOf(error) === STATUS.missing)
    return new Refusal('no such file or directory', 'missing');
  if (statusOf(error) === STATUS.denied) return new Refusal('permission denied', 'denied');
  return new Refusal(`the server said "${error.message}"`);
}

function ignoreMissing(error: unknown): undefined {
  if (!(error instanceof Refusal && error.reason === 'missing')) throw error;
}

/** Keeps a failure from counting as unhandled while earlier requests are being awaited. */
function awaitedLater<Value>(request: Promise<Value>): Promise<Value> {
  request.catch(() => {});
  return request;
}

/** A server may leave out any attribute, whatever the types say. */
function statsOf(name: string, stats: Stats, isLink: boolean): RemoteStats {
  const { size = 0, mtime = 0, mode, uid, gid } = stats as Partial<Stats>;
  const hasType = mode !== undefined && mode > 0o7777;
  return {
    name,
    kind: stats.isDirectory() ? 'folder' : stats.isFile() || !hasType ? 'file' : 'other',
    size,
    modified: mtime * 1000,
    isLink,
    mode: mode === undefined ? undefined : mode & 0o7777,
    owner: uid === undefined ? undefined : `${uid}:${gid}`,
  };
}
