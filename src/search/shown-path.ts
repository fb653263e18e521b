import { homedir } from 'node:os';

/** A location's id as briefly as it can be typed: from the working folder, or else from `~`. */
export function shownPath(id: string): string {
  const [here, home] = [`${process.cwd()}/`, `${homedir()}/`];
  if (id.startsWith(here)) return id.slice(here.length);
  return id.startsWith(home) ? `~/${id.slice(home.length)}` : id;
}
