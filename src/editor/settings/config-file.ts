import { readFileSync } from 'node:fs';
import type * as Jsonc from 'jsonc-parser';
import { interpretAtOnce } from '../../io/interpret.ts';
import { causeOf, errorCode } from '../../runtime/errors.ts';
import { configPath } from '../../runtime/folders.ts';
import { requireLibrary } from '../../runtime/loading.ts';

/** The format of settings.json and keys.json. A file without a "version" is of this one. */
export const CONFIG_VERSION = 1;

export interface ConfigEntry {
  readonly name: string;
  readonly value: unknown;
  /** "settings.json, line 3", to begin a complaint with. */
  readonly place: string;
  readonly line: number;
}

export interface ConfigFile {
  readonly entries: ConfigEntry[];
  readonly problems: string[];
}

/** Reads a JSON object that the user wrote, comments and all. What is sound in it is returned. */
export function readConfigFile(fileName: string): ConfigFile {
  try {
    return parseConfig(fileName, readConfigText(fileName));
  } catch (error) {
    const isAbsent = errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR';
    return { entries: [], problems: isAbsent ? [] : [`${fileName}: ${causeOf(error)}`] };
  }
}

/** In whatever encoding it was saved. */
export function readConfigText(fileName: string): string {
  return interpretAtOnce(readFileSync(configPath(fileName)), {}).text.string();
}

/** A file is blank if it holds nothing but comments. */
export function parseConfig(fileName: string, source: string): ConfigFile & { isBlank?: boolean } {
  const jsonc = requireLibrary<typeof Jsonc>('jsonc-parser');
  const lineOf = (index: number): number => source.slice(0, index).split(/\r\n?|\n/).length;
  const placeOf = (index: number): string => `${fileName}, line ${lineOf(index)}`;
  const errors: Jsonc.ParseError[] = [];
  const root = jsonc.parseTree(source, errors, {
    allowTrailingComma: true,
    allowEmptyContent: true,
  });
  // Errors after the first are mostly its echoes.
  const problems = errors.slice(0, 1).map(({ error, offset }) => {
    const words = jsonc.printParseErrorCode(error).replace(/\B[A-Z]/g, ' $&');
    return `${placeOf(offset)}: ${words.toLowerCase()}`;
  });
  if (root && root.type !== 'object') {
    return { entries: [], problems: [`${placeOf(root.offset)}: expected { "name": value, … }`] };
  }
  const entries: ConfigEntry[] = [];
  for (const { children: [key, node] = [], offset } of root?.children ?? []) {
    if (!key || !node || key.value === '$schema') continue;
    const entry = {
      name: String(key.value),
      value: jsonc.getNodeValue(node),
      place: placeOf(offset),
      line: lineOf(offset),
    };
    if (entry.name !== 'version') entries.push(entry);
    else if (Number(entry.value) > CONFIG_VERSION) {
      problems.push(`${entry.place}: written for a newer tw, so parts may be ignored`);
    }
  }
  return { entries, problems, isBlank: !root };
}
