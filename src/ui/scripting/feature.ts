import { beforeQuitting } from '../../commands/files/closing.ts';
import { configPath } from '../../runtime/folders.ts';
import { SCRIPTING_COMMANDS } from '../../scripting/commands.ts';
import { extensionsOf } from '../../scripting/extensions.ts';
import type { Feature } from '../surfaces.ts';
import { managingCommands } from './managing.ts';
import { recordingCommands, recordingSign } from './recording.ts';

export const scriptingFeature: Feature = {
  commands: [...SCRIPTING_COMMANDS, ...recordingCommands, ...managingCommands],
  start(shell) {
    const { editor, commands } = shell;
    const extensions = extensionsOf(editor);
    // Keys that are typed meanwhile wait, for they may name a plug-in's command.
    shell.perform(() => extensions.load(commands));
    beforeQuitting(editor).push(() => extensions.runItems('shutdown'));
    shell.statusItems.push(recordingSign(editor));
    extensions.ran.on(() => shell.display.invalidate());
    shell.refocused.on(() => extensions.listFiles());
    editor.saved.on(({ location }) => {
      if (location?.id.startsWith(configPath())) extensions.listFiles();
    });
  },
};
