import { languageOf } from '../../commands/languages/detection.ts';
import { namesInSettings, preferencesFor } from '../../commands/languages/preferences.ts';
import { type AnyValues, text } from '../../editor/parameters.ts';
import { type DocumentOptions, optionGroups } from '../../editor/settings/declarations.ts';
import { languageExtras } from '../../editor/settings/groups/languages.ts';
import { SETTINGS_FILE } from '../../editor/settings/settings.ts';
import { allLanguages, findLanguage } from '../../languages/catalogue.ts';
import type { Language } from '../../languages/language.ts';
import { isCancellation } from '../../runtime/errors.ts';
import type { Shell } from '../shell.ts';
import { showSyntaxColours } from './colours-screen.ts';
import { openConfigFile } from './opening-files.ts';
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
      if (name === 'syntaxColours') return showSyntaxColours(shell, entryFor(name));
      const initial = comments.block ?? languageExtras.blockComment.initial;
      return () =>
        openConfigFile(shell, SETTINGS_FILE, ['languages', entryFor(name), name], initial);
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

/** The list comes back after each change, until it is dismissed. */
export async function showSuffixMappings(shell: Shell): Promise<never> {
  const { host, settings } = shell.editor;
  for (;;) {
    const mappings = Object.entries(settings.get('suffixMappings')).map(([suffix, name]) => ({
      value: () => changeMapping(shell, suffix, name),
      title: suffix,
      detail: name,
    }));
    const items = [{ value: () => addMapping(shell), title: 'Add…' }, ...mappings];
    const change = await host.pick({ title: 'Suffix Mappings', items });
    await change().catch((error) => {
      if (!isCancellation(error)) throw error;
    });
  }
}
