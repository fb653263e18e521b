import type { Parameters, Values } from '../parameters.ts';
import { colourSettings } from './groups/colours.ts';
import {
  display,
  editing,
  input,
  navigationBar,
  navigationItems,
  newDocuments,
  recentItems,
  statusBar,
  statusItems,
  window,
  wrapping,
} from './groups/editor.ts';
import { fileOptions, fileSettings } from './groups/files.ts';
import {
  functionListOptions,
  languageOptions,
  languageSettings,
  optionsByLanguage,
} from './groups/languages.ts';
import { openingSettings } from './groups/opening.ts';
import { printingSettings } from './groups/printing.ts';
import { scriptingSettings } from './groups/scripting.ts';
import { searchSettings } from './groups/search.ts';
import { spellingOptions } from './groups/spelling.ts';
import { textOptions } from './groups/text.ts';

/** The settings that a language, a file or one document can have a value of its own for. */
export const DOCUMENT_OPTIONS = {
  ...editing,
  ...textOptions,
  ...wrapping,
  ...display,
  ...navigationItems,
  ...functionListOptions,
  ...statusItems,
  ...languageOptions,
  ...spellingOptions,
  ...fileOptions,
  ...printingSettings,
};

const languages = { ...languageSettings, languages: optionsByLanguage(DOCUMENT_OPTIONS) };

export const SETTINGS = {
  ...DOCUMENT_OPTIONS,
  ...window,
  ...colourSettings,
  ...navigationBar,
  ...statusBar,
  ...input,
  ...newDocuments,
  ...recentItems,
  ...fileSettings,
  ...openingSettings,
  ...searchSettings,
  ...languages,
  ...scriptingSettings,
};

/** Every setting, under the heading that it is shown under. */
export const SETTING_GROUPS: Readonly<Record<string, Parameters>> = {
  Editing: { ...editing, ...textOptions },
  Wrapping: wrapping,
  'Text Display': { ...display, ...colourSettings },
  Window: window,
  'Navigation Bar': { ...navigationBar, ...navigationItems, ...functionListOptions },
  'Status Bar': { ...statusBar, ...statusItems },
  'Keyboard and Mouse': input,
  Files: { ...newDocuments, ...fileOptions, ...fileSettings, ...recentItems },
  Opening: openingSettings,
  Searching: searchSettings,
  Languages: { ...languageOptions, ...languages },
  Spelling: spellingOptions,
  Scripting: scriptingSettings,
  Printing: printingSettings,
};

/** The groups, with only what a document can have for itself. */
export function optionGroups(): Record<string, Parameters> {
  const groups = Object.entries(SETTING_GROUPS).flatMap(([title, group]) => {
    const options = Object.entries(group).filter(([name]) => name in DOCUMENT_OPTIONS);
    return options.length > 0 ? [[title, Object.fromEntries(options)]] : [];
  });
  return Object.fromEntries(groups);
}

export type SettingValues = Values<typeof SETTINGS>;
export type DocumentOptions = Values<typeof DOCUMENT_OPTIONS>;
