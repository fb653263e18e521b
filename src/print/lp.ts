import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Text } from '../buffer/text.ts';
import { UserError, causeOf, errorCode, isCancellation } from '../runtime/errors.ts';
import type { Job } from '../runtime/job.ts';
import { printable } from '../text/width.ts';

export interface PrintRequest {
  readonly title: string;
  /** Empty for the system's default. */
  readonly printer: string;
  readonly copies: number;
  readonly media: string;
}

export async function sendToPrinter(pdf: Text, request: PrintRequest, job: Job): Promise<void> {
  const { title, printer, copies, media } = request;
  const options = ['-t', printable(title), '-n', String(copies), '-o', `media=${media}`];
  if (copies > 1) options.push('-o', 'collate=true');
  // Detached, so that it cannot ask for a password over the editor's screen.
  const child = spawn('lp', printer ? ['-d', printer, ...options] : options, {
    stdio: ['pipe', 'ignore', 'pipe'],
    detached: true,
    signal: job.signal,
  });
  let complaint = '';
  child.stderr.on('data', (bytes: Buffer) => (complaint += bytes.toString()));
  // If lp stops reading, its status and its complaint say why.
  pipeline(Readable.from(copiesOf(pdf)), child.stdin).catch(() => {});
  const [status] = await once(child, 'close').catch((error) => {
    if (isCancellation(error)) throw error;
    if (errorCode(error) !== 'ENOENT') throw new UserError(`Cannot run lp: ${causeOf(error)}`);
    throw new UserError('Cannot print: lp is not installed. A PDF can be saved without it');
  });
  if (status !== 0) throw new UserError(`Cannot print: ${complaint.trim() || 'lp failed'}`);
}

/** A stream holds on to chunks, and a paged text reuses them. */
function* copiesOf(text: Text): Generator<Buffer> {
  for (const chunk of text.chunks()) yield Buffer.from(chunk);
}
