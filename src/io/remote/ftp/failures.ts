import { FTPError } from 'basic-ftp';
import { ConnectionLost, networkCause, Refusal, silence, timeoutSeconds } from '../session.ts';

const CLOSING = 421;
/** 550 also stands for a missing file: FTP does not tell the two apart. */
const DENIALS = [530, 532, 550, 553];

/** What an error of basic-ftp means. Anything but a reply has closed the connection. */
export function failureOf(error: unknown): Refusal | ConnectionLost {
  if (error instanceof Refusal || error instanceof ConnectionLost) return error;
  if (error instanceof FTPError) {
    const reply = `the server said "${error.message.trim()}"`;
    if (error.code === CLOSING) return new ConnectionLost(reply);
    return new Refusal(reply, DENIALS.includes(error.code) ? 'denied' : 'other');
  }
  const cause = networkCause(error).replace(/ \((control|data) socket\)$/, '');
  if (/\bTimeout\b/.test(cause)) return silence(timeoutSeconds());
  const isClosure = /FIN packet|closed (connection|client)|Client is closed|Premature close/.test(
    cause,
  );
  return new ConnectionLost(isClosure ? 'the connection was lost' : cause);
}
