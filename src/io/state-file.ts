import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { errorCode } from '../runtime/errors.ts';
import { statePath } from '../runtime/folders.ts';

export interface StateFormat<Value> {
  readonly version: number;
  /**
   * Makes a sound value of whatever was stored, by this version or an earlier one. `stored` is
   * `undefined` if the file is missing, damaged or newer.
   */
  parse(stored: unknown, version: number): Value;
}

/** No update takes this long, so a lock this old was left by a process that died or hangs. */
const STALE_LOCK_MILLISECONDS = 2000;

/**
 * A small JSON file that tw keeps for itself. It is synchronous, to be usable on the way out of the
 * program, and never throws for a file's sake: what cannot be stored lasts for this process.
 */
export class StateFile<Value> {
  private unstored: { value: Value } | undefined;

  /** `name` is a path within the state folder, such as `recent.json`. */
  constructor(
    private readonly name: string,
    private readonly format: StateFormat<Value>,
  ) {}

  get path(): string {
    return statePath(this.name);
  }

  read(): Value {
    if (this.unstored) return this.unstored.value;
    try {
      return this.parse(readEnvelope(this.path));
    } catch {
      return this.parse(undefined);
    }
  }

  /**
   * Stores what `change` makes of the latest value, and says whether it reached the disk. `change`
   * may be called more than once.
   */
  update(change: (value: Value) => Value): boolean {
    try {
      while (!this.updateUnderLock(change));
      this.unstored = undefined;
      return true;
    } catch (error) {
      if (!(error instanceof NewerVersion) && errorCode(error) === undefined) throw error;
      this.unstored = { value: change(this.read()) };
      return false;
    }
  }

  /** False if another process took the lock away meanwhile. */
  private updateUnderLock(change: (value: Value) => Value): boolean {
    const { path, format } = this;
    const token = takeLock(`${path}.lock`);
    try {
      const envelope = readEnvelope(path);
      if (envelope && envelope.version > format.version) throw new NewerVersion();
      if (!envelope && fs.existsSync(path)) fs.copyFileSync(path, `${path}.damaged`);
      const data = change(envelope ? this.parse(envelope) : this.read());
      fs.writeFileSync(token, `${JSON.stringify({ version: format.version, data })}\n`, {
        flag: 'r+',
      });
      fs.renameSync(token, path);
      return true;
    } catch (error) {
      if (errorCode(error) === 'ENOENT' && !fs.existsSync(token)) return false;
      throw error;
    } finally {
      releaseLock(token);
    }
  }

  private parse(envelope: Envelope | undefined): Value {
    const { format } = this;
    try {
      if (envelope && envelope.version <= format.version) {
        return format.parse(envelope.data, envelope.version);
      }
    } catch {
      // Sound JSON of the wrong shape is damage like any other.
    }
    return format.parse(undefined, format.version);
  }
}

class NewerVersion extends Error {}

interface Envelope {
  readonly version: number;
  readonly data: unknown;
}

/** `undefined` if the file is missing or damaged. */
function readEnvelope(path: string): Envelope | undefined {
  try {
    const envelope = JSON.parse(fs.readFileSync(path, 'utf8')) as Partial<Envelope> | null;
    return typeof envelope?.version === 'number' ? (envelope as Envelope) : undefined;
  } catch (error) {
    if (error instanceof SyntaxError || errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/**
 * A lock is a folder with one file in it, the token, whose path is returned. Renaming a folder
 * succeeds only over an empty one, so there is one holder. The token becomes the new state file, so
 * a holder whose token was removed as stale can no longer commit.
 */
function takeLock(lock: string): string {
  fs.mkdirSync(dirname(lock), { recursive: true, mode: 0o700 });
  const bid = fs.mkdtempSync(`${lock}-`);
  const token = basename(bid);
  try {
    fs.writeFileSync(join(bid, token), '', { mode: 0o600 });
    for (;;) {
      try {
        fs.utimesSync(join(bid, token), new Date(), new Date());
        fs.renameSync(bid, lock);
        return join(lock, token);
      } catch (error) {
        if (errorCode(error) !== 'ENOTEMPTY' && errorCode(error) !== 'EEXIST') throw error;
      }
      removeStaleTokens(lock);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  } catch (error) {
    fs.rmSync(bid, { recursive: true, force: true });
    throw error;
  }
}

function removeStaleTokens(lock: string): void {
  try {
    for (const name of fs.readdirSync(lock)) {
      const age = Date.now() - fs.statSync(join(lock, name)).mtimeMs;
      if (Math.abs(age) > STALE_LOCK_MILLISECONDS) fs.unlinkSync(join(lock, name));
    }
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
  }
}

function releaseLock(token: string): void {
  try {
    fs.rmSync(token, { force: true });
    fs.rmdirSync(dirname(token));
  } catch {
    // The next holder has already moved in.
  }
}
