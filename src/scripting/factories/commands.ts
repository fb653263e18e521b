import { relative } from 'node:path';
import { type Command, type Context, command } from '../../commands/command.ts';
import { shortPath } from '../../commands/files/paths.ts';
import type { Registry } from '../../commands/registry.ts';
import { SAVING_PARAMETER } from '../../commands/search/changing.ts';
import { SOURCE_PARAMETERS } from '../../commands/search/sources.ts';
import type { Editor } from '../../editor/editor.ts';
import { watchUser, workOn } from '../../editor/files/waiting.ts';
import { type Parameters, text } from '../../editor/parameters.ts';
import { locate } from '../../io/locate.ts';
import type { Location } from '../../io/location.ts';
import { attached } from '../../runtime/attached.ts';
import { UserError } from '../../runtime/errors.ts';
import { configPath } from '../../runtime/folders.ts';
import { type UserFile, userFiles } from '../user-files.ts';
import type { Factory } from './factory.ts';

export const FACTORY_SUFFIX = '.textfactory';

export const FACTORY_PATH = text({
  label: 'Factory',
  role: 'path',
  required: true,
  help: 'A .textfactory file, or the name of one in your factories folder.',
});

const latest = attached<Editor, { path?: string }>(() => ({}));

const factoriesFolder = (): string => `${shortPath(locate(configPath('factories')))}/`;

/** Where a dialog that asks for a factory starts. */
export const suggestedFactory = ({ editor }: Context): { path: string } => ({
  path: latest(editor).path ?? factoriesFolder(),
});

function installedFactories(editor: Editor): (UserFile & { name: string })[] {
  const files = userFiles('factories', (error) => editor.report(error)).filter(({ path }) =>
    path.toLowerCase().endsWith(FACTORY_SUFFIX),
  );
  const nameOf = ({ path }: UserFile): string =>
    relative(configPath('factories'), path).slice(0, -FACTORY_SUFFIX.length);
  return files.map((file) => ({ ...file, name: nameOf(file) }));
}

/** Reads the factory at a path, or else the installed one of that name. */
export async function openFactory(
  editor: Editor,
  path: string,
): Promise<{ factory: Factory; location: Location }> {
  const installed = installedFactories(editor).find(({ name }) => name === path);
  const hasMovedOn = watchUser(editor);
  const place = locate(installed?.path ?? path);
  const opened = await workOn(editor, place, 'Reading the text factory', async (job) => {
    const { readFactory } = await import('./factory.ts');
    const isFile = installed && (await locate(path).stat(job))?.kind === 'file';
    const location = isFile ? locate(path) : place;
    return { factory: await readFactory(location, job), location };
  });
  latest(editor).path = opened.location.id;
  if (hasMovedOn())
    throw new UserError(`${place.name} came after you had gone on, and was not used`);
  return opened;
}

async function apply(context: Context, path: string): Promise<void> {
  const { applyFactory } = await import('./running.ts');
  await applyFactory(context, (await openFactory(context.editor, path)).factory);
}

function hidden<Of extends Parameters>(parameters: Of): Of {
  const entries = Object.entries(parameters).map(([name, each]) => [
    name,
    { ...each, hidden: true },
  ]);
  return Object.fromEntries(entries) as Of;
}

export const FACTORY_COMMANDS: readonly Command[] = [
  command({
    id: 'factory',
    title: 'Apply Text Factory',
    summary: 'Put the text through the steps of a text factory.',
    menu: 'text.factory',
    verb: 'Apply',
    parameters: { path: FACTORY_PATH },
    suggest: suggestedFactory,
    batch: {
      positional: 'path',
      examples: ['tidy.textfactory notes.txt', 'tidy.textfactory --in-place *.srt'],
      async check({ editor, commands }, { path }) {
        const { prepareSteps, warnOfDoubts } = await import('./steps.ts');
        warnOfDoubts(editor, prepareSteps((await openFactory(editor, path)).factory, commands));
      },
      async sources({ editor }, { path }) {
        const { filterOf, folderOptionsOf } = await import('./targets.ts');
        const { factory } = await openFactory(editor, path);
        return { ...folderOptionsOf(factory), filter: filterOf(factory) };
      },
    },
    run: (context, { path }) => apply(context, path),
  }),
  command({
    title: 'Apply Text Factory to Files',
    summary: 'Put many files through a text factory, after a review of every change.',
    menu: 'text.factory',
    verb: 'Next',
    parameters: {
      path: FACTORY_PATH,
      ...hidden({ ...SOURCE_PARAMETERS, saving: SAVING_PARAMETER }),
    },
    suggest: suggestedFactory,
    async run(context, values) {
      const { applyToFiles } = await import('./many-files.ts');
      await applyToFiles(context, (await openFactory(context.editor, values.path)).factory, values);
    },
  }),
  command({
    title: 'Apply Last Text Factory',
    summary: 'Apply again the text factory that was last used.',
    menu: 'text.factory',
    whyNot: ({ editor }) => !latest(editor).path && 'No text factory has been used yet',
    run: (context) => apply(context, latest(context.editor).path!),
  }),
];

/** Makes the menu agree with the user's factories folder. */
export function listInstalledFactories(commands: Registry): void {
  for (const { id, menu } of commands.all) if (menu === 'text.factories') commands.remove(id);
  commands.add(
    installedFactories(commands.editor).map(({ name, title, subfolders, path }) =>
      command({
        id: `factory:${name}`,
        title,
        summary: 'Apply this text factory to the selection or the whole document.',
        menu: 'text.factories',
        submenu: subfolders,
        run: (context) => apply(context, path),
      }),
    ),
  );
}
