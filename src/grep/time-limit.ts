import { Script } from 'node:vm';
import { errorCode } from '../runtime/errors.ts';
import { lazy } from '../runtime/loading.ts';

export const TIMED_OUT = Symbol('timed out');

// A script can reach the work only through a global. A context of its own would cost a millisecond.
const WORK = 'tw.limitedWork';
const caller = lazy(() => new Script(`globalThis[Symbol.for('${WORK}')]()`));

/**
 * Runs `work`, and stops it wherever it is, even inside a RegExp, once the time is up. No `catch`
 * or `finally` in it runs then, so it must leave nothing half changed. A call costs about 0.2 ms.
 */
export function withTimeLimit<Result>(
  milliseconds: number,
  work: () => Result,
): Result | typeof TIMED_OUT {
  Reflect.set(globalThis, Symbol.for(WORK), work);
  try {
    const timeout = Math.max(1, Math.ceil(milliseconds));
    return caller().runInThisContext({ timeout, displayErrors: false }) as Result;
  } catch (error) {
    if (errorCode(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return TIMED_OUT;
    throw error;
  } finally {
    Reflect.set(globalThis, Symbol.for(WORK), undefined);
  }
}
