import { basename } from 'node:path';
import type { PlugInInfo } from '../../types/tw.d.ts';
import { withLineEnding } from '../buffer/lines.ts';
import { type Command, command, idFromTitle } from '../commands/command.ts';
import { needsSelection } from '../commands/editing/clipboard.ts';
import type { Registry } from '../commands/registry.ts';
import { textCommand } from '../commands/text/text-command.ts';
import { addLanguage } from '../languages/catalogue.ts';
import type { Language } from '../languages/language.ts';
import type { Unsubscribe } from '../runtime/emitter.ts';
import { UserError, describeError, isCancellation } from '../runtime/errors.ts';
import { aString, anOptionalString, parametersFrom } from './api/checks.ts';
import { withBreaksOf } from './api/line-breaks.ts';
import { residentThread, runErrand } from './scripts.ts';
import type { Manifest, PlugInCommand } from './thread/protocol.ts';
import type { UserFile } from './user-files.ts';

/** Start-up waits for plug-ins. */
const LOADING_SECONDS = 5;

/** A parameter with one of these names would clash with twtext's own options. */
const RESERVED_NAMES = ['help', 'inPlace', 'safe'];

export interface PlugIn {
  readonly file: UserFile;
  readonly info: PlugInInfo;
  readonly commands: readonly Command[];
  readonly languages: readonly Language[];
  /** Why it was skipped. */
  readonly problem?: string;
  readonly remove?: Unsubscribe;
}

function commandFrom(declared: PlugInCommand, { path, subfolders }: UserFile, home: Registry) {
  const title = aString(declared.title, "A command's title");
  const id = anOptionalString(declared.id, "A command's id") ?? idFromTitle(title);
  if (!id || id !== idFromTitle(id) || id === 'help') {
    throw new UserError(`"${id}" cannot be an id: use small letters, digits and hyphens`);
  }
  const parameters = parametersFrom(declared.parameters ?? {});
  const reserved = RESERVED_NAMES.find((name) => name in parameters);
  if (reserved) throw new UserError(`A parameter cannot be called "${reserved}"`);
  const shared = {
    id,
    title,
    parameters,
    summary: anOptionalString(declared.summary, 'A summary') ?? `Added by ${basename(path)}.`,
    menu: 'tools.plug-ins',
    submenu: subfolders,
  } as const;
  const errand = { kind: 'command', path, title } as const;
  const thread = residentThread(home);
  if (!declared.transforms) {
    return command({
      ...shared,
      batch: { examples: ['notes.txt'] },
      run: ({ commands }, values) => runErrand(thread, commands, { ...errand, values }),
    });
  }
  return textCommand({
    ...shared,
    async transform(stored, values, { commands, job, lineBreak }) {
      const text = withLineEnding(stored, 'lf');
      const result = await thread.perform({ ...errand, values, text }, commands, job);
      return typeof result === 'string' ? withBreaksOf(stored, result, lineBreak) : stored;
    },
  });
}

async function manifestOf({ path }: UserFile, registry: Registry): Promise<Manifest> {
  const thread = residentThread(registry);
  const giveUp = (): void =>
    thread.stop((name) => ({
      failure: `${name}: it took over ${LOADING_SECONDS} seconds to load`,
    }));
  const timer = setTimeout(giveUp, LOADING_SECONDS * 1000);
  const manifest = await registry.editor.tasks
    .run(`Loading ${basename(path)}`, (job) =>
      thread.perform({ kind: 'plug-in', path }, registry, job),
    )
    .finally(() => clearTimeout(timer));
  if (!manifest) throw new UserError('it ended its thread');
  return manifest as Manifest;
}

async function install(file: UserFile, registry: Registry): Promise<PlugIn> {
  const manifest = await manifestOf(file, registry);
  const commands = manifest.commands.map((declared): Command => {
    const made = commandFrom(declared, file, registry);
    // Nothing is ever selected under twtext or in a factory.
    return declared.needsSelection ? { ...made, whyNot: needsSelection, batch: undefined } : made;
  });
  const languages: Language[] = [];
  for (const declared of manifest.languages) {
    languages.push((await import('./plug-in-language.ts')).languageFrom(declared, file.path));
  }
  commands.forEach(({ id, title }, at) => {
    const twin = commands.slice(0, at).find((other) => other.id === id || other.title === title);
    if (twin || registry.find(id))
      throw new UserError(`There is already a command "${twin?.id ?? id}"`);
  });
  registry.add(commands);
  const removals = languages.map(addLanguage);
  const remove = (): void => {
    for (const { id } of commands) registry.remove(id);
    for (const removal of removals) removal();
  };
  return { file, info: manifest.info, commands, languages, remove };
}

/** Adds all that a plug-in has, or if anything is wrong with it, names it and adds nothing. */
export async function loadPlugIn(file: UserFile, registry: Registry): Promise<PlugIn> {
  try {
    return await install(file, registry);
  } catch (error) {
    const name = basename(file.path);
    const cause = isCancellation(error) ? 'loading was cancelled' : describeError(error);
    const brief = cause.replace(file.path, () => name);
    const problem = brief.startsWith(name) ? brief : `${name}: ${brief}`;
    registry.editor.notify(`Skipped the plug-in ${problem}`, 'error');
    return { file, info: {}, commands: [], languages: [], problem };
  }
}

/** For Plug-In Info. */
export function describePlugIn({ file, info, commands, languages, problem }: PlugIn): string {
  const lines = [
    `# ${info.name ?? file.title} ${info.version ?? ''}`,
    problem && `Skipped: ${problem}`,
    info.description,
    info.url,
    file.path,
    ...commands.map(({ title, id }) => `  Command: ${title} (${id})`),
    ...languages.map(({ name }) => `  Language: ${name}`),
  ];
  return lines.filter(Boolean).join('\n');
}
