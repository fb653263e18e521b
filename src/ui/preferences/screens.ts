import { documentAt, openDocument, reloadDocument } from '../../editor/files/open.ts';
import { offsetOf } from '../../editor/go-to.ts';
import { KEYS_FILE } from '../../editor/keys/keymap.ts';
import type { Parameters } from '../../editor/parameters.ts';
import { readConfigFile } from '../../editor/settings/config-file.ts';
import { editConfigFile } from '../../editor/settings/config-writing.ts';
import {
  DOCUMENT_OPTIONS,
  type DocumentOptions,
  SETTINGS,
  SETTING_GROUPS,
  type SettingValues,
} from '../../editor/settings/declarations.ts';
import { SETTINGS_FILE } from '../../editor/settings/settings.ts';
import type { View } from '../../editor/view.ts';
import { locate } from '../../io/locate.ts';
import { configPath } from '../../runtime/folders.ts';
import { interact } from '../dialogs/interact.ts';
import type { Shell } from '../shell.ts';
import { KeyEditor } from './key-editor.ts';
import { type Sequel, SettingsScreen, type Subject } from './settings-screen.ts';

type SettingName = keyof SettingValues;
type OptionName = keyof DocumentOptions;

/** Opens the file at an entry, which is added if it is not there. A broken file opens as it is. */
async function openConfigFile(
  { editor }: Shell,
  fileName: string,
  entry?: { name: string; value: unknown },
): Promise<void> {
  await editConfigFile(fileName, (entries) =>
    !entry || entries.some(({ name }) => name === entry.name) ? [] : [[entry.name, entry.value]],
  ).catch((error) => editor.report(error));
  const location = locate(configPath(fileName));
  const known = documentAt(editor, location);
  if (known && !known.isModified) await reloadDocument(editor, known, known.location!);
  const view = editor.show(await openDocument(editor, location));
  const found = readConfigFile(fileName).entries.findLast(({ name }) => name === entry?.name);
  if (found) view.jumpTo(offsetOf(view.text, found));
}

async function show(shell: Shell, subject: Subject, group?: string): Promise<void> {
  const sequel = await interact<Sequel>(
    shell,
    ({ answer }) => new SettingsScreen(shell, subject, answer, group),
  );
  await sequel?.();
}

export function showPreferences(shell: Shell, group?: string): Promise<void> {
  const { settings, document, view } = shell.editor;
  // The file may have been changed by another program, or another tw.
  const [problem] = settings.reload();
  const subject: Subject = {
    title: 'Preferences',
    groups: SETTING_GROUPS,
    problem,
    get: (name) => settings.get(name as SettingName),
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
    edit(name) {
      const value = SETTINGS[name as SettingName].initial;
      return openConfigFile(shell, SETTINGS_FILE, { name, value });
    },
    links: {
      'Keys…': () => showKeyEditor(shell),
      'Open File': () => openConfigFile(shell, SETTINGS_FILE),
    },
  };
  return show(shell, subject, group);
}

function optionGroups(): Record<string, Parameters> {
  const groups = Object.entries(SETTING_GROUPS).flatMap(([title, group]) => {
    const options = Object.entries(group).filter(([name]) => name in DOCUMENT_OPTIONS);
    return options.length > 0 ? [[title, Object.fromEntries(options)]] : [];
  });
  return Object.fromEntries(groups);
}

export function showTextOptions(shell: Shell, view: View, group?: string): Promise<void> {
  const { document } = view;
  const subject: Subject = {
    title: `Text Options for ${document.name}`,
    groups: optionGroups(),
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
