import { expect, test } from 'vitest';
import { channelsOf } from '../../../src/ui/chosen-styles.ts';
import { syntaxStyles } from '../../../src/ui/languages/syntax-styles.ts';
import { parseStyle } from '../../../src/ui/terminal/style.ts';
import { themeFor } from '../../../src/ui/theme.ts';

/** As WCAG 2 defines it. */
function contrast(...colours: number[]) {
  const [darker, lighter] = colours
    .map((colour) => {
      const [red, green, blue] = channelsOf(colour)
        .map((level) => level / 255)
        .map((level) => (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4));
      return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
    })
    .sort((a, b) => a - b);
  return (lighter + 0.05) / (darker + 0.05);
}

test.each([true, false])('every colour stands out, when dark is %s', (isDark) => {
  const theme = themeFor({ colours: 256, isDark });
  const backgrounds = [
    [isDark ? 16 : 231, 4.5],
    [theme.currentLine & 0x1ff, 4.5],
    [theme.selection & 0x1ff, 3],
    [theme.idleSelection & 0x1ff, 3],
  ];
  for (const [kind, style] of Object.entries(syntaxStyles(theme.appearance, {}))) {
    const colour = (style >> 9) & 0x1ff;
    for (const [background, least] of colour < 256 ? backgrounds : []) {
      expect(contrast(colour, background), `${kind} on ${background}`).toBeGreaterThan(least);
    }
  }
});

test.each([
  [256, true, '208 bold'],
  [256, false, '2'],
  [16, true, '5'],
  [0, false, 'bold'],
] as const)("with %i colours and dark %s, the user's keyword is %s", (colours, isDark, style) => {
  const chosen = { keyword: '#ff8700 bold', light: { keyword: 'green' } };
  expect(syntaxStyles({ colours, isDark }, chosen).keyword).toBe(parseStyle(style));
});
