import { existsSync } from 'node:fs';
import { locate } from '../../io/locate.ts';
import type { Location } from '../../io/location.ts';
import { type Position, parsePosition } from '../go-to.ts';
import type { AnyValues, Parameters } from '../parameters.ts';

export interface Target {
  readonly location: Location;
  readonly position: Position | undefined;
}

/** Reads `FILE`, `FILE:LINE` or `FILE:LINE:COLUMN`. A file with exactly that name wins. */
export function parseTarget(written: string, base?: Location): Target {
  const exists = (name: string): boolean => existsSync(locate(name, base).localPath ?? '');
  const readings = [/^(.+):(\d+):?$/s, /^(.+):(\d+:\d+):?$/s].flatMap((form) => {
    const [, name, position] = form.exec(written) ?? [];
    // In `sftp://host:22` the number is a port.
    return name && !/^\w+:\/\/[^/]*$/.test(name)
      ? [{ name, position: parsePosition(position!) }]
      : [];
  });
  const whole = { name: written, position: undefined };
  const { name, position } =
    readings.length === 0
      ? whole
      : ([whole, ...readings].find(({ name }) => exists(name)) ?? readings.at(-1)!);
  return { location: locate(name, base), position };
}

/** A path as typed, less the password of a URL, which is kept for connecting and nothing else. */
export function withoutPassword(written: string): string {
  const [login, account] = /^(\w+:\/\/[^/:]*):[^/]*@/.exec(written) ?? [];
  if (login === undefined) return written;
  locate(written);
  return `${account}@${written.slice(login.length)}`;
}

/** A command's values, made fit to remember, record or show. */
export function withoutPasswords(parameters: Parameters, values: AnyValues): AnyValues {
  const entries = Object.entries(values).map(([name, value]) => {
    const parameter = parameters[name];
    const isPath = parameter?.kind === 'text' && parameter.role === 'path';
    return [name, isPath && typeof value === 'string' ? withoutPassword(value) : value];
  });
  return Object.fromEntries(entries);
}
