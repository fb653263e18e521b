/** A tag, `MACHINE.PID.BIRTH`, names one process for ever, though its number is used again. */
import { readFileSync } from 'node:fs';
import { hostname, uptime } from 'node:os';
import { errorCode } from '../runtime/errors.ts';
import { attempt } from './attempt.ts';
import { lazy } from '../runtime/loading.ts';
import { digest } from './digest.ts';

/** Of a process on another machine that shares the home folder, nothing can be known. */
export type Liveness = 'running' | 'ended' | 'elsewhere';

const machine = lazy(() => digest(hostname()).slice(0, 8));
const boot = lazy(() => readProc('sys/kernel/random/boot_id')?.slice(0, 8));

/** Without /proc, the birth is the time in seconds. */
export const ownTag = lazy(
  () => `${machine()}.${process.pid}.${birthOf('self') ?? `t${Math.floor(Date.now() / 1000)}`}`,
);

export function pidOf(tag: string): number {
  return Number(tag.split('.')[1]);
}

export function livenessOf(tag: string): Liveness {
  if (tag === ownTag()) return 'running';
  const [place, , birth = ''] = tag.split('.');
  if (place !== machine()) return 'elsewhere';
  const pid = pidOf(tag);
  const isRunning = birth.startsWith('t')
    ? Number(birth.slice(1)) > Date.now() / 1000 - uptime() && takesSignals(pid)
    : birthOf(pid) === birth;
  return isRunning ? 'running' : 'ended';
}

/** The boot, and the ticks from it to the start of the process. A zombie has none. */
function birthOf(pid: number | 'self'): string | undefined {
  const status = readProc(`${pid}/stat`);
  const fields = status?.slice(status.lastIndexOf(')') + 2).split(' ');
  return fields && fields[0] !== 'Z' ? `${boot() ?? ''}x${fields[19]}` : undefined;
}

function takesSignals(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) !== 'ESRCH';
  }
}

function readProc(name: string): string | undefined {
  return attempt(() => readFileSync(`/proc/${name}`, 'utf8'));
}
