/** The style of each kind of token: ours for the terminal at hand, then the user's. */
import type { AnyValues } from '../../editor/parameters.ts';
import { isTable } from '../../editor/settings/groups/languages.ts';
import type { TokenKind } from '../../languages/token.ts';
import { type Style, parseStyle } from '../terminal/style.ts';
import { type Appearance, type Variants, stylesFor } from '../theme.ts';

export const SYNTAX_VARIANTS: Readonly<Record<TokenKind, Variants>> = {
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

const COLOUR_NAMES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const EMPHASES = ['bold', 'underline', 'inverse'];
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];

/** The red, green and blue of a palette entry from 16 up. Terminals choose the first sixteen. */
export function channelsOf(colour: number): number[] {
  if (colour >= 232) return Array(3).fill(8 + (colour - 232) * 10);
  return [36, 6, 1].map((step) => CUBE_LEVELS[Math.floor((colour - 16) / step) % 6]!);
}

function nearestColour(hex: string): number {
  const wanted = Buffer.from(hex, 'hex');
  const distances = Array.from({ length: 240 }, (_, index) =>
    Math.hypot(...channelsOf(16 + index).map((level, channel) => level - wanted[channel]!)),
  );
  return 16 + distances.indexOf(Math.min(...distances));
}

function colourNumber(word: string): number | undefined {
  if (/^#[\da-f]{6}$/.test(word)) return nearestColour(word.slice(1));
  if (/^\d+$/.test(word)) return Number(word) < 256 ? Number(word) : undefined;
  const index = COLOUR_NAMES.indexOf(word.replace(/^bright-/, ''));
  return index < 0 ? undefined : index + (word.startsWith('bright-') ? 8 : 0);
}

/** `undefined` if it is no style. `colours` is how many a terminal needs in order to show it. */
function readStyle(written: unknown): { style: Style; colours: number } | undefined {
  if (typeof written !== 'string' && typeof written !== 'number') return undefined;
  const words = String(written).toLowerCase().split(' ').filter(Boolean);
  const emphases = words.filter((word) => EMPHASES.includes(word));
  const numbers = words.filter((word) => !EMPHASES.includes(word)).map(colourNumber);
  if (numbers.length > 1 || numbers.includes(undefined)) return undefined;
  return {
    style: parseStyle([...numbers, ...emphases].join(' ')),
    colours: (numbers[0] ?? -1) + 1,
  };
}

const isTheme = (name: string): boolean => name === 'dark' || name === 'light';

export function syntaxStyles(appearance: Appearance, chosen: AnyValues): Record<TokenKind, Style> {
  const styles = stylesFor(SYNTAX_VARIANTS, appearance);
  const forTheme = chosen[appearance.isDark === false ? 'light' : 'dark'];
  const merged = { ...chosen, ...(isTable(forTheme) && forTheme) };
  for (const kind of Object.keys(styles) as TokenKind[]) {
    const own = readStyle(merged[kind]);
    if (own && own.colours <= appearance.colours) styles[kind] = own.style;
  }
  return styles;
}

export function* problemsWithColours(chosen: AnyValues): Generator<string> {
  const entries = Object.entries(chosen).flatMap(([name, value]): [string, unknown][] =>
    isTheme(name) && isTable(value) ? Object.entries(value) : [[name, value]],
  );
  for (const [name, value] of entries) {
    if (!Object.hasOwn(SYNTAX_VARIANTS, name)) {
      yield `"syntaxColours" names "${name}", which is not a kind of token`;
    } else if (!readStyle(value)) {
      yield `the colour for "${name}" must be like "green", "208" or "#ff8700 bold"`;
    }
  }
}
