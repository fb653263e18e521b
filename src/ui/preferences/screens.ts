import { KEYS_FILE } from '../../editor/keys/keymap.ts';
import { type Parameters, choice } from '../../editor/parameters.ts';
import {
  DOCUMENT_OPTIONS,
  type DocumentOptions,
  SETTINGS,
  SETTING_GROUPS,
  type SettingValues,
  optionGroups,
} from '../../editor/settings/declarations.ts';
import { SETTINGS_FILE } from '../../editor/settings/settings.ts';
import type { View } from '../../editor/view.ts';
import { allLanguages, findLanguage } from '../../languages/catalogue.ts';
import { interact } from '../dialogs/interact.ts';
import type { Shell } from '../shell.ts';
import { showEditorColours, showSyntaxColours } from './colours-screen.ts';
import { KeyEditor } from './key-editor.ts';
import { showLanguageOptions, showSuffixMappings } from './language-screens.ts';
import { showMenus } from './menus-screen.ts';
import { openConfigFile } from './opening-files.ts';
import { showSearchPaths } from './search-paths.ts';
import { type Sequel, type Subject, showSettings } from './settings-screen.ts';

type SettingName = keyof SettingValues;
type OptionName = keyof DocumentOptions;

/** Those that no single control can show. */
type StructuredName = {
  [Name in SettingName]: (typeof SETTINGS)[Name]['kind'] extends 'data' ? Name : never;
}[SettingName];

const OWN_SCREENS: Record<StructuredName, (shell: Shell) => Promise<unknown>> = {
  menuItems: showMenus,
  syntaxColours: showSyntaxColours,
  editorColours: showEditorColours,
  languages: showLanguageOptions,
  suffixMappings: showSuffixMappings,
  searchPaths: showSearchPaths,
};

async function show(shell: Shell, subject: Subject, group?: string): Promise<void> {
  const sequel = await showSettings(shell, subject, group);
  await sequel?.();
}

/** The default language is declared as text, since which languages there are is known only now. */
function settingGroups(): Record<string, Parameters> {
  const { label, help } = SETTINGS.defaultLanguage;
  const names = allLanguages().map(({ name }) => [name, name]);
  const choices = { '': 'None', ...Object.fromEntries(names) };
  const defaultLanguage = choice<string>({ label, help, choices, initial: '' });
  return { ...SETTING_GROUPS, Languages: { ...SETTING_GROUPS.Languages, defaultLanguage } };
}

export function showPreferences(shell: Shell, group?: string): Promise<void> {
  const { settings, document, view } = shell.editor;
  // Not every file system tells of a change.
  settings.refresh();
  const subject: Subject = {
    title: 'Preferences',
    groups: settingGroups(),
    problem: settings.problems[0],
    get: (name) =>
      name === 'defaultLanguage'
        ? (findLanguage(settings.get(name))?.name ?? '')
        : settings.get(name as SettingName),
    isOwn: (name) => settings.isChosen(name as SettingName),
    async set(name, value) {
      // What is set here must show, even after a toggle in the View menu.
      delete document.options[name as OptionName];
      const stored = settings.store(name as SettingName, value as never);
      if (name in DOCUMENT_OPTIONS) view.viewport.reveal(view.cursor);
      await stored;
    },
    remark(name) {
      const differs =
        name in DOCUMENT_OPTIONS && document.option(name as OptionName) !== this.get(name);
      return differs
        ? `${document.name} has its own value: see Text Options.`
        : `In the file: "${name}".`;
    },
    edit: (name) => OWN_SCREENS[name as StructuredName](shell),
    links: {
      'Keys…': () => showKeyEditor(shell),
      'Open File': () => openConfigFile(shell, SETTINGS_FILE),
    },
  };
  return show(shell, subject, group);
}

/** All of a document's options, or those of one group. */
export function showTextOptions(shell: Shell, view: View, group?: string): Promise<void> {
  const { document } = view;
  const subject: Subject = {
    title: `${group ?? 'Text'} Options for ${document.name}`,
    groups: group ? { [group]: optionGroups()[group]! } : optionGroups(),
    get: (name) => document.option(name as OptionName),
    isOwn: (name) => name in document.options,
    set: (name, value) => shell.commands.run('text-options', { [name]: value ?? null }, { view }),
    remark(name) {
      if (name in document.options) return 'Set for this document.';
      if (document.fileOptions[name as OptionName] !== undefined)
        return 'From the file or its .editorconfig.';
      return name in document.languageOptions ? 'From its language.' : 'From the preferences.';
    },
    links: { 'Preferences…': () => showPreferences(shell, group) },
  };
  return show(shell, subject, group);
}

export async function showKeyEditor(shell: Shell): Promise<void> {
  shell.loadKeys();
  const openFile = (): Promise<void> => openConfigFile(shell, KEYS_FILE);
  const sequel = await interact<Sequel>(
    shell,
    ({ answer }) => new KeyEditor(shell, answer, openFile),
  );
  await sequel?.();
}
