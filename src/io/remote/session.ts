import { causeOf, errorCode } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import type { Entry } from '../location.ts';

export interface RemoteStats {
  readonly name: string;
  readonly kind: Entry['kind'];
  readonly size: number;
  /** Milliseconds since 1970, or 0 if the server does not say. */
  readonly modified: number;
  readonly isLink: boolean;
  readonly mode: number | undefined;
  /** The user and the group, as `user:group`. */
  readonly owner: string | undefined;
}

export interface Upload {
  readonly size: number;
  chunks(): Iterable<Uint8Array>;
  /** The permission bits, if the upload makes the file. */
  readonly mode?: number;
}

/** One logged-in connection. Paths are absolute, and calls may overlap. */
export interface Session {
  readonly home: string;
  /** Who is logged in, as in `RemoteStats.owner`, if that is known and is not root. */
  readonly user: string | undefined;
  readonly isClosed: boolean;
  /** Bytes arrive strictly in order, so an upload that has its full size is complete. */
  readonly isSequential: boolean;
  /** Follows links. `undefined` if nothing is there. */
  stat(path: string): Promise<RemoteStats | undefined>;
  /** What the link says, or `undefined` if `path` is no link. */
  readLink(path: string): Promise<string | undefined>;
  /** False if the server does not tell. */
  hasOtherNames(path: string): Promise<boolean>;
  list(path: string, job: Job): Promise<RemoteStats[]>;
  download(path: string, size: number, job: Job): AsyncIterable<Uint8Array>;
  /** Makes the file, or overwrites it in place. */
  upload(path: string, upload: Upload, job: Job): Promise<void>;
  setMode(path: string, mode: number): Promise<void>;
  setOwner(path: string, owner: string): Promise<void>;
  /** Replaces `to` in one step if the server can, and else fails with nothing changed. */
  rename(from: string, to: string): Promise<void>;
  makeFolder(path: string): Promise<void>;
  /** Removes a file, a link or an empty folder. */
  remove(path: string): Promise<void>;
}

/** The server said no, and the connection is still good. The message is the bare cause. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly reason: 'missing' | 'denied' | 'other' = 'other',
  ) {
    super(message);
  }
}

/** The connection ended or went silent, so the last request may or may not have been carried out. */
export class ConnectionLost extends Error {}

/** For a `catch` where the server may well say no. */
export function ignoreRefusal(error: unknown): undefined {
  if (!(error instanceof Refusal)) throw error;
}

/** How long a server may stay silent while an answer is due. */
export function timeoutSeconds(): number {
  const chosen = Number(process.env.TW_REMOTE_TIMEOUT);
  return chosen > 0 ? Math.min(chosen, 86_400) : 30;
}

export function silence(seconds: number): ConnectionLost {
  return new ConnectionLost(`timed out after ${seconds} s without an answer`);
}

/** Opening a named pipe would stall the server, and every other file with it. */
export function requirePlainFile({ kind }: RemoteStats): void {
  if (kind !== 'file')
    throw new Refusal(kind === 'folder' ? 'it is a folder' : 'it is not a plain file');
}

export function networkCause(error: unknown): string {
  if (errorCode(error) === 'ENOTFOUND') return 'no host has that name';
  // Where a name has several addresses, each one's failure is kept, and there is no message.
  return causeOf(error instanceof AggregateError ? error.errors[0] : error);
}
