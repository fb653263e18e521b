import type { Interceptor } from '../../commands/registry.ts';
import { textOptionsScreen } from '../../commands/window/text-options.ts';
import { editorConfigFor } from '../../editor/files/editor-config.ts';
import { applyFileOptions } from '../../editor/files/file-options.ts';
import { type Shell, screenCommand } from '../shell.ts';
import type { Feature } from '../surfaces.ts';
import { followConfigFiles } from './config-files.ts';

const screens = () => import('./screens.ts');

/** With unsaved changes, Quit asks anyway. */
const confirmQuit: Interceptor = ({ command, context: { editor } }, proceed) => {
  if (command.id !== 'quit' || !editor.settings.get('confirmQuit')) return proceed();
  const { documents } = editor;
  if (documents.length < 2 || documents.some(({ isModified }) => isModified)) return proceed();
  const message = `${documents.length} documents are open.`;
  return editor.host.choose({ title: 'Quit', message, answers: ['Quit'] }).then(proceed);
};

/** The documents that are open follow the switch too. */
function followEditorConfigSwitch({ editor }: Shell): void {
  let isOn = editor.settings.get('useEditorConfig');
  editor.settings.changed.on(async () => {
    if (isOn === editor.settings.get('useEditorConfig')) return;
    isOn = !isOn;
    for (const document of editor.documents) {
      const { location } = document;
      if (location) applyFileOptions(document, await editorConfigFor(editor, location, 'reading'));
    }
    editor.changed.emit();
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
    followConfigFiles(shell);
    followEditorConfigSwitch(shell);
    shell.commands.interceptors.push(confirmQuit);
  },
};
