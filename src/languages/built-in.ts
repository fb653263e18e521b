import { lazy } from '../runtime/loading.ts';
import { codeMirrorKeywords, codeMirrorTokenizer } from './colouring/codemirror.ts';
import { withFencedCode } from './colouring/fenced-code.ts';
import { ownTokenizer } from './colouring/own-modes.ts';
import { BUILT_IN, type Language, modeName } from './language.ts';
import { type LanguageRow, languageRows } from './table.ts';
import type { Tokenizer } from './token.ts';

const words = (list = ''): string[] => (list ? list.split(' ') : []);

function tokenizerFor(colours: NonNullable<LanguageRow[3]>): Tokenizer {
  if (typeof colours !== 'string') return ownTokenizer(colours.own);
  const tokenizer = codeMirrorTokenizer(colours);
  return colours === 'markdown' ? withFencedCode(tokenizer, calledInFence) : tokenizer;
}

/** Only a built-in language, since a module's patterns need guarding against running away. */
function calledInFence(name: string): Language | undefined {
  const languages = builtInLanguages(() => true);
  return (
    languages.find(({ mode, aliases }) => mode === name || aliases.includes(name)) ??
    languages.find(({ suffixes }) => suffixes.includes(`.${name}`))
  );
}

function languageOf([name, files, comments, colours, more = {}]: LanguageRow): Language {
  const patterns = words(files);
  const { scanner } = more;
  return {
    name,
    mode: modeName(name),
    source: BUILT_IN,
    aliases: words(more.aliases),
    suffixes: patterns.filter((pattern) => pattern[0] === '.'),
    fileNames: patterns.filter((pattern) => pattern[0] !== '.'),
    comments,
    isProse: more.isProse ?? false,
    reference: more.reference,
    keywords: () => (typeof colours === 'string' ? codeMirrorKeywords(colours) : []),
    tokenizer: colours ? lazy(() => tokenizerFor(colours)) : undefined,
    scanFunctions:
      scanner &&
      (async (text, job) =>
        (await import('./functions/scan.ts')).scanFunctions(scanner, name, text, job)),
  };
}

const rows = lazy(languageRows);
const made = new Map<LanguageRow, Language>();

function cached(row: LanguageRow): Language {
  if (!made.has(row)) made.set(row, languageOf(row));
  return made.get(row)!;
}

/** Tells from a row which languages are worth making. Making them all would slow every start. */
export type Sieve = (row: LanguageRow) => boolean;

export function builtInLanguages(sieve: Sieve): Language[] {
  return rows().filter(sieve).map(cached);
}

/** Passes at least the languages that have `mode` as their mode name or an alias. */
export function mayBeCalled(mode: string): Sieve {
  const firstWord = mode.split('-', 1)[0]!;
  return (row) => row[0].toLowerCase().startsWith(firstWord) || !!row[4]?.aliases?.includes(mode);
}

/** Passes at least the languages that claim a file, whose name is given in lower case. */
export function mayClaim(fileName: string): Sieve {
  const ending = `${fileName.slice(Math.max(0, fileName.lastIndexOf('.')))} `;
  return (row) => `${row[1]} `.toLowerCase().includes(ending) || row[1].includes('*');
}

/** The language of whatever has no other. */
export function plainText(): Language {
  return cached(rows()[0]!);
}
