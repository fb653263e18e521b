/** Which of a folder's files a factory says that it is for. */
import type { Sources } from '../../commands/search/sources.ts';
import { type PlistValue, isPlistDictionary } from '../../plist/plist.ts';
import { UserError } from '../../runtime/errors.ts';
import { type FileFilter, isFileFilter } from '../../search/filters/filter.ts';
import { Arguments } from './arguments.ts';
import type { Factory } from './factory.ts';

const ATTRIBUTES: Readonly<Record<string, string>> = {
  FileName: 'name',
  FileNameRoot: 'root',
  FileNameExtension: 'suffix',
};

const RELATIONS: Readonly<Record<string, string>> = {
  '+Equ': 'is',
  '-Equ': 'is-not',
  '+Cnt': 'contains',
  '-Cnt': 'does-not-contain',
  '+Beg': 'starts-with',
  '-Beg': 'does-not-start-with',
  '+End': 'ends-with',
  '-End': 'does-not-end-with',
  '+Wld': 'matches-wildcard',
  '-Wld': 'does-not-match-wildcard',
  '+Grp': 'matches-grep',
  '-Grp': 'does-not-match-grep',
};

const keysOf = (value: PlistValue | undefined): Arguments =>
  new Arguments(isPlistDictionary(value) ? value : {});

/** The factory's file filter, if it has one turned on. Throws if tw cannot follow it. */
export function filterOf({ name, rest }: Factory): FileFilter | '' {
  const options = keysOf(rest.TextTransformOptions);
  if (options.flagIfGiven('EnableFileFilter') !== true) return '';
  const stored = keysOf(options.all('FilterDictionary')[0]);
  const criteria = stored
    .all('FilterTerms')
    .flat()
    .map(keysOf)
    .map((term) => ({
      attribute: ATTRIBUTES[term.text('Field')],
      relation: RELATIONS[term.text('Operator')],
      value: term.text('TermData'),
    }));
  const filter = { name, match: stored.text('Mode') === '||' ? 'any' : 'every', criteria };
  if (isFileFilter(filter)) return filter;
  throw new UserError(`The file filter of ${name} tests more than names, which tw cannot follow`);
}

export function folderOptionsOf({ rest }: Factory): Partial<Sources> {
  const options = keysOf(rest.TextTransformOptions);
  return {
    nestedFolders: options.flagIfGiven('SearchRecursive') ?? true,
    textFilesOnly: options.flagIfGiven('TextFilesOnly') ?? true,
    invisibleFolders: options.flag('SearchInvisibles'),
    skipShieldedFolders: options.flag('SkipShielded'),
  };
}
