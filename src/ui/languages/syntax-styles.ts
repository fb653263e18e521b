/** The style of each kind of token: ours for the terminal at hand, then the user's. */
import type { AnyValues } from '../../editor/parameters.ts';
import { TOKEN_KINDS, type TokenKind } from '../../languages/token.ts';
import { chosenStyle } from '../chosen-styles.ts';
import type { Style } from '../terminal/style.ts';
import { type Appearance, type Variants, stylesFor } from '../theme.ts';

const SYNTAX_VARIANTS: Readonly<Record<TokenKind, Variants>> = {
  keyword: ['183', '90', '5', 'bold'],
  type: ['80', '24', '5', 'bold'],
  string: ['150', '22', '2', ''],
  comment: ['110', '241', '6', ''],
  number: ['216', '94', '1', ''],
  constant: ['216', '94', '1', ''],
  definition: ['222', '19', 'bold', ''],
  predefined: ['116', '25', '5', ''],
  variable: ['218', '88', '3', ''],
  preprocessor: ['211', '125', '3', ''],
  tag: ['117', '25', '5', 'bold'],
  attribute: ['222', '94', '3', ''],
  heading: ['117 bold', '19 bold', '5 bold', 'bold'],
  emphasis: ['223', '94', '3', ''],
  strong: ['bold', 'bold', 'bold', 'bold'],
  link: ['117', '25', '6', ''],
  inserted: ['114', '22', '2', 'bold'],
  deleted: ['210', '124', '1', ''],
  warning: ['221 bold', '94 bold', '3 bold', 'bold'],
  error: ['210 bold', '124 bold', '1 bold', 'bold'],
};

/** A later table outranks an earlier one. */
export function syntaxStyles(
  appearance: Appearance,
  ...tables: AnyValues[]
): Record<TokenKind, Style> {
  const styles = stylesFor(SYNTAX_VARIANTS, appearance);
  for (const table of tables) {
    for (const kind of TOKEN_KINDS)
      styles[kind] = chosenStyle(table, kind, appearance) ?? styles[kind];
  }
  return styles;
}
