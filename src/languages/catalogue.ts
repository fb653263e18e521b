import type { Unsubscribe } from '../runtime/emitter.ts';
import { type Sieve, builtInLanguages, mayBeCalled } from './built-in.ts';
import { installedModules } from './codeless/installed.ts';
import { type Language, modeName } from './language.ts';

let added: readonly Language[] = [];

const heirs = new WeakMap<Language, Language>();

/** A language that takes a built-in's name takes its files too, or they would be left with none. */
function inheriting(language: Language): Language {
  if (!heirs.has(language)) {
    const name = language.name.toLowerCase();
    const [hidden] = builtInLanguages((row) => row[0].toLowerCase() === name);
    const joined = (key: 'aliases' | 'suffixes' | 'fileNames'): string[] => [
      ...new Set(language[key].concat(hidden![key])),
    ];
    const files = hidden && {
      aliases: joined('aliases'),
      suffixes: joined('suffixes'),
      fileNames: joined('fileNames'),
    };
    heirs.set(language, files ? { ...language, ...files } : language);
  }
  return heirs.get(language)!;
}

/** Those that override come first: plug-ins' languages, users' modules, then the built-ins. */
export function languagesByPrecedence(sieve: Sieve = () => true): Language[] {
  const custom = added.concat(installedModules().languages).map(inheriting);
  const modes = new Set<string>();
  return custom
    .concat(builtInLanguages(sieve))
    .filter(({ mode }) => !modes.has(mode) && modes.add(mode));
}

/** One line for each of the user's modules that could not be read, starting with its path. */
export function moduleProblems(): readonly string[] {
  return installedModules().problems;
}

/** In alphabetical order. */
export function allLanguages(): Language[] {
  return languagesByPrecedence().toSorted((a, b) => (a.mode < b.mode ? -1 : 1));
}

/** By display name, mode name or alias, in any case. */
export function findLanguage(name: string): Language | undefined {
  const mode = modeName(name);
  const languages = languagesByPrecedence(mayBeCalled(mode));
  return (
    languages.find((language) => language.mode === mode) ??
    languages.find((language) => language.aliases.includes(mode))
  );
}

/** Adds a language, which overrides any with the same name or files. See `defineLanguage`. */
export function addLanguage(language: Language): Unsubscribe {
  added = [language, ...added];
  return () => {
    added = added.filter((other) => other !== language);
  };
}
