import { textOptionsScreen } from '../../commands/window/text-options.ts';
import { KEYS_FILE } from '../../editor/keys/keymap.ts';
import { SETTINGS_FILE } from '../../editor/settings/settings.ts';
import { extensionsOf } from '../../scripting/extensions.ts';
import { type Shell, screenCommand } from '../shell.ts';
import type { Feature } from '../surfaces.ts';
import { isConfigFile, reportUnsoundKeys } from './config-files.ts';

const screens = () => import('./screens.ts');

function applySavedFiles(shell: Shell): void {
  const { editor } = shell;
  editor.saved.on(({ location }) => {
    if (isConfigFile(location, SETTINGS_FILE)) {
      for (const problem of editor.settings.reload()) editor.notify(problem, 'error');
    } else if (isConfigFile(location, KEYS_FILE)) {
      shell.loadKeys();
      reportUnsoundKeys(shell);
    }
  });
}

export const preferencesFeature: Feature = {
  commands: [
    screenCommand({
      title: 'Preferences',
      summary: 'Search and change the settings.',
      menu: 'tools.manage',
      asks: true,
      run: async ({ shell }) => (await screens()).showPreferences(shell),
    }),
    screenCommand({
      title: 'Edit Keys',
      summary: 'Give commands other keys.',
      menu: 'tools.manage',
      asks: true,
      run: async ({ shell }) => (await screens()).showKeyEditor(shell),
    }),
    screenCommand({
      title: 'Printing Options',
      summary: 'Set how this document alone is printed.',
      menu: 'file.print',
      asks: true,
      run: async ({ shell, view }) => (await screens()).showTextOptions(shell, view, 'Printing'),
    }),
    screenCommand({
      title: 'Page Setup',
      summary: 'Change the preferences for printing.',
      menu: 'file.print',
      asks: true,
      run: async ({ shell }) => (await screens()).showPreferences(shell, 'Printing'),
    }),
  ],
  start(shell) {
    const { editor } = shell;
    textOptionsScreen(editor).show = async ({ view }) =>
      (await screens()).showTextOptions(shell, view);
    applySavedFiles(shell);
    // Once every feature has started, plug-ins are on their way, with commands of their own.
    queueMicrotask(() => void extensionsOf(editor).loaded.then(() => reportUnsoundKeys(shell)));
  },
};
