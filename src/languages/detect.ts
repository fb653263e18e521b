import type { Text } from '../buffer/text.ts';
import { mayClaim, plainText } from './built-in.ts';
import { findLanguage, languagesByPrecedence } from './catalogue.ts';
import type { Language } from './language.ts';

export interface Clues {
  /** The file's name or path. An untitled document has none. */
  readonly name?: string;
  readonly text: Text;
  /** The `mode` of the file's Emacs variables. Without it, a `-*-` line at the top is read. */
  readonly emacsMode?: string;
  /** From a suffix (`.inc`, `inc`) or a name with wildcards (`*.conf.?`) to a language's name. */
  readonly suffixMappings?: Readonly<Record<string, string>>;
  /** For when nothing else tells. Plain text, unless given. */
  readonly fallback?: Language | undefined;
}

/** How much of a text has a say in its language. */
export const HEAD_BYTES = 512;

/** Endings that say how a file is stored or what it is for, and hide the one that matters. */
const WRAPPER = /(?:\.(?:gz|bz2|xz|zst|bak|orig|old|in|dist|sample|example)|~)$/i;

export function detectLanguage(clues: Clues): Language {
  const { name = '', text, emacsMode, suffixMappings, fallback } = clues;
  const head = text
    .bytes(0, HEAD_BYTES)
    .toString('latin1')
    .replace(/^\xef\xbb\xbf/, '');
  const fileName = name.slice(name.lastIndexOf('/') + 1);
  const named = byMode(emacsMode ?? modeLine(head)) ?? byFileName(fileName, suffixMappings ?? {});
  // `install`, `news` and `todo` are as often scripts as notes.
  if (named && named.mode !== 'software-package-notes') return named;
  return byInterpreter(head) ?? named ?? byContent(head) ?? fallback ?? plainText();
}

function modeLine(head: string): string | undefined {
  if (!head.includes('-*-')) return undefined;
  const variables = /^(?:.*(?:\r\n?|\n))??.*?-\*-(.*?)-\*-/.exec(head)?.[1];
  return variables?.includes(':') ? /(?:^|;)\s*mode:([^;]+)/i.exec(variables)?.[1] : variables;
}

function byMode(mode: string | undefined): Language | undefined {
  return mode ? findLanguage(mode.trim().replace(/(?:-ts)?-mode$/i, '')) : undefined;
}

function standsFor(sign: string | undefined, letter: string): boolean {
  return sign === letter || sign === '?' || (sign === '#' && letter >= '0' && letter <= '9');
}

/** `name` is in lower case. */
function matchesWildcards(pattern: string, name: string): boolean {
  const lower = pattern.toLowerCase();
  if (!/[*?#]/.test(lower)) return lower === name;
  let at = 0;
  let star = -1;
  let starMatchedTo = 0;
  for (let index = 0; index < name.length;) {
    if (lower[at] === '*') [star, starMatchedTo] = [at++, index];
    else if (standsFor(lower[at], name[index]!)) [at, index] = [at + 1, index + 1];
    else if (star < 0) return false;
    else [at, index] = [star + 1, ++starMatchedTo];
  }
  while (lower[at] === '*') at++;
  return at === lower.length;
}

function byMapping(name: string, mappings: Readonly<Record<string, string>>): Language | undefined {
  return Object.entries(mappings)
    .filter(
      ([pattern]) =>
        matchesWildcards(pattern, name) ||
        matchesWildcards(pattern[0] === '.' ? `*${pattern}` : `*.${pattern}`, name),
    )
    .sort(([a], [b]) => b.length - a.length)
    .map(([, language]) => findLanguage(language))
    .find(Boolean);
}

/** A whole name beats a suffix, a long suffix a short one, and any suffix a name with wildcards. */
function fit({ suffixes, fileNames }: Language, name: string): number {
  let best = 0;
  for (const suffix of suffixes) if (name.endsWith(suffix)) best = Math.max(best, suffix.length);
  for (const pattern of fileNames) {
    if (!matchesWildcards(pattern, name)) continue;
    best = Math.max(best, pattern.endsWith('*') ? 0.5 : pattern.length);
  }
  return best;
}

function byFileName(
  fileName: string,
  mappings: Readonly<Record<string, string>>,
): Language | undefined {
  if (!fileName) return undefined;
  const name = fileName.toLowerCase();
  const mapped = byMapping(name, mappings);
  if (mapped) return mapped;
  let best: Language | undefined;
  let bestFit = 0;
  for (const language of languagesByPrecedence(mayClaim(name))) {
    const score = fit(language, name);
    if (score > bestFit) [best, bestFit] = [language, score];
  }
  if (best && bestFit >= 1) return best;
  return (WRAPPER.test(name) ? byFileName(name.replace(WRAPPER, ''), mappings) : undefined) ?? best;
}

function byInterpreter(head: string): Language | undefined {
  if (!head.startsWith('#!')) return undefined;
  const program = /.*/
    .exec(head.slice(2))![0]
    .split(/\s+/)
    .filter((word) => word && word[0] !== '-' && !word.includes('='))
    .map((word) => word.slice(word.lastIndexOf('/') + 1))
    .find((word) => word !== 'env');
  if (!program) return undefined;
  const bare = program.replace(/[\d.]+$/, '');
  return findLanguage(program) ?? findLanguage(bare) ?? byFileName(`.${bare}`, {});
}

function byContent(head: string): Language | undefined {
  const signs: [RegExp, string][] = [
    [/^\s*<\?php/i, 'php'],
    [/^\s*(?:<!doctype html|<html)/i, 'html'],
    [/^\s*<(?:\?xml|!DOCTYPE|svg)/, 'xml'],
    [/^(?:diff -|@@ -\d|--- .*\s+\+\+\+ |commit [\da-f]{40})/m, 'diff'],
    [/^\s*(?:\[\s*)?\{\s*"[^"]*"\s*:/, 'json'],
    [/^%YAML|^---\s+[\w-]+:/, 'yaml'],
    [/^\\documentclass/m, 'tex'],
    [/^#include\s*[<"]/m, 'c++'],
    [/^# A Perforce \w+ Specification/, 'perforce-specification'],
    [/^\[?\d{4}-\d\d-\d\d[T ]\d\d:\d\d/, 'log'],
  ];
  return byMode(signs.find(([sign]) => sign.test(head))?.[1]);
}
