import { byteLength } from '../../buffer/utf8.ts';
import { type TokenKind, patternTokens, replacementTokens } from '../../grep/tokens.ts';
import type { Shell } from '../shell.ts';
import type { Decoration } from '../surfaces.ts';
import { themed } from '../theme.ts';

const styles = themed<TokenKind>({
  escape: ['180/233', '130/231', '11/0', ''],
  class: ['114/233', '28/231', '10/0', ''],
  anchor: ['211/233', '162/231', '13/0', 'bold'],
  quantifier: ['215/233', '166/231', '11/0', 'bold'],
  group: ['75/233', '26/231', '14/0', 'bold'],
  alternation: ['75/233 bold', '26/231 bold', '14/0 bold', 'bold'],
  reference: ['183/233', '91/231', '13/0', 'bold'],
  modifier: ['80/233', '30/231', '6/0', 'bold'],
  comment: ['245/233', '244/231', '7/0', ''],
  error: ['231/124', '231/160', '15/1', 'inverse'],
});

/** A longer pattern is a pasted block of text, and is not worth colouring on every key. */
const LONGEST_COLOURED = 2000;

export function patternColours(
  { editor, theme }: Shell,
  source: string,
  role: 'pattern' | 'replacement',
  grep: boolean,
): Decoration[] {
  if (source.length > LONGEST_COLOURED || !editor.settings.get('colourGrepPatterns')) return [];
  const tokens = (role === 'pattern' ? patternTokens : replacementTokens)(source, grep);
  // Tokens are in order and count in indexes. Decorations count in bytes.
  let index = 0;
  let offset = 0;
  const offsetOf = (next: number): number =>
    (offset += byteLength(source.slice(index, (index = next))));
  return tokens.map(({ kind, start, end }) => ({
    from: offsetOf(start),
    to: offsetOf(end),
    style: styles(theme)[kind],
  }));
}
