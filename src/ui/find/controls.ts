/** Small controls for a row of a bar. Each has a letter that works it, with Alt. */
import { type Canvas, widthOf } from '../terminal/canvas.ts';
import { layered, parseStyle } from '../terminal/style.ts';

export interface BarControl {
  readonly label: string;
  /** A small letter. It is underlined in the label. */
  readonly letter: string;
  /** A checkbox has this; a control without it opens something. */
  readonly isOn?: boolean;
  readonly press: () => void;
}

const UNDERLINE = parseStyle('underline');

function faceOf({ label, isOn }: BarControl, isBrief: boolean, letter: string): string {
  const name = isBrief ? letter : label;
  return isOn === undefined ? name : `[${isOn ? 'x' : ' '}]${isBrief ? '' : ' '}${name}`;
}

/** Where the row is too narrow for the labels, only their letters show. */
export function drawControls(row: Canvas, controls: readonly BarControl[]): void {
  const { theme } = row;
  const faces = (isBrief: boolean): string[] =>
    controls.map((control) => faceOf(control, isBrief, control.letter.toUpperCase()));
  const fits = (gap: string): boolean => widthOf(faces(false).join(gap)) <= row.width;
  const gap = fits('  ') ? 2 : 1;
  let x = 0;
  faces(!fits(' ')).forEach((face, index) => {
    const { letter, isOn, press } = controls[index]!;
    const style = isOn ? theme.popupMatch : theme.popup;
    const place = row.region(x, 0, widthOf(face)).onClick(press);
    const at = face.toLowerCase().indexOf(letter);
    place.write(0, 0, face, style);
    place.write(at, 0, face[at]!, layered(style, UNDERLINE));
    x += place.width + gap;
  });
}
