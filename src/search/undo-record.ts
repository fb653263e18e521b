/**
 * What takes a change to many files back. Each is a folder with the files' original bytes and a
 * journal of JSON lines: a heading, then a line for each file. Both reach the disk before the file
 * is touched, and hashes tell later whether it was, so a kill at any moment leaves a usable record.
 */
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { attempt } from '../io/attempt.ts';
import { LocalLocation } from '../io/local/local-location.ts';
import { locate } from '../io/locate.ts';
import type { Bytes, Location } from '../io/location.ts';
import { UserError, errorCode } from '../runtime/errors.ts';
import { statePath } from '../runtime/folders.ts';
import { type Job, quietJob } from '../runtime/job.ts';
import { workThrough } from './several-files.ts';
import { type TroubledFile, isLocal, withProblem } from './walk.ts';

const VERSION = 1;
const JOURNAL = 'journal.jsonl';
const RECORDS_KEPT = 20;
/** Ends the name of a record that was undone, and stays for the originals of files edited since. */
const SPENT = '.undone';

interface Heading {
  readonly version: number;
  readonly title: string;
}

/** `before` and `after` are SHA-256 hashes of the file's bytes. */
interface Line {
  readonly id: string;
  readonly copy: string;
  readonly before: string;
  readonly after: string;
}

export interface Undone {
  readonly restored: Location[];
  readonly skipped: TroubledFile[];
}

const recordsFolder = (): string => statePath('replacements');

/** The oldest first. */
function recordNames(): string[] {
  try {
    return fs.readdirSync(recordsFolder()).sort();
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return [];
    throw error;
  }
}

export async function hashOf(chunks: Bytes): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}

async function writeDurably(path: string, flags: 'a' | 'w', chunks: Bytes): Promise<void> {
  const file = await fs.promises.open(path, flags, 0o600);
  try {
    for await (const chunk of chunks) await file.appendFile(chunk);
    await file.datasync();
  } finally {
    await file.close();
  }
}

/** A line that a kill cut short is about a file that was never touched. */
function parseLines(journal: string): unknown[] {
  return journal.split('\n').flatMap((line) => {
    try {
      return [JSON.parse(line)];
    } catch {
      return [];
    }
  });
}

/** Removes the staging files that a kill left: those still empty, or with a line's contents. */
async function removeLeftovers(lines: readonly Line[], job: Job): Promise<void> {
  const known = new Set([
    await hashOf([]),
    ...lines.flatMap(({ before, after }) => [before, after]),
  ]);
  for (const folder of new Set(lines.filter(isLocal).map(({ id }) => dirname(id)))) {
    for (const entry of attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? []) {
      if (!entry.isFile() || !/^\.tw-[\da-f]+\.tmp$/.test(entry.name)) continue;
      const staged = new LocalLocation(join(folder, entry.name));
      const hash = await hashOf(staged.read(job)).catch(() => '');
      if (known.has(hash)) attempt(() => fs.unlinkSync(staged.id));
    }
  }
}

export class UndoRecord {
  private creation: Promise<void> | undefined;
  private copies = 0;

  private constructor(
    private readonly folder: string,
    readonly title: string,
    private readonly lines: Line[],
  ) {}

  /** Nothing is stored until the first file is added. */
  static begin(title: string): UndoRecord {
    const number = Number.parseInt(recordNames().at(-1) ?? '') || 0;
    const name = `${String(number + 1).padStart(8, '0')}-${process.pid}-${Date.now()}`;
    return new UndoRecord(join(recordsFolder(), name), title, []);
  }

  /** The last change that has not been undone, by whichever program made it. */
  static latest(): UndoRecord | undefined {
    for (const name of recordNames().reverse()) {
      const folder = join(recordsFolder(), name);
      if (name.endsWith(SPENT) || !fs.existsSync(join(folder, JOURNAL))) continue;
      const [heading, ...lines] = parseLines(fs.readFileSync(join(folder, JOURNAL), 'utf8'));
      if (lines.length === 0) continue;
      const { version, title } = heading as Heading;
      if (version > VERSION) throw new UserError('The last change was made by a newer tw');
      return new UndoRecord(folder, title, lines as Line[]);
    }
    return undefined;
  }

  get fileCount(): number {
    return this.lines.length;
  }

  get remoteFiles(): Location[] {
    return this.lines.filter((line) => !isLocal(line)).map(({ id }) => locate(id));
  }

  isSameAs(other: UndoRecord | undefined): boolean {
    return this.folder === other?.folder;
  }

  /** Keeps a file's present bytes. Call it before writing those that have the hash `after`. */
  async add(location: Location, after: string, job: Job): Promise<void> {
    await (this.creation ??= this.create());
    const copy = `${++this.copies}-${location.name.replace(/[^\w.-]/g, '_').slice(-80)}`;
    const stored = new LocalLocation(join(this.folder, copy));
    await writeDurably(stored.id, 'w', location.read(job));
    const line = { id: location.id, copy, before: await hashOf(stored.read(job)), after };
    await this.append(line);
    this.lines.push(line);
  }

  /** Puts back each file that is still as it was left. After a failure it can be tried again. */
  async undo(job: Job): Promise<Undone> {
    const undone: Undone = { restored: [], skipped: [] };
    const quiet = quietJob(job);
    let canRetry = false;
    const edited: Line[] = [];
    const undoOne = async (line: Line): Promise<void> => {
      try {
        const location = locate(line.id);
        const isFile = (await location.stat(quiet))?.kind === 'file';
        const hash = isFile && (await hashOf(location.read(quiet)));
        if (hash === line.before) return;
        if (hash === line.after) undone.restored.push(await this.restore(location, line, quiet));
        else edited.push(line);
      } catch (error) {
        canRetry = true;
        undone.skipped.push(withProblem({ id: line.id, path: line.id }, error));
      }
    };
    await workThrough(this.lines, isLocal, undoOne, job);
    await removeLeftovers(this.lines, quiet);
    const folder = canRetry ? this.folder : this.folder + SPENT;
    if (undone.skipped.length + edited.length === 0) fs.rmSync(this.folder, { recursive: true });
    else if (!canRetry) fs.renameSync(this.folder, folder);
    for (const { id, copy } of edited) {
      const problem = `changed since, so left alone; its original is ${join(folder, copy)}`;
      undone.skipped.push({ id, path: id, problem });
    }
    return undone;
  }

  private async restore(location: Location, line: Line, job: Job): Promise<Location> {
    const stored = new LocalLocation(join(this.folder, line.copy));
    if ((await hashOf(stored.read(job))) !== line.before) {
      throw new UserError(`its stored original, ${stored.id}, is damaged`);
    }
    await location.write(() => stored.read(job), job);
    return location;
  }

  private async create(): Promise<void> {
    for (const name of recordNames().slice(0, 1 - RECORDS_KEPT)) {
      fs.rmSync(join(recordsFolder(), name), { recursive: true, force: true });
    }
    fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    await this.append({ version: VERSION, title: this.title });
  }

  /** It starts a fresh line, in case a full disk cut the last one short. */
  private append(line: Heading | Line): Promise<void> {
    return writeDurably(join(this.folder, JOURNAL), 'a', [
      Buffer.from(`\n${JSON.stringify(line)}`),
    ]);
  }
}
