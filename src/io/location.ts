import type { Job } from '../runtime/job.ts';

/** What is known about a file or folder. Links are followed. */
export interface Entry {
  readonly name: string;
  readonly kind: 'file' | 'folder' | 'other';
  readonly size: number;
  /** Milliseconds since 1970. */
  readonly modified: number;
  /** Differs whenever the contents may differ. Meant only for comparing. */
  readonly stamp: string;
  readonly isLink: boolean;
  readonly isWritable: boolean;
  /** The permission bits, where the location has them. */
  readonly mode?: number;
}

export type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export interface WriteOptions {
  /** The user has lifted the lock: write a read-only file all the same, and leave it read-only. */
  readonly unlock?: boolean;
  /** The permission bits if the file is new, for a copy that must be as private as its original. */
  readonly mode?: number;
  /** On a server, keep the very file, for the sake of attributes that no protocol can copy. */
  readonly inPlace?: boolean;
}

/** A place for a file or folder, on this machine or on a server. Nothing need be there yet. */
export interface Location {
  /** An absolute path, or a URL without its password. Equal ids are the same place. */
  readonly id: string;
  readonly name: string;
  /** The absolute path, if the place is on this machine. */
  readonly localPath: string | undefined;
  parent(): Location;
  child(name: string): Location;
  /** `undefined` if nothing is there. */
  stat(job: Job): Promise<Entry | undefined>;
  /** Over FTP a listing has coarser times than `stat`, so compare stamps only from `stat`. */
  list(job: Job): Promise<Entry[]>;
  read(job: Job): AsyncIterable<Uint8Array>;
  /**
   * Replaces the contents, keeping the file's identity. However it fails, the old or the new
   * contents remain whole somewhere. `contents` may be called again for a retry, and a chunk may be
   * reused once the next has been asked for.
   */
  write(contents: () => Bytes, job: Job, options?: WriteOptions): Promise<Entry>;
  makeFolder(job: Job): Promise<void>;
  /** Refuses to replace anything. */
  rename(target: Location, job: Job): Promise<void>;
  /** Removes a file, a link or an empty folder. */
  remove(job: Job): Promise<void>;
}

export const isRemote = ({ localPath }: Location): boolean => localPath === undefined;
