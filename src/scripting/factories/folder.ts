import { readdirSync, statSync } from 'node:fs';
import { configPath } from '../../runtime/folders.ts';

/** Links can make a loop. */
const DEEPEST = 5;

/** The files in one of the user's folders and below it, each as the parts of its path from there. */
export function filesUnder(folder: string, above: string[] = []): string[][] {
  let names: string[];
  try {
    names = readdirSync(configPath(folder, ...above));
  } catch {
    return [];
  }
  return names.sort().flatMap((name) => {
    const parts = [...above, name];
    const stats = statSync(configPath(folder, ...parts), { throwIfNoEntry: false });
    if (name.startsWith('.') || !stats) return [];
    return !stats.isDirectory() ? [parts] : parts.length < DEEPEST ? filesUnder(folder, parts) : [];
  });
}
