import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { UserError } from '../runtime/errors.ts';
import { configPath } from '../runtime/folders.ts';

export const BUILT_IN_DICTIONARY = 'en';

function dictionaryFolders(): string[] {
  return [
    configPath('dictionaries'),
    ...(process.env.DICPATH?.split(delimiter).filter(Boolean) ?? []),
    join(homedir(), '.local/share/hunspell'),
    join(homedir(), 'Library/Spelling'),
    '/Library/Spelling',
    '/usr/local/share/hunspell',
    '/usr/share/hunspell',
    '/usr/share/myspell',
    '/usr/share/myspell/dicts',
  ];
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** By name, the path of each dictionary's two files without their `.aff` and `.dic`. */
export function installedDictionaries(): Map<string, string> {
  const english = dirname(createRequire(import.meta.url).resolve('dictionary-en'));
  const found = new Map([[BUILT_IN_DICTIONARY, join(english, 'index')]]);
  for (const folder of dictionaryFolders().reverse()) {
    for (const file of namesIn(folder).filter((name) => name.endsWith('.aff'))) {
      const name = file.slice(0, -'.aff'.length);
      if (existsSync(join(folder, `${name}.dic`))) found.set(name, join(folder, name));
    }
  }
  return found;
}

/** `en-gb` finds `en_GB`. */
export function dictionaryPath(name: string): string {
  const plain = (spelt: string): string => spelt.toLowerCase().replaceAll('-', '_');
  const found = [...installedDictionaries()].find(([other]) => plain(other) === plain(name));
  if (found) return found[1];
  throw new UserError(
    `There is no dictionary "${name}": install its Hunspell package, or choose another`,
  );
}

/** Both files are in the encoding that the first one names. */
export function readDictionary(path: string): [affixFile: string, wordFile: string] {
  const affixes = readFileSync(`${path}.aff`);
  const named = /^(?:\xef\xbb\xbf)?SET[ \t]+(\S+)/m.exec(affixes.toString('latin1'))?.[1];
  const label = named?.replace(/^microsoft-/i, '').replace(/^(TIS)-?620.*/i, '$1-620');
  const decoder = new TextDecoder(label ?? 'latin1');
  return [decoder.decode(affixes), decoder.decode(readFileSync(`${path}.dic`))];
}
