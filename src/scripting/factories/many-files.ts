/** A factory on files and folders, by the reviewed and undoable route of Multi-File Replace. */
import type { Context } from '../../commands/command.ts';
import { folderPrefix } from '../../commands/files/paths.ts';
import type { Registry } from '../../commands/registry.ts';
import { type Changing, changeFiles } from '../../commands/search/change-files.ts';
import { SAVING_PARAMETER } from '../../commands/search/changing.ts';
import { FileSet } from '../../commands/search/file-set.ts';
import { SOURCE_PARAMETERS, type Sources, hasSources } from '../../commands/search/sources.ts';
import { Document } from '../../editor/document.ts';
import { documentAt } from '../../editor/files/open.ts';
import { choice, text } from '../../editor/parameters.ts';
import { UserError } from '../../runtime/errors.ts';
import type { Rewriter } from '../../search/file-change.ts';
import { savedFilters } from '../../search/filters/store.ts';
import type { Factory } from './factory.ts';
import { runSteps } from './running.ts';
import { type PreparedStep, prepareSteps, warnOfDoubts } from './steps.ts';
import { filterOf, folderOptionsOf } from './targets.ts';

type Targets = Partial<Sources> & Pick<Changing, 'saving'>;

export function rewriterFor(steps: readonly PreparedStep[], commands: Registry): Rewriter {
  const { editor } = commands;
  return ({ location, text, form }, job) => {
    const standIn = Object.assign(new Document(editor.settings, '', text, form), { location });
    const source = (location && documentAt(editor, location)) ?? standIn;
    return runSteps(steps, text, source, commands, job);
  };
}

async function askForTargets({ editor, document }: Context, factory: Factory): Promise<Targets> {
  const { openDocuments, nestedFolders, invisibleFolders, textFilesOnly } = SOURCE_PARAMETERS;
  const filters = savedFilters().map(({ name }) => [name, name]);
  const choices: Record<string, string> = { '': "The factory's", ...Object.fromEntries(filters) };
  const stored = folderOptionsOf(factory);
  const { path, ...chosen } = await editor.host.ask({
    title: `Apply ${factory.name} to Files`,
    parameters: {
      path: text({ label: 'Folder or file', role: 'path' }),
      openDocuments,
      nestedFolders,
      invisibleFolders,
      textFilesOnly,
      filter: {
        ...choice({ label: 'File filter', choices, initial: '' }),
        hidden: !filters.length,
      },
      saving: SAVING_PARAMETER,
    },
    values: { ...stored, filter: '', path: folderPrefix(document) || './' },
    accept: 'Apply',
    validate({ path, openDocuments }) {
      if (!path && !openDocuments) throw new UserError('Choose a folder, a file or the documents');
    },
  });
  return { ...stored, ...chosen, paths: path ? [path] : [] };
}

/** Asks which files, unless `given` says. */
export async function applyToFiles(
  context: Context,
  factory: Factory,
  given: Sources & Targets,
): Promise<void> {
  const { editor, commands } = context;
  const steps = prepareSteps(factory, commands);
  const rewrite = rewriterFor(steps, commands);
  const targets = hasSources(given) ? given : await askForTargets(context, factory);
  const files = new FileSet(editor, { ...targets, filter: targets.filter || filterOf(factory) });
  const title = `Text factory ${factory.name}`;
  warnOfDoubts(editor, steps);
  await changeFiles(editor, { title, files, rewrite, saving: targets.saving });
}
