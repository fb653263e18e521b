import { mkdirSync, readFileSync } from 'node:fs';
import type * as Jsonc from 'jsonc-parser';
import { interpretAtOnce } from '../../io/interpret.ts';
import { LocalLocation } from '../../io/local/local-location.ts';
import { UserError, errorCode } from '../../runtime/errors.ts';
import { configPath } from '../../runtime/folders.ts';
import { UNWATCHED } from '../../runtime/job.ts';
import { requireLibrary } from '../../runtime/loading.ts';
import { type FileFilter, isFileFilter } from './filter.ts';

const FILE_NAME = 'file-filters.json';
const VERSION = 1;

function readSource(): string {
  try {
    return interpretAtOnce(readFileSync(configPath(FILE_NAME)), {}).text.string();
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return '';
    throw error;
  }
}

function parseFilters(source: string): FileFilter[] {
  if (source.trim() === '') return [];
  const errors: Jsonc.ParseError[] = [];
  const { parse } = requireLibrary<typeof Jsonc>('jsonc-parser');
  const parsed: unknown = parse(source, errors, { allowTrailingComma: true });
  if (errors[0]) {
    const line = source.slice(0, errors[0].offset).split(/\r\n?|\n/).length;
    throw new UserError(`${FILE_NAME}, line ${line}: this is not JSON`);
  }
  const { version = VERSION, filters } = Object(parsed) as { version?: number; filters?: unknown };
  if (version > VERSION) throw new UserError(`${FILE_NAME} was written by a newer tw`);
  if (!Array.isArray(filters)) throw new UserError(`${FILE_NAME} has no list of "filters"`);
  const bad = filters.findIndex((filter) => !isFileFilter(filter));
  if (bad < 0) return filters as FileFilter[];
  throw new UserError(`${FILE_NAME}: filter ${bad + 1} has an unknown or a missing part`);
}

/** Throws if the file is damaged, which also keeps it from being written over. */
export function savedFilters(): FileFilter[] {
  return parseFilters(readSource());
}

export function filterNamed(name: string): FileFilter {
  const filter = savedFilters().find((saved) => saved.name === name);
  if (!filter) throw new UserError(`There is no file filter “${name}”`);
  return filter;
}

/** Puts `filter` in place of the one called `name`, or adds it. With none, removes that one. */
export async function storeFilter(name: string, filter: FileFilter | undefined): Promise<void> {
  const { modify, applyEdits } = requireLibrary<typeof Jsonc>('jsonc-parser');
  const source = readSource().trim() || JSON.stringify({ version: VERSION, filters: [] }, null, 2);
  const index = parseFilters(source).findIndex((saved) => saved.name === name);
  if (index < 0 && !filter) return;
  // Edited in place, so that the user's comments stay.
  const formattingOptions = { insertSpaces: true, tabSize: 2 };
  const edits = modify(source, ['filters', index], filter, { formattingOptions });
  const bytes = Buffer.from(`${applyEdits(source, edits)}\n`);
  mkdirSync(configPath(), { recursive: true });
  await new LocalLocation(configPath(FILE_NAME)).write(() => [bytes], UNWATCHED);
}
