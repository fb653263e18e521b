/** TextWrangler's and BBEdit's Grep Patterns.xml. */
import { isPlistDictionary, parsePlist } from '../../plist/plist.ts';
import { UserError, causeOf } from '../../runtime/errors.ts';
import { NO_SEARCH } from './query.ts';
import type { SavedPattern } from './saved-patterns.ts';

export function parseGrepPatterns(source: Uint8Array, fileName: string): SavedPattern[] {
  const refuse = (reason: string): never => {
    throw new UserError(`${fileName} is not a file of grep patterns: ${reason}`);
  };
  let root;
  try {
    root = parsePlist(source);
  } catch (error) {
    refuse(causeOf(error));
  }
  const list = isPlistDictionary(root) && root.SavedGrepPatterns;
  if (!Array.isArray(list)) return refuse('it has no SavedGrepPatterns list');
  return list.map((entry, index) => {
    const { Title, SearchPattern, ReplacePattern } = isPlistDictionary(entry) ? entry : {};
    if (typeof SearchPattern !== 'string') return refuse(`entry ${index + 1} has no SearchPattern`);
    return {
      ...NO_SEARCH,
      name: (typeof Title === 'string' && Title) || SearchPattern,
      find: SearchPattern,
      replace: typeof ReplacePattern === 'string' ? ReplacePattern : '',
      grep: true,
    };
  });
}

/** Those that are not saved yet. One whose name is taken gets a number after it. */
export function newPatterns(
  incoming: readonly SavedPattern[],
  saved: readonly SavedPattern[],
): SavedPattern[] {
  const byName = new Map(saved.map((pattern) => [pattern.name, pattern]));
  const added: SavedPattern[] = [];
  for (const pattern of incoming) {
    const isOther = (old: SavedPattern | undefined): boolean =>
      old !== undefined && (old.find !== pattern.find || old.replace !== pattern.replace);
    let { name } = pattern;
    for (let number = 2; isOther(byName.get(name)); number++) name = `${pattern.name} ${number}`;
    if (byName.has(name)) continue;
    byName.set(name, pattern);
    added.push({ ...pattern, name });
  }
  return added;
}
