/** The step that passes the text through a Unix script. */
import { existsSync } from 'node:fs';
import { basename, dirname, isAbsolute } from 'node:path';
import { type Command, command } from '../../commands/command.ts';
import { text } from '../../editor/parameters.ts';
import { absolutePath, expandHome } from '../../io/local/paths.ts';
import { UserError } from '../../runtime/errors.ts';
import { configPath } from '../../runtime/folders.ts';
import { runFilter } from '../unix/filter.ts';
import { withScriptFile } from '../unix/script-file.ts';
import { userFiles } from '../user-files.ts';
import { FILTER_STEP_ID } from './components.ts';

/** A factory names a script by its path on its author's machine, so its name is tried too. */
function findScript(written: string): string {
  const path = expandHome(written);
  const name = basename(path);
  if (isAbsolute(path) && existsSync(path)) return path;
  // An unreadable folder is reported when the menus are made.
  const own = (['filters', 'scripts'] as const)
    .flatMap((folder) => userFiles(folder, () => {}))
    .map((file) => file.path);
  const found = [...own.filter((each) => basename(each) === name), absolutePath(path)].find(
    (each) => existsSync(each),
  );
  if (!found) throw new UserError(`the script ${name} is not in ${configPath('filters')}`);
  return found;
}

/** Words with spaces between, which quotes or a backslash may hold together. Nothing is expanded. */
function wordsOf(line: string): string[] {
  const words = line.match(/(?:"[^"]*"|'[^']*'|\\.|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'|\\(.)/g, '$1$2$3'));
}

export const filterStep: Command = command({
  id: FILTER_STEP_ID,
  title: 'Unix Filter',
  summary: 'Pass the text through a script, and take its output.',
  menu: 'text.factory',
  parameters: {
    path: text({ label: 'Script', role: 'path', required: true }),
    arguments: text({ label: 'Arguments' }),
  },
  validate: ({ path }) => void findScript(path),
  async run({ editor, view }, values) {
    const path = findScript(values.path);
    const name = basename(path);
    const { output } = await editor.tasks.run(name, (job) =>
      withScriptFile(path, ({ program, args }) => {
        const words = [...args, ...wordsOf(values.arguments)];
        const filter = { name, program, args: words, folder: dirname(path) };
        return runFilter(filter, view.text, view, job);
      }),
    );
    view.edit([{ from: 0, to: view.text.length, insert: output }]);
  },
});
