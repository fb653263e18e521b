import { SCRIPTING_COMMANDS } from '../../scripting/commands.ts';
import { extensionsOf } from '../../scripting/extensions.ts';
import { configPath } from '../../runtime/folders.ts';
import type { Feature } from '../surfaces.ts';

export const scriptingFeature: Feature = {
  commands: SCRIPTING_COMMANDS,
  start(shell) {
    const { editor, commands } = shell;
    const extensions = extensionsOf(editor);
    // Keys that are typed meanwhile wait, for they may name a plug-in's command.
    shell.perform(() => extensions.load(commands));
    extensions.ran.on(() => shell.display.invalidate());
    shell.refocused.on(() => extensions.listFiles());
    editor.saved.on(({ location }) => {
      if (location?.id.startsWith(configPath())) extensions.listFiles();
    });
  },
};
