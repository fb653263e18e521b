import { getSystemErrorMap } from 'node:util';

/** A failure that is no bug. Its message is one line that names the cause. */
export class UserError extends Error {}

/** The user stopped the work or dismissed a question. Reported as nothing at all. */
export class Cancelled extends Error {
  constructor() {
    super('Cancelled');
  }
}

export function isCancellation(error: unknown): boolean {
  return error instanceof Cancelled || (error instanceof Error && error.name === 'AbortError');
}

/** `ENOENT` and the like, if the error came from the operating system. */
export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}

/** The bare cause, to follow a colon: "permission denied". */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno } = error as NodeJS.ErrnoException;
  return (errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || error.message;
}

/** One line for the user, whatever was thrown. */
export function describeError(error: unknown): string {
  const path = (error as NodeJS.ErrnoException | undefined)?.path;
  const message = typeof path === 'string' ? `${path}: ${causeOf(error)}` : causeOf(error);
  return message.replace(/\s*[\r\n]\s*/g, ' ');
}
