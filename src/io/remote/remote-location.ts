import { posix } from 'node:path';
import { UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import type { Bytes, Entry, Location, WriteOptions } from '../location.ts';
import { knowledgeOf } from './accounts.ts';
import { accountUrl, formatUrl, hostLabel, normalisePath, type Account } from './address.ts';
import type { RemoteFile } from './remote-file.ts';

/** A place on a server. Naming one is free: nothing loads or connects until it is used. */
export class RemoteLocation implements Location {
  readonly id: string;
  readonly name: string;
  readonly localPath = undefined;

  /** `path` is normalised, as in an `Address`. */
  constructor(
    readonly account: Account,
    readonly path: string,
  ) {
    this.id = formatUrl(account, path);
    this.name = posix.basename(path) || hostLabel(account);
  }

  /** Where the login folder lies is known only after connecting. Until then, the root is above it. */
  parent(): RemoteLocation {
    const parent = normalisePath(posix.join(this.path, '..'));
    if (!/^\.\.(\/|$)/.test(parent)) return new RemoteLocation(this.account, parent);
    const { home } = knowledgeOf(this.account);
    if (home === undefined && posix.basename(parent) !== '..')
      return new RemoteLocation(this.account, parent);
    return new RemoteLocation(this.account, home === undefined ? '/' : posix.resolve(home, parent));
  }

  child(name: string): RemoteLocation {
    return new RemoteLocation(this.account, normalisePath(posix.join(this.path || '.', name)));
  }

  async stat(job: Job): Promise<Entry | undefined> {
    return (await this.file()).stat(job);
  }

  async list(job: Job): Promise<Entry[]> {
    return (await this.file()).list(job);
  }

  async *read(job: Job): AsyncIterable<Uint8Array> {
    yield* (await this.file()).read(job);
  }

  async write(contents: () => Bytes, job: Job, options: WriteOptions = {}): Promise<Entry> {
    return (await this.file()).write(contents(), job, options);
  }

  async makeFolder(job: Job): Promise<void> {
    await (await this.file()).makeFolder(job);
  }

  async rename(target: Location, job: Job): Promise<void> {
    if (
      !(target instanceof RemoteLocation) ||
      accountUrl(target.account) !== accountUrl(this.account)
    ) {
      throw new UserError(
        `${this.name} cannot be moved off ${hostLabel(this.account)} by renaming it`,
      );
    }
    await (await this.file()).rename(target.path, job);
  }

  async remove(job: Job): Promise<void> {
    await (await this.file()).remove(job);
  }

  private async file(): Promise<RemoteFile> {
    const { RemoteFile } = await import('./remote-file.ts');
    return new RemoteFile(this.account, this.path);
  }
}
