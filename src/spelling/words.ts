/** Tells words from the other things that are made of letters: names in code, paths, addresses. */
import type { Offset, Span, Text } from '../buffer/text.ts';
import { byteLength } from '../buffer/utf8.ts';
import { lazy } from '../runtime/loading.ts';

export interface Word extends Span {
  /** As dictionaries spell it: composed, and with a straight apostrophe. */
  readonly word: string;
}

/** How far beyond a span to look for the rest of a word or an address. */
const CONTEXT = 256;
const LONGEST_WORD = 64;

const patterns = lazy(() => {
  // The scripts that put spaces between words, and bytes that did not decode. Ranges compile far
  // sooner than Unicode properties, and `plain` has the last word.
  const latin = '\\w\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u036f';
  const others = '\\u0370-\\u0dff\\u10a0-\\u11ff\\u1e00-\\u1fff\\uac00-\\ud7a3\\udc80-\\udcff';
  const part = `[${latin}${others}]+`;
  const notWords = [
    '(?:\\b[a-z]{2,12}://|\\bwww\\.)\\S+',
    '`[^`\\r\\n]{1,80}`',
    '&\\w{2,10};',
    '</?[a-z]\\w*',
    `(?:[\\\\$@%#]|(?<!\\S)(?:--?|~?/|\\.))${part}(?:[\\-./]${part})*`,
    `${part}(?:(?:[.@/=]|::?)${part})+`,
    `${part}\\(`,
  ];
  return {
    item: new RegExp(`${notWords.join('|')}|_{0,2}(${part}(?:['’]${part})*)`, 'g'),
    // Two letters or more, and no capital but at the start or after an apostrophe.
    plain: new RegExp("^\\p{L}(?:[\\p{Ll}\\p{Lo}\\p{M}]|'\\p{L})+$", 'u'),
  };
});

export function asSpelt(written: string): string {
  return written.normalize().replaceAll('’', "'");
}

/** The words that start in a span. */
export function wordsIn(text: Text, { from, to }: Span): Word[] {
  const { item, plain } = patterns();
  let offset: Offset = text.characterStart(Math.max(0, from - CONTEXT));
  const content = text.string(offset, to + CONTEXT);
  const words: Word[] = [];
  let counted = 0;
  for (const { 0: whole, 1: found, index } of content.matchAll(item)) {
    if (!found || found.length > LONGEST_WORD) continue;
    // Underscores on both sides are emphasis.
    const written = whole === found ? found : found.replace(/_+$/, '');
    const word = asSpelt(written);
    const start = index + whole.length - found.length;
    offset += byteLength(content.slice(counted, start));
    counted = start;
    if (offset >= from && offset < to && plain.test(word)) {
      words.push({ word, from: offset, to: offset + byteLength(written) });
    }
  }
  return words;
}
