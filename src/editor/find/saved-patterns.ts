/** Named searches. The user's own are in patterns.json, which they may also edit by hand. */
import { mkdir } from 'node:fs/promises';
import type * as Jsonc from 'jsonc-parser';
import { locate } from '../../io/locate.ts';
import { UserError, errorCode } from '../../runtime/errors.ts';
import { configPath } from '../../runtime/folders.ts';
import { UNWATCHED } from '../../runtime/job.ts';
import { requireLibrary } from '../../runtime/loading.ts';
import { CONFIG_VERSION, readConfigFile, readConfigText } from '../settings/config-file.ts';
import { type Search, readSearch, searchOf } from './query.ts';

export interface SavedPattern extends Search {
  readonly name: string;
}

const FILE_NAME = 'patterns.json';
const EMPTY_FILE = `{\n  "version": ${CONFIG_VERSION},\n  "patterns": {}\n}\n`;

/** What is sound in the file, and what is wrong with the rest. */
export function readSavedPatterns(): { patterns: SavedPattern[]; problems: string[] } {
  const { entries, problems } = readConfigFile(FILE_NAME);
  const patterns: SavedPattern[] = [];
  for (const { value, place } of entries.filter(({ name }) => name === 'patterns')) {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) {
      problems.push(`${place}: expected { "name": { "find": … }, … }`);
      continue;
    }
    for (const [name, stored] of Object.entries(value)) {
      const search = readSearch(stored);
      if (search) patterns.push({ name, ...search });
      else problems.push(`${FILE_NAME}: "${name}" needs a "find" that is text`);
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
  const { applyEdits, modify } = requireLibrary<typeof Jsonc>('jsonc-parser');
  const options = { formattingOptions: { insertSpaces: true, tabSize: 2 } };
  let source = currentSource();
  for (const [name, search] of changes) {
    const edits = modify(source, ['patterns', name], search && searchOf(search), options);
    source = applyEdits(source, edits);
  }
  await mkdir(configPath(), { recursive: true });
  await locate(configPath(FILE_NAME)).write(() => [Buffer.from(source)], UNWATCHED);
}

function currentSource(): string {
  try {
    const source = readConfigText(FILE_NAME);
    return source.trim() === '' ? EMPTY_FILE : source;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return EMPTY_FILE;
    throw error;
  }
}
