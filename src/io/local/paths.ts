import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { homedir, userInfo } from 'node:os';
import { delimiter, dirname, isAbsolute, join, resolve } from 'node:path';

/** Replaces a leading `~` or `~user`. As in a shell, an unknown user's name is left alone. */
export function expandHome(path: string): string {
  const [tilde, user] = /^~([^/]*)/.exec(path) ?? [];
  if (tilde === undefined) return path;
  const home = user ? homeOf(user) : homedir();
  return home === undefined ? path : home + path.slice(tilde.length);
}

function homeOf(user: string): string | undefined {
  try {
    const accounts = readFileSync('/etc/passwd', 'utf8').split('\n');
    const listed = accounts.find((line) => line.startsWith(`${user}:`))?.split(':')[5];
    if (listed) return listed;
    // Directory services, as on macOS, keep accounts out of that file, but their homes together.
    const own = userInfo();
    return user === own.username ? own.homedir : realpathSync(join(dirname(own.homedir), user));
  } catch {
    return undefined;
  }
}

/** Like `path.resolve`, but `link/..` is the parent of where the link leads, as the system has it. */
export function absolutePath(path: string, folder?: string): string {
  const whole = isAbsolute(path) ? path : `${folder ?? process.cwd()}/${path}`;
  const [, climb, rest] = /^(.*\/\.\.)(\/.*|)$/s.exec(whole) ?? [];
  try {
    return resolve(climb === undefined ? whole : realpathSync.native(climb) + rest);
  } catch {
    return resolve(whole);
  }
}

/** Looks along $PATH, but never in the working folder. */
export function findProgram(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}
