import { languageOf } from '../../commands/languages/detection.ts';
import { namesInSettings, preferencesFor } from '../../commands/languages/preferences.ts';
import { type AnyValues, text } from '../../editor/parameters.ts';
import { type DocumentOptions, optionGroups } from '../../editor/settings/declarations.ts';
import { languageExtras } from '../../editor/settings/groups/languages.ts';
import { allLanguages, findLanguage } from '../../languages/catalogue.ts';
import type { Language } from '../../languages/language.ts';
import type { Shell } from '../shell.ts';
import { showSyntaxColours } from './colours-screen.ts';
import { editList } from './list-editing.ts';
import { type Sequel, showSettings } from './settings-screen.ts';

async function pickLanguage(
  { editor }: Shell,
  title: string,
  initial: Language | undefined,
  noteOn: (language: Language) => string = () => '',
): Promise<Language> {
  const items = allLanguages().map((language) => ({
    value: language.name,
    title: language.name,
    detail: language.suffixes.slice(0, 4).join(' '),
    note: noteOn(language),
  }));
  return findLanguage(await editor.host.pick({ title, items, initial: initial?.name }))!;
}

async function askForBlockComment({ editor }: Shell, language: Language): Promise<string[]> {
  const now = preferencesFor(editor.settings, language).blockComment ?? language.comments.block;
  const { start, end } = await editor.host.ask({
    title: `Block Comments in ${language.name}`,
    parameters: {
      start: text({ label: 'Start', required: true, initial: now?.[0] ?? '' }),
      end: text({ label: 'End', required: true, initial: now?.[1] ?? '' }),
    },
  });
  return [start, end];
}

export async function showLanguageOptions(shell: Shell): Promise<Sequel> {
  const { settings, document } = shell.editor;
  const noteOn = (one: Language): string => (namesInSettings(settings, one)[0] ? 'changed' : '');
  const language = await pickLanguage(shell, 'Options by Language', languageOf(document), noteOn);
  const { comments, reference } = language;
  const builtIn: AnyValues = {
    lineComment: comments.line ?? '',
    blockComment: comments.block,
    referenceUrl: reference && 'url' in reference ? reference.url : '',
    syntaxColours: undefined,
  };
  const owner = (option: string): string | undefined =>
    namesInSettings(settings, language).findLast(
      (name) => option in settings.get('languages')[name]!,
    );
  const entryFor = (option: string): string =>
    owner(option) ?? namesInSettings(settings, language).at(-1) ?? language.name;
  return showSettings(shell, {
    title: `Options for ${language.name}`,
    groups: { ...optionGroups(), 'Comments, Colours': languageExtras },
    links: {},
    get: (name) =>
      preferencesFor(settings, language)[name as keyof DocumentOptions] ??
      (name in builtIn ? builtIn[name] : settings.get(name as keyof DocumentOptions)),
    isOwn: (name) => owner(name) !== undefined,
    set: (name, value) => settings.storePart(['languages', entryFor(name), name], value),
    remark: (name) => (owner(name) ? `Set for ${language.name}.` : ''),
    async edit(name) {
      if (name === 'syntaxColours') await showSyntaxColours(shell, entryFor(name));
      else await this.set(name, await askForBlockComment(shell, language));
    },
  });
}

async function addMapping(shell: Shell): Promise<void> {
  const { host, settings } = shell.editor;
  const { suffix } = await host.ask({
    title: 'Add Suffix Mapping',
    message: 'Such as .inc or *.conf.#, where * is any letters, ? one letter and # one digit.',
    parameters: { suffix: text({ label: 'Suffix', required: true }) },
    accept: 'Next',
  });
  const { name } = await pickLanguage(shell, `Language of ${suffix}`, undefined);
  await settings.storePart(['suffixMappings', suffix.trim()], name);
}

async function changeMapping(shell: Shell, suffix: string, mapped: string): Promise<void> {
  const { host, settings } = shell.editor;
  const message = `${suffix} is ${mapped}.`;
  const answers = ['Change', 'Remove'] as const;
  const language =
    (await host.choose({ title: 'Suffix Mapping', message, answers })) === 'Change'
      ? await pickLanguage(shell, `Language of ${suffix}`, findLanguage(mapped))
      : undefined;
  await settings.storePart(['suffixMappings', suffix], language?.name);
}

export function showSuffixMappings(shell: Shell): Promise<never> {
  const { host, settings } = shell.editor;
  const listMappings = () =>
    Object.entries(settings.get('suffixMappings')).map(([suffix, name]) => ({
      value: () => changeMapping(shell, suffix, name),
      title: suffix,
      detail: name,
    }));
  return editList(host, 'Suffix Mappings', () => addMapping(shell), listMappings);
}
