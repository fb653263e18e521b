import { importModule, lazy } from '../../runtime/loading.ts';

/** Spells text in ASCII. `lineBreak` stands in for Unicode's line and paragraph separators. */
export type AsciiConverter = (text: string, options?: { readonly lineBreak?: string }) => string;

/** Everything above ASCII but undecodable bytes. */
const CONVERTIBLE = /[^\0-\x7f\udc80-\uddff]/gu;
const SEPARATOR = /[\x85\u2028\u2029]/;
const FRACTION = /[¼-¾⅐-⅞]/;
const startsSmall = lazy(() => new RegExp('^\\p{M}*\\p{Ll}', 'u'));
const unknown = lazy(() => new RegExp('[\\p{Co}\\p{Cn}]', 'u'));

/** Loads Convert to ASCII, whose table is half a megabyte. */
export async function loadAsciiConverter(): Promise<AsciiConverter> {
  const { default: anyAscii } = await importModule<typeof import('any-ascii')>('any-ascii');
  return (text, { lineBreak = '\n' } = {}) =>
    text.replace(CONVERTIBLE, (character, at: number) => {
      if (SEPARATOR.test(character)) return lineBreak;
      if (character === '©') return '(c)';
      // Accents and joiners have no spelling and go, but a character nobody knows leaves a trace.
      const spelling = anyAscii(character) || (unknown().test(character) ? '?' : '');
      // Œuvre is Oeuvre, but ŒUVRE is not OeUVRE.
      const isCapital = character !== character.toLowerCase();
      if (isCapital && !startsSmall().test(text.slice(at + 1, at + 4)))
        return spelling.toUpperCase();
      // 1½ is not 11/2.
      return FRACTION.test(character) && /\d/.test(text.charAt(at - 1)) ? ` ${spelling}` : spelling;
    });
}
