/** The programs that a script has started. Only Linux tells which thread started which. */
import { readFileSync, readdirSync, readlinkSync } from 'node:fs';
import { basename } from 'node:path';

/** The system's number for the calling thread, or 0 if it does not tell. */
export function systemThreadId(): number {
  try {
    return Number(basename(readlinkSync('/proc/thread-self')));
  } catch {
    return 0;
  }
}

/** A program may end at any moment, and then there is nothing left to do about it. */
function unlessGone<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** The programs that a thread has started, and those that they have. */
export function programsStartedBy(thread: number | string, owner = process.pid): number[] {
  const listed = unlessGone(() => readFileSync(`/proc/${owner}/task/${thread}/children`, 'utf8'));
  return (listed?.match(/\d+/g) ?? []).map(Number).flatMap((child) => {
    const threads = unlessGone(() => readdirSync(`/proc/${child}/task`)) ?? [];
    return [child, ...threads.flatMap((each) => programsStartedBy(each, child))];
  });
}

export function endPrograms(programs: readonly number[]): void {
  for (const program of programs) unlessGone(() => process.kill(program, 'SIGKILL'));
}
