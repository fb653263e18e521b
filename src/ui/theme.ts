import type { AnyValues } from '../editor/parameters.ts';
import type { EDITOR_PARTS } from '../editor/settings/groups/colours.ts';
import { attached } from '../runtime/attached.ts';
import { chosenStyle } from './chosen-styles.ts';
import { type Style, hasBothColours, parseStyle } from './terminal/style.ts';

/** A style for 256 colours on dark and on light, for 16 colours on either, and for no colour. */
export type Variants = readonly [dark: string, light: string, basic: string, mono: string];

/** What is known of the terminal's colours. */
export interface Appearance {
  readonly colours: 0 | 16 | 256;
  /** `undefined` if the terminal has not said, and the user has not chosen. */
  readonly isDark: boolean | undefined;
}

const VARIANTS = {
  currentLine: ['/235', '/255', '', ''],
  selection: ['/24', '/153', '15/4', 'inverse'],
  idleSelection: ['/238', '/252', '0/7', 'underline'],
  extraCursor: ['inverse', 'inverse', 'inverse', 'inverse'],
  gutter: ['244', '244', '6', ''],
  currentGutter: ['252/235', '235/255', 'bold', 'bold'],
  invisible: ['243', '243', '6', ''],
  standIn: ['210', '160', '1 bold', 'bold'],
  guide: ['238', '251', '6', ''],
  divider: ['241', '241', '', ''],
  scrollThumb: ['244', '244', '', ''],
  hint: ['244', '244', '', ''],
  hintKey: ['bold', 'bold', 'bold', 'bold'],
  info: ['', '', '', ''],
  warning: ['16/179', '16/222', '0/3', 'bold'],
  error: ['231/124', '231/160', '15/1', 'inverse'],
  bar: ['253/238', '235/252', '0/7', 'inverse'],
  barDim: ['249/238', '240/252', '0/7', 'inverse'],
  navigation: ['247/236', '241/254', '7/0', 'underline'],
  activeNavigation: ['255/236 bold', '232/254 bold', '15/0 bold', 'underline bold'],
  modified: ['215/236 bold', '166/254 bold', '11/0 bold', 'underline bold'],
  popup: ['253/237', '235/254', '0/7', ''],
  popupDim: ['247/237', '242/254', '8/7', ''],
  popupTitle: ['255/237 bold', '232/254 bold', '0/7 bold', 'bold'],
  popupError: ['217/237', '124/254', '1/7', 'bold'],
  popupMatch: ['117/237 bold', '25/254 bold', '4/7 bold', 'bold'],
  chosen: ['231/25', '231/26', '15/4', 'inverse'],
  idleChosen: ['253/240', '235/250', '7/0', 'underline'],
  field: ['255/233', '232/231', '15/0', 'underline'],
  button: ['253/240', '235/250', '7/0', ''],
} satisfies Record<string, Variants>;

export type Theme = Readonly<Record<keyof typeof VARIANTS, Style>> & {
  readonly appearance: Appearance;
};

export function styleFor(
  [dark, light, basic, mono]: Variants,
  { colours, isDark }: Appearance,
): Style {
  if (colours < 256) return parseStyle(colours === 0 ? mono : basic);
  if (isDark !== undefined) return parseStyle(isDark ? dark : light);
  // On an unknown background, one colour without the other could be unreadable.
  return parseStyle(dark === light || hasBothColours(parseStyle(dark)) ? dark : basic);
}

export function stylesFor<Name extends string>(
  table: Readonly<Record<Name, Variants>>,
  appearance: Appearance,
): Record<Name, Style> {
  const entries = Object.entries<Variants>(table);
  const styles = entries.map(([name, variants]) => [name, styleFor(variants, appearance)]);
  return Object.fromEntries(styles) as Record<Name, Style>;
}

/** The style that each of `editorColours` replaces. */
export const EDITOR_STYLES = {
  selection: 'selection',
  currentLine: 'currentLine',
  lineNumbers: 'gutter',
  invisibles: 'invisible',
  guides: 'guide',
} as const satisfies Record<keyof typeof EDITOR_PARTS, keyof Theme>;

export function themeFor(appearance: Appearance, editorColours: AnyValues = {}): Theme {
  const styles = stylesFor(VARIANTS, appearance);
  for (const [part, name] of Object.entries(EDITOR_STYLES)) {
    const layer = name === 'selection' || name === 'currentLine' ? 'background' : 'foreground';
    styles[name] = chosenStyle(editorColours, part, appearance, layer) ?? styles[name];
  }
  return { ...styles, appearance };
}

/** A feature's own styles, worked out once for each theme. */
export function themed<Name extends string>(
  table: Readonly<Record<Name, Variants>>,
): (theme: Theme) => Record<Name, Style> {
  return attached((theme: Theme) => stylesFor(table, theme.appearance));
}

/** What the environment says of the terminal, before it has been asked. */
export function appearanceFrom({
  NO_COLOR,
  TERM = '',
  COLORTERM,
  COLORFGBG,
}: NodeJS.ProcessEnv): Appearance {
  const isBasic =
    /^(linux|ansi|cons|screen$|rxvt$|xterm-color$)|-(8|16)color/.test(TERM) && !COLORTERM;
  const colours = NO_COLOR || /^vt\d|-m(ono)?$/.test(TERM) ? 0 : isBasic ? 16 : 256;
  const background = /;(\d+)$/.exec(COLORFGBG ?? '')?.[1];
  return { colours, isDark: background ? background !== '7' && background !== '15' : undefined };
}
