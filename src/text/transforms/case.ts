/** Changes of case, by Unicode's rules and whatever the locale. */
import { lazy } from '../../runtime/loading.ts';
import { StringBuilder, mapLines } from './lines.ts';

export type LetterCase = 'upper' | 'lower' | 'words' | 'sentences' | 'lines';

const patterns = lazy(() => {
  // An undecodable byte is most often a letter in another encoding.
  const inWord = '[\\p{L}\\p{N}\\p{M}\\p{Cs}]';
  const wordStart = `(?<!${inWord}['’_\\u00ad]?)`;
  return {
    initials: new RegExp(`${wordStart}\\p{Ll}`, 'gu'),
    inWord: new RegExp(inWord, 'u'),
    pronoun: new RegExp(`${wordStart}I(?!${inWord})`, 'u'),
  };
});

/** A stop before white space, though not the last of "e.g.", or else a blank line. */
const SENTENCE_END =
  /(?:[!?。！？]|(?<!\b[a-z]\.[a-z])\.)["'”’»)\]*_]*\s|(?:\n|\r(?!\n))[ \t]*[\r\n]/g;

/** The form that starts a word, which is not always the capital: ﬁ gives Fi and ǆ gives ǅ. */
function titleCase(letter: string): string {
  if (letter < '\x80') return letter.toUpperCase();
  const digraph = 'ǆǉǌǳ'.indexOf(letter);
  if (digraph >= 0) return 'ǅǈǋǲ'[digraph]!;
  const isGeorgian = letter >= '\u10d0' && letter <= '\u10ff';
  if (isGeorgian) return letter;
  const [first, ...rest] = letter.toUpperCase();
  return first + rest.join('').toLowerCase();
}

function capitaliseFirst(text: string): string {
  return text.replace(patterns().inWord, titleCase);
}

function lowerCaseProse(text: string): string {
  return text
    .split(patterns().pronoun)
    .map((part) => part.toLowerCase())
    .join('I');
}

function capitaliseSentences(text: string): string {
  const result = new StringBuilder();
  let from = 0;
  for (const { index } of text.matchAll(SENTENCE_END)) {
    result.append(capitaliseFirst(text.slice(from, index)));
    from = index;
  }
  return result.finish() + capitaliseFirst(text.slice(from));
}

/**
 * The forms that capitalise put all other letters in lower case, except the word "I".
 * `sentences` cannot be streamed, since a sentence runs on over line breaks.
 */
export function changeCase(text: string, { to }: { readonly to: LetterCase }): string {
  switch (to) {
    case 'upper':
      return text.toUpperCase();
    case 'lower':
      return text.toLowerCase();
    case 'words':
      return mapLines(text, (line) => line.toLowerCase().replace(patterns().initials, titleCase));
    case 'sentences':
      return capitaliseSentences(lowerCaseProse(text));
    case 'lines':
      return mapLines(text, (line) => capitaliseFirst(lowerCaseProse(line)));
  }
}
