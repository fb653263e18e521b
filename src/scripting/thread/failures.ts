import { existsSync, realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { describeError } from '../../runtime/errors.ts';

/** Users' modules are the only ones on this thread that have URLs: tw's own is CommonJS. */
const USER_FRAME = /file:\/\/(\S+?):(\d+)/g;

/** As stack traces have it. */
export function urlOf(path: string): string {
  return pathToFileURL(existsSync(path) ? realpathSync(path) : path).href;
}

/** One line that starts with the script's name and, if it is known, the line at fault. */
export function describeFailure(thrown: unknown, path = 'A plug-in'): string {
  if (!(thrown instanceof Error)) {
    const shown = typeof thrown === 'string' ? thrown : inspect(thrown);
    return `${basename(path)}: ${describeError(new Error(shown))}`;
  }
  const frames = [...(thrown.stack ?? '').matchAll(USER_FRAME)];
  const [, url, line] = frames.find(([frame]) => !frame.includes('/node_modules/')) ?? [];
  const place = url ? `${basename(decodeURIComponent(url))}:${line}` : basename(path);
  return `${place}: ${thrown.name === 'Error' ? '' : `${thrown.name}: `}${describeError(thrown)}`;
}
