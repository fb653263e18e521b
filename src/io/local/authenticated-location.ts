import { spawn } from 'node:child_process';
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { Cancelled, UserError } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import type { Bytes, Entry } from '../location.ts';
import { detachPagedSources } from '../paged-files.ts';
import { entryAt } from './entries.ts';
import { LocalLocation } from './local-location.ts';
import { findProgram } from './paths.ts';
import { SaveInterrupted } from './save-errors.ts';
import { explainFailure, finalTarget } from './save.ts';
import { dropSupersededCopy, StagedFile } from './staged-file.ts';

/** Gives the terminal to another program while `work` runs, and takes it back afterwards. */
export type LendTerminal = (work: () => Promise<void>) => Promise<void>;

const FILE_INTACT = 70;

/**
 * What root runs: the same steps as any save in place. The staged copy, the target and their sizes
 * arrive as arguments and are never part of the script.
 */
const OVERWRITE = `
trap '' HUP INT QUIT TERM TSTP XFSZ
if ! tail -c "+$(($4 + 1))" "$1" >>"$2"; then
  dd if=/dev/null of="$2" bs=1 seek="$4" 2>/dev/null && exit ${FILE_INTACT}
  exit 1
fi
cat "$1" 1<>"$2" && dd if=/dev/null of="$2" bs=1 seek="$3" 2>/dev/null && cmp "$1" "$2" >&2 || exit 1
sync "$2" 2>/dev/null || sync`;

/** A local file that is written by root, once sudo or doas has agreed. */
export class AuthenticatedLocation extends LocalLocation {
  constructor(
    path: string,
    private readonly lendTerminal: LendTerminal,
  ) {
    super(path);
  }

  override async write(contents: () => Bytes, job: Job): Promise<Entry> {
    const program = findProgram('sudo') ?? findProgram('doas');
    if (!program)
      throw new UserError(`Could not save ${this.id}: neither sudo nor doas is installed`);
    let staged: StagedFile | undefined;
    try {
      const target = await finalTarget(this.id);
      staged = await StagedFile.createElsewhere();
      await staged.fill(contents(), job);
      await this.overwrite(program, staged, target);
      await dropSupersededCopy(target);
    } catch (error) {
      throw explainFailure(this.id, error);
    } finally {
      await staged?.close();
    }
    return this.savedEntry();
  }

  private async overwrite(program: string, staged: StagedFile, target: string): Promise<void> {
    const old = statSync(target, { throwIfNoEntry: false });
    if (old && !old.isFile())
      throw new UserError(`Could not save ${this.id}: it is not a plain file`);
    if (old) await detachPagedSources(old);
    await staged.standBy(target);

    const stamp = entryAt(target)?.stamp;
    const operands = [staged.path, target, String(staged.size), String(old?.size ?? 0)];
    let outcome: Outcome = { status: null, signal: null, complaint: '' };
    await this.lendTerminal(async () => {
      outcome = await run(program, ['--', '/bin/sh', '-c', OVERWRITE, 'tw', ...operands]);
    });

    const now = entryAt(target);
    const isUntouched = now?.stamp === stamp;
    if (outcome.status === 0 && !isUntouched && now?.size === staged.size) return;
    if (isUntouched && outcome.signal === 'SIGINT') throw new Cancelled();
    const cause = outcome.complaint || `${basename(program)} did not write it`;
    if (isUntouched || outcome.status === FILE_INTACT) {
      throw new UserError(`Could not save ${this.id}: ${cause}`);
    }
    staged.keepFor(target);
    throw new SaveInterrupted(this.id, cause, staged.path);
  }
}

interface Outcome {
  readonly status: number | null;
  readonly signal: NodeJS.Signals | null;
  /** The last line of standard error. */
  readonly complaint: string;
}

/** Both programs ask for the password on /dev/tty, whatever their standard streams are. */
function run(program: string, words: string[]): Promise<Outcome> {
  // Ctrl-C at the prompt reaches tw too, and must only cancel the save.
  let isInterrupted = false;
  const noteInterrupt = () => (isInterrupted = true);
  process.on('SIGINT', noteInterrupt);
  return new Promise<Outcome>((resolve, reject) => {
    const child = spawn(program, words, { stdio: ['ignore', 'ignore', 'pipe'] });
    let errors = '';
    child.stderr.setEncoding('utf8').on('data', (text: string) => (errors += text));
    child.on('error', reject).on('close', (status, signal) => {
      const complaint = errors.trim().split('\n').at(-1) ?? '';
      resolve({ status, signal: isInterrupted ? 'SIGINT' : signal, complaint });
    });
  }).finally(() => process.off('SIGINT', noteInterrupt));
}
