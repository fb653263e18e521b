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

const boxed = ({ label, isOn }: BarControl): string =>
  isOn === undefined ? label : `[${isOn ? 'x' : ' '}] ${label}`;

const ticked = (name: string, isOn: boolean | undefined): string =>
  isOn === undefined ? name : (isOn ? '✓' : '·') + name;

/** From the fullest to the briefest. */
const FORMS: readonly { gap: number; face: (control: BarControl) => string }[] = [
  { gap: 2, face: boxed },
  { gap: 1, face: boxed },
  { gap: 1, face: ({ label, isOn }) => ticked(label, isOn) },
  { gap: 1, face: ({ label, isOn }) => ticked(label.slice(0, 4), isOn) },
  { gap: 1, face: ({ letter, isOn }) => ticked(letter.toUpperCase(), isOn) },
];

export function drawControls(row: Canvas, controls: readonly BarControl[]): void {
  const { theme } = row;
  const form =
    FORMS.find(({ gap, face }) => widthOf(controls.map(face).join(' '.repeat(gap))) <= row.width) ??
    FORMS.at(-1)!;
  let x = 0;
  for (const control of controls) {
    const face = form.face(control);
    const style = control.isOn ? theme.popupMatch : theme.popup;
    const place = row.region(x, 0, widthOf(face)).onClick(control.press);
    const at = face.toLowerCase().indexOf(control.letter);
    place.write(0, 0, face, style);
    place.write(at, 0, face.charAt(at), layered(style, UNDERLINE));
    x += place.width + form.gap;
  }
}
