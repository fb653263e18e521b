import { lazy } from '../runtime/loading.ts';
import { codeMirrorKeywords, codeMirrorTokenizer } from './colouring/codemirror.ts';
import { ownTokenizer } from './colouring/own-modes.ts';
import { BUILT_IN, type Language, modeName } from './language.ts';
import { type LanguageRow, languageRows } from './table.ts';

const words = (list = ''): string[] => (list ? list.split(' ') : []);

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
    tokenizer: colours
      ? lazy(() =>
          typeof colours === 'string' ? codeMirrorTokenizer(colours) : ownTokenizer(colours.own),
        )
      : undefined,
    scanFunctions:
      scanner &&
      (async (text, job) =>
        (await import('./functions/scan.ts')).scanFunctions(scanner, name, text, job)),
  };
}

export const builtInLanguages = lazy((): readonly Language[] => languageRows().map(languageOf));

/** The language of whatever has no other. */
export function plainText(): Language {
  return builtInLanguages()[0]!;
}
