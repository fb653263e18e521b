import { mapLines } from './lines.ts';

export interface Affixes {
  readonly prefix?: string;
  readonly suffix?: string;
}

export function addAffixes(text: string, { prefix = '', suffix = '' }: Affixes): string {
  return mapLines(text, (line) => prefix + line + suffix);
}

/** Takes the prefix from the lines that have it, and likewise the suffix. */
export function removeAffixes(text: string, { prefix = '', suffix = '' }: Affixes): string {
  return mapLines(text, (line) => {
    const rest = line.startsWith(prefix) ? line.slice(prefix.length) : line;
    return rest.endsWith(suffix) ? rest.slice(0, rest.length - suffix.length) : rest;
  });
}
