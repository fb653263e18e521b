import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

function xdgFolder(variable: string, fallback: string): string {
  const chosen = process.env[variable];
  return join(chosen && isAbsolute(chosen) ? chosen : join(homedir(), fallback), 'tw');
}

/** A path among what the user writes: settings, keys, filters, plug-ins. */
export function configPath(...parts: string[]): string {
  return join(xdgFolder('XDG_CONFIG_HOME', '.config'), ...parts);
}

/** A path among what tw remembers. Make its folders with mode 0700: they hold users' text. */
export function statePath(...parts: string[]): string {
  return join(xdgFolder('XDG_STATE_HOME', '.local/state'), ...parts);
}
