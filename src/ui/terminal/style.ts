/** Colours and emphasis, packed as blessed keeps them in a cell. */
export type Style = number;

const DEFAULT_COLOUR = 0x1ff;
const FOREGROUND = DEFAULT_COLOUR << 9;
const BACKGROUND = DEFAULT_COLOUR;
const EMPHASES: Readonly<Record<string, number>> = {
  bold: 1 << 18,
  underline: 2 << 18,
  inverse: 8 << 18,
};

/** The terminal's own colours. Laid over another style, it changes nothing. */
export const PLAIN: Style = FOREGROUND | BACKGROUND;

/** Reads `foreground/background` in palette numbers, either optional, then emphases: `15/4 bold`. */
export function parseStyle(written: string): Style {
  let style = PLAIN;
  for (const word of written.split(' ')) {
    if (word in EMPHASES) style |= EMPHASES[word]!;
    else {
      const [foreground, background] = word.split('/');
      if (foreground) style = (style & ~FOREGROUND) | (Number(foreground) << 9);
      if (background) style = (style & ~BACKGROUND) | Number(background);
    }
  }
  return style;
}

export function hasBothColours(style: Style): boolean {
  return (style & FOREGROUND) !== FOREGROUND && (style & BACKGROUND) !== BACKGROUND;
}

/** `top`, with `base` showing through where it has no colour. Emphases add up. */
export function layered(base: Style, top: Style): Style {
  const foreground = (top & FOREGROUND) === FOREGROUND ? base : top;
  const background = (top & BACKGROUND) === BACKGROUND ? base : top;
  return ((base | top) & ~PLAIN) | (foreground & FOREGROUND) | (background & BACKGROUND);
}
