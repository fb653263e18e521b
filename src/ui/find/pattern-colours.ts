import { byteLength } from '../../buffer/utf8.ts';
import type { Token, TokenKind } from '../../grep/tokens.ts';
import type { Decoration } from '../surfaces.ts';
import { type Theme, themed } from '../theme.ts';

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

/** Tokens, which are in order and count in indexes, as decorations, which count in bytes. */
export function colourTokens(source: string, tokens: readonly Token[], theme: Theme): Decoration[] {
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
