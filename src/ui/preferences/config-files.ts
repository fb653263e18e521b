import { existsSync, realpathSync } from 'node:fs';
import { completeValues } from '../../editor/parameters.ts';
import type { Location } from '../../io/location.ts';
import { describeError } from '../../runtime/errors.ts';
import { configPath } from '../../runtime/folders.ts';
import { extensionsOf } from '../../scripting/extensions.ts';
import type { Shell } from '../shell.ts';

/** By whatever name it was opened: such files are often links into a repository. */
export function isConfigFile(location: Location | undefined, fileName: string): boolean {
  const paths = [location?.localPath ?? '', configPath(fileName)];
  return paths.every(existsSync) && realpathSync(paths[0]!) === realpathSync(paths[1]!);
}

/** Names each line of keys.json whose command does not exist, or would refuse its values. */
export function reportUnsoundKeys({ editor, keymap, commands }: Shell): void {
  for (const { place, command, values } of keymap.ownBindings) {
    // With plug-ins left out on purpose, so are their commands.
    if (extensionsOf(editor).isSafe && !commands.find(command)) continue;
    try {
      const { parameters, title } = commands.get(command);
      if (values) completeValues(parameters, values, title);
    } catch (error) {
      editor.notify(`${place}: ${describeError(error)}`, 'error');
    }
  }
}
