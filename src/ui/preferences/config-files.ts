/** Keeps the settings and the keys as their files have them, and tells of the files' mistakes. */
import { existsSync, realpathSync } from 'node:fs';
import { unknownLanguagesIn } from '../../commands/languages/preferences.ts';
import { Watch } from '../../editor/files/watch.ts';
import { KEYS_FILE } from '../../editor/keys/keymap.ts';
import { completeValues } from '../../editor/parameters.ts';
import { newProblems, readConfigFile } from '../../editor/settings/config-file.ts';
import { SETTINGS_FILE } from '../../editor/settings/settings.ts';
import { LocalLocation } from '../../io/local/local-location.ts';
import type { Location } from '../../io/location.ts';
import { moduleProblems } from '../../languages/catalogue.ts';
import { describeError } from '../../runtime/errors.ts';
import { configPath } from '../../runtime/folders.ts';
import { extensionsOf } from '../../scripting/extensions.ts';
import { menuEntries } from '../menus/menu-entries.ts';
import type { Shell } from '../shell.ts';

/** By whatever name it was opened: such files are often links into a repository. */
function isConfigFile(location: Location | undefined, fileName: string): boolean {
  const paths = [location?.localPath ?? '', configPath(fileName)];
  return paths.every(existsSync) && realpathSync(paths[0]!) === realpathSync(paths[1]!);
}

/** Each line of keys.json whose command does not exist, or would refuse its values. */
function* unsoundKeys({ editor, keymap, commands }: Shell): Generator<string> {
  for (const { placeOf, command, values } of keymap.ownBindings) {
    // With plug-ins left out on purpose, so are their commands.
    if (extensionsOf(editor).isSafe && !commands.find(command)) continue;
    try {
      const { parameters, title } = commands.get(command);
      if (values) completeValues(parameters, values, title);
    } catch (error) {
      yield `${placeOf()}: ${describeError(error)}`;
    }
  }
}

function unknownMenuItems({ editor, commands }: Shell): string[] {
  const { settings } = editor;
  if (!settings.isChosen('menuItems') || extensionsOf(editor).isSafe) return [];
  const known = new Set(menuEntries(commands).map(({ name }) => name));
  return Object.keys(settings.get('menuItems'))
    .filter((name) => !known.has(name))
    .map((name) => `${settings.placeOf(['menuItems', name])}: "${name}" is not in the menus`);
}

export function followConfigFiles(shell: Shell): void {
  const { editor } = shell;
  const { settings } = editor;
  const tell = (problems: readonly string[]): void =>
    problems.forEach((problem) => editor.notify(problem, 'error'));

  /** Mistakes in what the files name. Each is told once, for as long as it stays. */
  let known: string[] = [];
  const checkNames = async (): Promise<void> => {
    // Plug-ins may add the commands and languages that are named.
    await extensionsOf(editor).loaded;
    const before = known;
    const inSettings = [...unknownLanguagesIn(settings), ...unknownMenuItems(shell)];
    known = [...moduleProblems(), ...inSettings, ...unsoundKeys(shell)];
    tell(newProblems(known, before));
  };

  const refreshSettings = (): void => tell(settings.refresh());
  const refreshKeys = (): void => {
    if (readConfigFile(KEYS_FILE).source === shell.keymap.source) return;
    shell.loadKeys();
    shell.redraw();
    void checkNames();
  };
  const files = [
    { name: SETTINGS_FILE, refresh: refreshSettings, problems: () => settings.problems },
    { name: KEYS_FILE, refresh: refreshKeys, problems: () => shell.keymap.problems },
  ];
  for (const { name, refresh, problems } of files) {
    const file = new LocalLocation(configPath(name));
    const watch = new Watch(() => file, refresh);
    watch.checkSoon();
    shell.refocused.on(() => watch.checkSoon());
    // The first change may make the folder, which could not be watched until then.
    settings.changed.on(() => watch.checkSoon());
    editor.exiting.on(() => watch.stop());
    editor.saved.on(({ location }) => {
      if (!isConfigFile(location, name)) return;
      // Whoever is mending the file wants to hear of all that is still wrong with it.
      const old = problems();
      known = known.filter((problem) => !problem.startsWith(name));
      refresh();
      const fresh = newProblems(problems(), old);
      tell(problems().filter((problem) => !fresh.includes(problem)));
      void checkNames();
    });
  }
  settings.changed.on(checkNames);
  // Once every feature has started, plug-ins are on their way.
  queueMicrotask(checkNames);
}
