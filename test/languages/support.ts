import { Text } from '../../src/buffer/text.ts';
import { detectLanguage } from '../../src/languages/detect.ts';
import { Highlighter } from '../../src/languages/highlighter.ts';
import { UNWATCHED } from '../../src/runtime/job.ts';

export function open(name: string, content: string) {
  const text = Text.of(content);
  const language = detectLanguage({ name, text });
  return { text, language, highlighter: new Highlighter(language, text).load() };
}

/** Each token as "kind:text". */
export function colours(name: string, content: string) {
  const { text, highlighter } = open(name, content);
  return highlighter
    .tokens(0, text.length)
    .map(({ kind, from, to }) => `${kind}:${text.string(from, to)}`);
}

export async function functions(name: string, content: string) {
  const { text, language } = open(name, content);
  const entries = await language.scanFunctions!(text, UNWATCHED);
  return entries.map((entry) => ({ ...entry, source: text.string(entry.from, entry.to) }));
}

/** The names, indented by depth and joined with commas. */
export async function outline(name: string, content: string) {
  const entries = await functions(name, content);
  return entries.map((entry) => '>'.repeat(entry.depth) + entry.name).join(', ');
}
