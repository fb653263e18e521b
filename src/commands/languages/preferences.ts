/** What settings.json says about languages: the sound parts, and what is wrong with the rest. */
import {
  type AnyValues,
  type Parameters,
  data,
  problemWith,
  text,
} from '../../editor/parameters.ts';
import { DOCUMENT_OPTIONS, type DocumentOptions } from '../../editor/settings/declarations.ts';
import { isTable } from '../../editor/settings/groups/languages.ts';
import type { Settings } from '../../editor/settings/settings.ts';
import { findLanguage } from '../../languages/catalogue.ts';
import type { Language } from '../../languages/language.ts';

export interface LanguagePreferences extends Partial<DocumentOptions> {
  readonly lineComment?: string;
  readonly blockComment?: readonly [open: string, close: string];
  readonly referenceUrl?: string;
}

const PREFERENCES: Parameters = {
  ...DOCUMENT_OPTIONS,
  lineComment: text({ label: 'Line comment' }),
  blockComment: data({
    label: 'Block comment',
    initial: [],
    shape: 'like ["/*", "*/"]',
    accepts: (value) =>
      Array.isArray(value) &&
      value.length === 2 &&
      value.every((marker) => typeof marker === 'string' && marker !== ''),
  }),
  referenceUrl: text({ label: 'Reference URL template' }),
};

/** By mode. In these languages, the other kind of indentation is an error. */
const BUILT_IN: Readonly<Record<string, LanguagePreferences>> = {
  make: { autoExpandTabs: false },
  yaml: { autoExpandTabs: true },
};

function problemWithPreference(name: string, value: unknown): string | undefined {
  return Object.hasOwn(PREFERENCES, name)
    ? problemWith(PREFERENCES[name]!, value)
    : 'is not an option of a language';
}

export function preferencesFor(settings: Settings, { mode }: Language): LanguagePreferences {
  const chosen = Object.entries(settings.get('languages'))
    .filter(([name]) => findLanguage(name)?.mode === mode)
    .flatMap(([, table]) => (isTable(table) ? Object.entries(table) : []))
    .filter(([name, value]) => !problemWithPreference(name, value));
  return { ...BUILT_IN[mode], ...Object.fromEntries(chosen) };
}

/** Those of a language's built-in options that its `preferences` have left as they were. */
export function requirementsOf(
  { mode }: Language,
  preferences: LanguagePreferences,
): Partial<DocumentOptions> {
  const builtIn = Object.entries(BUILT_IN[mode] ?? {});
  return Object.fromEntries(
    builtIn.filter(([name, value]) => preferences[name as keyof LanguagePreferences] === value),
  );
}

export function suffixMappingsIn(settings: Settings): Record<string, string> {
  const entries = Object.entries(settings.get('suffixMappings'));
  return Object.fromEntries(entries.map(([pattern, name]) => [pattern, String(name)]));
}

function* problemsWithOptions(language: string, table: AnyValues): Generator<string> {
  for (const [name, value] of Object.entries(table)) {
    const problem = problemWithPreference(name, value);
    if (problem) yield `"${name}" for ${language} ${problem}`;
  }
}

export function* problemsWithLanguageSettings(settings: Settings): Generator<string> {
  const named = {
    defaultLanguage: [settings.get('defaultLanguage')].filter(Boolean),
    suffixMappings: Object.values(suffixMappingsIn(settings)),
    languages: Object.keys(settings.get('languages')),
  };
  for (const [setting, names] of Object.entries(named)) {
    for (const name of names.filter((name) => !findLanguage(name))) {
      yield `"${setting}" names "${name}", which is not a language`;
    }
  }
  for (const [language, table] of Object.entries(settings.get('languages'))) {
    if (isTable(table)) yield* problemsWithOptions(language, table);
    else yield `the options for ${language} must be like { "tabWidth": 2 }`;
  }
}
