import { spawn } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { Cancelled, UserError, causeOf, errorCode } from '../../runtime/errors.ts';
import type { Job } from '../../runtime/job.ts';
import { ifProgramEnds } from './clean-up.ts';

/** How long a cancelled program has to tidy up before it is killed. */
const GRACE_MILLISECONDS = 500;

/** A program and its arguments. No shell reads them. */
export interface CommandLine {
  readonly program: string;
  readonly args: readonly string[];
}

export interface Launch extends CommandLine {
  readonly folder?: string | undefined;
  /** Laid over tw's own environment. `undefined` removes a variable. */
  readonly variables?: NodeJS.ProcessEnv | undefined;
}

export interface Streams {
  /** The file to read as standard input, which is otherwise empty. */
  readonly inputPath?: string;
  output(bytes: Buffer): void;
  errorOutput(bytes: Buffer): void;
}

/** An exit status, or the signal that ended the program. */
export type Ending = number | NodeJS.Signals;

export function describeEnding(ending: Ending): string {
  return typeof ending === 'number' ? `ended with status ${ending}` : `was ended by ${ending}`;
}

export function launchFailure(program: string, error: unknown): UserError {
  const cause = errorCode(error) === 'ENOENT' ? 'it is not installed' : causeOf(error);
  return new UserError(`Cannot run ${program}: ${cause}`);
}

/**
 * Runs a program in a session of its own, where it cannot reach the terminal. Cancelling the job,
 * or the end of tw, ends its whole process group.
 */
export async function runProcess(launch: Launch, streams: Streams, job: Job): Promise<Ending> {
  const { signal } = job;
  if (signal.aborted) throw new Cancelled();
  const { inputPath } = streams;
  const input = inputPath === undefined ? 'ignore' : openSync(inputPath, 'r');
  let child;
  try {
    child = spawn(launch.program, launch.args, {
      cwd: launch.folder,
      env: { ...process.env, ...launch.variables },
      stdio: [input, 'pipe', 'pipe'],
      detached: true,
    });
  } catch (error) {
    throw launchFailure(launch.program, error);
  } finally {
    if (input !== 'ignore') closeSync(input);
  }

  const { pid, stdout, stderr } = child;
  const forget = ifProgramEnds(() => signalGroup(pid, 'SIGKILL'));
  return new Promise((resolve, reject) => {
    const stop = (reason: unknown): void => {
      signal.removeEventListener('abort', cancel);
      child.removeAllListeners('close');
      stdout?.destroy();
      stderr?.destroy();
      signalGroup(pid, 'SIGTERM');
      setTimeout(() => (signalGroup(pid, 'SIGKILL'), forget()), GRACE_MILLISECONDS).unref();
      reject(reason);
    };
    const cancel = (): void => stop(new Cancelled());
    const passTo = (listener: 'output' | 'errorOutput') => (bytes: Buffer) => {
      try {
        streams[listener](bytes);
      } catch (error) {
        stop(error);
      }
    };
    signal.addEventListener('abort', cancel);
    stdout?.on('data', passTo('output'));
    stderr?.on('data', passTo('errorOutput'));
    child.on('error', (error) => stop(launchFailure(launch.program, error)));
    child.on('close', (status, endingSignal) => {
      signal.removeEventListener('abort', cancel);
      forget();
      resolve(status ?? endingSignal!);
    });
  });
}

function signalGroup(leader: number | undefined, signal: NodeJS.Signals): void {
  try {
    if (leader !== undefined) process.kill(-leader, signal);
  } catch {
    // The group has ended already.
  }
}
