import type { Parameters, Values } from '../parameters.ts';
import {
  display,
  editing,
  input,
  newDocuments,
  recentItems,
  statusBar,
  window,
  wrapping,
} from './groups/editor.ts';
import { fileOptions, fileSettings } from './groups/files.ts';
import { languageOptions, languageSettings } from './groups/languages.ts';
import { openingSettings } from './groups/opening.ts';
import { printingSettings } from './groups/printing.ts';
import { scriptingSettings } from './groups/scripting.ts';
import { searchSettings } from './groups/search.ts';
import { spellingOptions, spellingSettings } from './groups/spelling.ts';
import { textOptions } from './groups/text.ts';

/** The settings that a language, a file or one document can have a value of its own for. */
export const DOCUMENT_OPTIONS = {
  ...editing,
  ...textOptions,
  ...wrapping,
  ...display,
  ...languageOptions,
  ...spellingOptions,
  ...fileOptions,
  ...printingSettings,
};

export const SETTINGS = {
  ...DOCUMENT_OPTIONS,
  ...window,
  ...statusBar,
  ...input,
  ...newDocuments,
  ...recentItems,
  ...fileSettings,
  ...openingSettings,
  ...searchSettings,
  ...languageSettings,
  ...spellingSettings,
  ...scriptingSettings,
};

/** Every setting, under the heading that it is shown under. */
export const SETTING_GROUPS: Readonly<Record<string, Parameters>> = {
  Editing: { ...editing, ...textOptions },
  Wrapping: wrapping,
  'Text Display': display,
  Window: window,
  'Status Bar': statusBar,
  'Keyboard and Mouse': input,
  Files: { ...newDocuments, ...fileOptions, ...fileSettings, ...recentItems },
  Opening: openingSettings,
  Searching: searchSettings,
  Languages: { ...languageOptions, ...languageSettings },
  Spelling: { ...spellingOptions, ...spellingSettings },
  Scripting: scriptingSettings,
  Printing: printingSettings,
};

export type SettingValues = Values<typeof SETTINGS>;
export type DocumentOptions = Values<typeof DOCUMENT_OPTIONS>;
