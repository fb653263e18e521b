import { type Canvas, widthOf } from '../terminal/canvas.ts';
import { layered, parseStyle } from '../terminal/style.ts';

export interface Button {
  readonly label: string;
  readonly press: () => void;
  /** The index in the label of the letter that presses it. */
  readonly letter?: number;
}

const UNDERLINE = parseStyle('underline');

export function buttonsWidth(buttons: readonly Pick<Button, 'label'>[]): number {
  return buttons.reduce((width, { label }) => width + widthOf(label) + 5, -1);
}

/** Draws buttons at the right of a row. `highlighted` is the one that Return would press. */
export function drawButtons(row: Canvas, buttons: readonly Button[], highlighted: number): void {
  let x = Math.max(0, row.width - buttonsWidth(buttons));
  buttons.forEach(({ label, press, letter }, index) => {
    const style = index === highlighted ? row.theme.chosen : row.theme.button;
    const face = row
      .region(x, 0, widthOf(label) + 4)
      .fill(style)
      .onClick(press);
    face.write(0, 0, row.theme.appearance.colours ? `  ${label}` : `[ ${label} ]`, style);
    if (letter !== undefined) face.write(2 + letter, 0, label[letter]!, layered(style, UNDERLINE));
    x += face.width + 1;
  });
}
