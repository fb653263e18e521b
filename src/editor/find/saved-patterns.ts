/** Named searches. The user's own are in patterns.json, which they may also edit by hand. */
import { UserError } from '../../runtime/errors.ts';
import { readConfigFile } from '../settings/config-file.ts';
import { editConfigFile } from '../settings/config-writing.ts';
import { type Search, readSearch, searchOf } from './query.ts';

export interface SavedPattern extends Search {
  readonly name: string;
}

const FILE_NAME = 'patterns.json';

/** What is sound in the file, and what is wrong with the rest. */
export function readSavedPatterns(): { patterns: SavedPattern[]; problems: string[] } {
  const { entries, problems } = readConfigFile(FILE_NAME);
  const patterns: SavedPattern[] = [];
  for (const { value, placeOf } of entries.filter(({ name }) => name === 'patterns')) {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) {
      problems.push(`${placeOf()}: expected { "name": { "find": … }, … }`);
      continue;
    }
    for (const [name, stored] of Object.entries(value)) {
      const search = readSearch(stored);
      if (search) patterns.push({ name, ...search });
      else problems.push(`${placeOf([name])}: "${name}" needs a "find" that is text`);
    }
  }
  return { patterns, problems };
}

/** Sets the patterns of these names, or removes them. The rest of the file stays as it is. */
export async function storePatterns(
  changes: Iterable<readonly [name: string, search: Search | undefined]>,
): Promise<void> {
  const [problem] = readSavedPatterns().problems;
  if (problem) throw new UserError(`${problem}. The file was left as it is`);
  const plan = () =>
    [...changes].map(([name, search]) => [name, search && searchOf(search)] as const);
  await editConfigFile(FILE_NAME, plan, ['patterns']);
}
