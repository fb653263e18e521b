/** What the settings say about languages. */
import type { AnyValues } from '../../editor/parameters.ts';
import type { DocumentOptions } from '../../editor/settings/declarations.ts';
import type { Settings } from '../../editor/settings/settings.ts';
import { findLanguage } from '../../languages/catalogue.ts';
import type { Language } from '../../languages/language.ts';

export interface LanguagePreferences extends Partial<DocumentOptions> {
  readonly lineComment?: string;
  readonly blockComment?: readonly [open: string, close: string];
  readonly referenceUrl?: string;
  readonly syntaxColours?: AnyValues;
}

/** By mode. In these languages, the other kind of indentation is an error. */
const BUILT_IN: Readonly<Record<string, LanguagePreferences>> = {
  make: { autoExpandTabs: false },
  yaml: { autoExpandTabs: true },
};

/** The names under which `languages` has options for a language. A later one outranks an earlier. */
export function namesInSettings(settings: Settings, { mode }: Language): string[] {
  return Object.keys(settings.get('languages')).filter((name) => findLanguage(name)?.mode === mode);
}

export function preferencesFor(settings: Settings, language: Language): LanguagePreferences {
  const chosen = namesInSettings(settings, language).map((name) => settings.get('languages')[name]);
  return Object.assign({}, BUILT_IN[language.mode], ...chosen);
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

/** Each place where the settings name a language that there is not. */
export function unknownLanguagesIn(settings: Settings): string[] {
  const complaint = (name: string, ...path: string[]): string[] =>
    name && !findLanguage(name) ? [`${settings.placeOf(path)}: "${name}" is not a language`] : [];
  return [
    ...complaint(settings.get('defaultLanguage'), 'defaultLanguage'),
    ...Object.entries(settings.get('suffixMappings')).flatMap(([suffix, name]) =>
      complaint(name, 'suffixMappings', suffix),
    ),
    ...Object.keys(settings.get('languages')).flatMap((name) => complaint(name, 'languages', name)),
  ];
}
