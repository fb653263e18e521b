import type { Unsubscribe } from '../runtime/emitter.ts';
import { builtInLanguages } from './built-in.ts';
import { installedModules } from './codeless/installed.ts';
import { type Language, modeName } from './language.ts';

let added: readonly Language[] = [];

/** Every language, those that override first: plug-ins, then users' modules, then built-ins. */
export function languagesByPrecedence(): readonly Language[] {
  const custom = [...added, ...installedModules().languages];
  if (custom.length === 0) return builtInLanguages();
  const byMode = new Map<string, Language>();
  for (const language of [...custom, ...builtInLanguages()]) {
    const winner = byMode.get(language.mode);
    byMode.set(language.mode, winner ? inheriting(winner, language) : language);
  }
  return [...byMode.values()];
}

const heirs = new WeakMap<Language, Language>();

/** A language that takes another's name takes its files too, or they would be left with none. */
function inheriting(winner: Language, hidden: Language): Language {
  const heir = heirs.get(winner) ?? {
    ...winner,
    aliases: [...winner.aliases, ...hidden.aliases],
    suffixes: [...new Set([...winner.suffixes, ...hidden.suffixes])],
    fileNames: [...new Set([...winner.fileNames, ...hidden.fileNames])],
  };
  heirs.set(winner, heir);
  return heir;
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
  const languages = languagesByPrecedence();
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
