import { spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { Duplex } from 'node:stream';
import { causeOf, UserError } from '../../../runtime/errors.ts';
import { ConnectionLost } from '../session.ts';
import type { Link } from './link.ts';

/** Runs a program that carries a connection on its standard input and output, as part of `link`. */
export function runCarrier(
  label: string,
  program: string,
  words: string[],
  link: Link,
  env = process.env,
): Duplex {
  // In a session of its own, so that it can neither draw on the editor's screen nor take its keys.
  const child = spawn(program, words, { detached: true, env });
  let complaint = '';
  child.stderr
    .setEncoding('utf8')
    .on('data', (text: string) => (complaint = (complaint + text).slice(-500)));
  child.on('error', (error) => link.fail(new UserError(`${label} failed: ${causeOf(error)}`)));
  child.on('close', () => {
    const lastLine = complaint.trim().split('\n').at(-1);
    link.fail(new ConnectionLost(`${label} ended${lastLine ? `: ${lastLine}` : ''}`));
  });
  link.own(() => child.kill());
  child.unref();
  for (const pipe of [child.stdin, child.stdout, child.stderr])
    (pipe as Socket).unref().on('error', () => {});
  // The stream never ends by itself, so that the program's last words are the cause reported.
  const stream = new Duplex({
    read: () => child.stdout.resume(),
    write: (chunk: Buffer, _encoding, done) => child.stdin.write(chunk, () => done()),
  });
  child.stdout.on('data', (chunk) => stream.push(chunk) || child.stdout.pause());
  return stream;
}
