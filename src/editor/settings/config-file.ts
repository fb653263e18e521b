import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import type * as Jsonc from 'jsonc-parser';
import { interpretAtOnce } from '../../io/interpret.ts';
import { causeOf, errorCode } from '../../runtime/errors.ts';
import { configPath } from '../../runtime/folders.ts';
import { requireLibrary } from '../../runtime/loading.ts';
import type { Path } from './structures.ts';

/** The format of settings.json and keys.json. A file without a "version" is of this one. */
export const CONFIG_VERSION = 1;

const DEEPEST_NESTING = 100;

export interface ConfigEntry {
  readonly name: string;
  readonly value: unknown;
  /** "settings.json, line 3", to begin a complaint about the entry or a part of its value. */
  placeOf(within?: Path): string;
}

export interface ConfigFile {
  readonly entries: ConfigEntry[];
  readonly problems: string[];
  /** The text that was read, by which to tell whether the file has changed. */
  readonly source?: string;
}

/** Reads a JSON object that the user wrote, comments and all. What is sound in it is returned. */
export function readConfigFile(fileName: string): ConfigFile {
  try {
    const bytes = readFileSync(configPath(fileName));
    const { text, form } = interpretAtOnce(bytes, {});
    const source = text.string();
    const { entries, problems } = parseConfig(fileName, source);
    problems.push(...doubtsAbout(fileName, bytes, form.encoding));
    return { entries, problems, source };
  } catch (error) {
    const isAbsent = errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR';
    return { entries: [], problems: isAbsent ? [] : [`${fileName}: ${causeOf(error)}`] };
  }
}

/** Those of a file's problems that it did not have before, on whatever line. */
export function newProblems(now: readonly string[], before: readonly string[]): string[] {
  const gist = (problem: string): string => problem.replace(/, line \d+/, '');
  const known = new Set(before.map(gist));
  return now.filter((problem) => !known.has(gist(problem)));
}

/** A few letters are too little to tell one legacy encoding from another. */
function doubtsAbout(fileName: string, bytes: Buffer, encoding: string): string[] {
  if (/^utf-(16|32)/.test(encoding) || isUtf8(bytes)) return [];
  const lines = bytes.toString('latin1').split(/\r\n?|\n/);
  const line = lines.findIndex((one) => !isUtf8(Buffer.from(one, 'latin1'))) + 1;
  const guess = encoding === 'utf-8' ? '' : `, and was taken for ${encoding}`;
  return [`${fileName}, line ${line}: this is not UTF-8${guess}. Check it, and save it as UTF-8`];
}

/** In whatever encoding it was saved. */
export function readConfigText(fileName: string): string {
  return interpretAtOnce(readFileSync(configPath(fileName)), {}).text.string();
}

/** The parser recurses, and would run out of stack. */
function firstTooDeep(scanner: Jsonc.JSONScanner, source: string): number | undefined {
  for (let depth = 0; scanner.getPosition() < source.length;) {
    scanner.scan();
    const at = scanner.getTokenOffset();
    if (source[at] === ']' || source[at] === '}') depth = Math.max(0, depth - 1);
    else if ((source[at] === '[' || source[at] === '{') && ++depth > DEEPEST_NESTING) return at;
  }
  return undefined;
}

/** The member or item at the end of a path, or the last that there is on the way. */
function partOf(member: Jsonc.Node, [step, ...rest]: Path): Jsonc.Node {
  const parts = (member.type === 'property' ? member.children![1] : member)?.children ?? [];
  const part =
    typeof step === 'string'
      ? parts.findLast(({ children }) => children?.[0]?.value === step)
      : parts[step ?? -1];
  return part ? partOf(part, rest) : member;
}

/** A file is blank if it holds nothing but comments. */
export function parseConfig(fileName: string, source: string): ConfigFile & { isBlank?: boolean } {
  const jsonc = requireLibrary<typeof Jsonc>('jsonc-parser');
  const lineOf = (index: number): number => source.slice(0, index).split(/\r\n?|\n/).length;
  const placeOf = (index: number): string => `${fileName}, line ${lineOf(index)}`;
  const tooDeep = firstTooDeep(jsonc.createScanner(source, true), source);
  if (tooDeep !== undefined) {
    const problem = `${placeOf(tooDeep)}: it is nested more than ${DEEPEST_NESTING} deep`;
    return { entries: [], problems: [problem] };
  }
  const errors: Jsonc.ParseError[] = [];
  const root = jsonc.parseTree(source, errors, {
    allowTrailingComma: true,
    allowEmptyContent: true,
  });
  // Errors after the first are mostly its echoes.
  const problems = errors.slice(0, 1).map(({ error, offset, length }) => {
    const words = jsonc.printParseErrorCode(error).replace(/\B[A-Z]/g, ' $&');
    const found = source.slice(offset, offset + Math.min(length, 20)).split(/[\r\n]/)[0];
    return `${placeOf(offset)}: ${words.toLowerCase()}${found ? ` at ${found}` : ''}`;
  });
  if (root && root.type !== 'object') {
    return { entries: [], problems: [`${placeOf(root.offset)}: expected { "name": value, … }`] };
  }
  const entries: ConfigEntry[] = [];
  for (const member of root?.children ?? []) {
    const [key, node] = member.children ?? [];
    if (!key || !node || key.value === '$schema') continue;
    const entry: ConfigEntry = {
      name: String(key.value),
      value: jsonc.getNodeValue(node),
      placeOf: (within = []) => placeOf(partOf(member, within).offset),
    };
    if (entry.name !== 'version') entries.push(entry);
    else if (Number(entry.value) > CONFIG_VERSION) {
      problems.push(`${entry.placeOf()}: written for a newer tw, so parts may be ignored`);
    }
  }
  return { entries, problems, isBlank: !root };
}
