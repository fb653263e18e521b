/** The styles that the user has chosen in the settings, which have checked their form. */
import type { AnyValues } from '../editor/parameters.ts';
import { COLOUR_NAMES, EMPHASES } from '../editor/settings/groups/colours.ts';
import { partAt } from '../editor/settings/structures.ts';
import { type Style, parseStyle } from './terminal/style.ts';
import type { Appearance } from './theme.ts';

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

function colourNumber(word: string): number {
  if (word.startsWith('#')) return nearestColour(word.slice(1));
  const index = COLOUR_NAMES.indexOf(word.replace(/^bright-/, ''));
  return index < 0 ? Number(word) : index + (word.startsWith('bright-') ? 8 : 0);
}

/** Where a table of styles has the one that counts: under the theme's name, or else at its top. */
export function pathOfStyle(table: AnyValues, name: string, { isDark }: Appearance): string[] {
  const themed = [isDark === false ? 'light' : 'dark', name];
  return partAt(table, themed) === undefined ? [name] : themed;
}

/** `undefined` if the table has none, or one whose colour this terminal cannot show. */
export function chosenStyle(
  table: AnyValues,
  name: string,
  appearance: Appearance,
  layer: 'foreground' | 'background' = 'foreground',
): Style | undefined {
  const written = partAt(table, pathOfStyle(table, name, appearance));
  if (written === undefined) return undefined;
  const words = String(written).toLowerCase().split(' ').filter(Boolean);
  const emphases = words.filter((word) => EMPHASES.includes(word));
  const colours = words.filter((word) => !EMPHASES.includes(word)).map(colourNumber);
  if (colours.some((colour) => colour >= appearance.colours)) return undefined;
  const placed = colours.map((colour) => (layer === 'background' ? `/${colour}` : colour));
  return parseStyle([...placed, ...emphases].join(' '));
}
